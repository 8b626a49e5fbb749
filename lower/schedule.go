package lower

import (
	"slices"

	"minijit/internal/ir"
)

// delayUpdates moves the step of a variable, such as i+1, down to where it is
// first needed in its block. The old value is then less often used after the
// new one is made, so that both can have one register.
func (s *Selector) delayUpdates(b ir.BlockID) {
	const maxDelayed = 8
	f, blk := s.f, s.f.Block(b)
	delayed := make([]ir.Value, 0, maxDelayed)
	out := blk.Insts[:0]
	for _, v := range blk.Insts {
		for _, arg := range f.Args(v) {
			if i := slices.Index(delayed, arg); i >= 0 {
				out, delayed = append(out, arg), slices.Delete(delayed, i, i+1)
			}
		}
		in := f.Inst(v)
		isStep := (in.Op == ir.Add || in.Op == ir.PtrAdd) && f.Op(in.Args[1]) == ir.Const && f.Op(in.Args[0]) != ir.Load
		if isStep && s.values[v].feedsPhi && len(delayed) < maxDelayed {
			delayed = append(delayed, v)
		} else {
			out = append(out, v)
		}
	}
	blk.Insts = append(out, delayed...)
}
