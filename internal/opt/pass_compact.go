package opt

import "minijit/internal/ir"

// compact renumbers the values, blocks and slots that are left, so that the
// back end's tables are no larger than the code. Blocks are then in reverse
// postorder.
func compact(u *unit) bool {
	f, c := u.f, &u.compactor
	fresh := &c.spare
	fresh.Reset(f.Sym, f.Sig)
	fresh.ReturnsTwice, fresh.Resumed = f.ReturnsTwice, f.Resumed
	fresh.Inlined = append(fresh.Inlined, f.Inlined...)
	c.cloner.Reset(fresh, f)
	c.cloner.Copy(u.Order().Blocks, ir.Entry)
	*f, *fresh = *fresh, *f
	u.Invalidate()
	u.forget()
	u.leftClean = true
	return true
}

type compactor struct {
	spare  ir.Func
	cloner ir.Cloner
}
