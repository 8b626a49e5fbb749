package prompt

import (
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/format"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// A reset gives a variable the initial value of its new definition.
type reset struct{ to, from *ast.Object }

// earlierEntity returns the entity that a declaration continues, or nil if
// there is none or that has had to be retired.
func (p *Checker) earlierEntity(d sema.Head) *sema.Entity {
	e := p.Linked(d.Name)
	if e == nil {
		return nil
	}
	p.Touch(e)
	if m := p.Lookup(sema.Key{Name: d.Name}); m.Entity == e && m.Binding {
		return e // this input has declared it, and must agree with itself
	}
	fromLibrary := p.files.InSystemHeader(e.Pos)
	if e.Implicit || e.Library || fromLibrary && d.Defines || !keepsType(e, d.Type, d.Defines) {
		p.Retire(e)
		return nil
	}
	return e
}

// keepsType reports whether code that was checked against e is right for type t too.
func keepsType(e *sema.Entity, t *types.Type, defining bool) bool {
	if !types.Compatible(e.Type, t) {
		return false
	}
	if t.IsFunc() && e.Is(ast.Defined) && (defining || t.Sig.Prototype) {
		return slices.EqualFunc(e.Type.Sig.Params, t.Sig.Params, types.Compatible)
	}
	return true
}

// adoptStorage gives e the storage class of d, so that the two are not found to clash.
func (p *Checker) adoptStorage(e *sema.Entity, d sema.Head) {
	if p.Lookup(sema.Key{Name: d.Name}).Binding {
		return
	}
	if d.Internal {
		e.Linkage = ast.Internal
	} else if d.Defines {
		e.Linkage = ast.External
	}
	if e.Flags &^= ast.ThreadLocal; d.ThreadLocal {
		e.Flags |= ast.ThreadLocal
	}
}

// Function implements [sema.Policy]. It clears the way for the new declaration or definition.
func (p *Checker) Function(d sema.Head) {
	e := p.earlierEntity(d)
	if e == nil || e.Kind != ast.FuncObject {
		return
	}
	// What the checker has assumed of a callee shapes the tree of its callers.
	const assumed = ast.NoReturn | ast.ReturnsTwice
	e.Changed = e.Unusable != "" || d.Type.Sig.Prototype && !e.Type.Sig.Prototype ||
		d.Defines && p.dialect.WideInt && !e.Is(ast.Defined) // it may have been the library's, with a narrow result
	e.Unusable = ""
	if d.Defines && e.Is(ast.Defined) && e.DefinedIn != p.mode.Generation {
		flags := d.Flags & assumed
		e.Changed = e.Changed || e.Flags&assumed != flags
		p.DropBody(e)
		e.Flags, e.Traits, e.Format = flags, 0, format.Spec{}
	}
	p.adoptStorage(e, d)
}

// Variable implements [sema.Policy].
func (p *Checker) Variable(v *sema.PendingVariable) {
	e := p.earlierEntity(v.Head)
	if e == nil || e.Kind != ast.VarObject {
		v.Declare()
		return
	}
	p.adoptStorage(e, v.Head)
	e.Changed, e.Unusable = e.Unusable != "", ""
	switch {
	case !v.Defines || !e.Is(ast.Defined) || e.DefinedIn == p.mode.Generation:
		v.Declare()
		if v.Defines && e.Is(ast.Tentative) {
			e.Pos = v.Pos // the latest of several says the most
		}
	case e.Is(ast.ReadOnly) || !v.Type.IsComplete() || max(v.Align, 1) > e.Align:
		p.Retire(e) // its value may have been folded into code, or the new one may not fit
		v.Declare()
	default:
		e.Pos = v.Pos
		value := v.DefineAgain(e)
		if !p.mode.KeepValues {
			p.resets = append(p.resets, reset{&e.Object, value})
		}
	}
}

// A Static is a writable static variable of a block.
type Static struct{ entity *sema.Entity }

// Static implements [sema.Policy]. When a function is checked again, its static
// variables live on for as long as they keep their order, names and types.
func (p *Checker) Static(v *sema.PendingVariable) {
	item, earlier := &p.item, p.mode.Statics
	if n := len(item.Statics); n < len(earlier) {
		e := earlier[n].entity
		if e.Name == p.names.Text(v.Name) && v.Type.IsComplete() && types.Compatible(e.Type, v.Type) && v.Align <= e.Align {
			v.DefineAgain(e)
			item.Statics = append(item.Statics, earlier[n])
			return
		}
	}
	if e := v.Declare(); !e.Is(ast.ReadOnly) {
		item.Statics = append(item.Statics, Static{e})
	}
}

// Tag implements [sema.Policy]. A definition completes an incomplete type of an earlier
// input, and otherwise makes a new type. A mere declaration leaves the tag as it is.
func (p *Checker) Tag(keyword token.Kind, tag token.Token, use sema.TagUse) sema.TagUse {
	switch key := (sema.Key{Name: tag.Name, Tag: true}); {
	case use == sema.TagDefinition:
		completes := p.AdoptTag(keyword, tag.Name)
		p.item.Declarations = append(p.item.Declarations, Declaration{Key: key, Pos: tag.Pos, Defines: true, Changed: !completes})
	case p.Lookup(key).Declared:
		return sema.TagReference
	}
	return use
}

// listDeclarations completes the item with the ordinary names that it declares.
func (p *Checker) listDeclarations() {
	for m := range p.Declared {
		d := Declaration{Key: sema.Key{Name: m.Name}, Pos: m.Pos, Defines: true, Changed: true}
		switch e := m.Entity; {
		case e != nil:
			earlier, _ := p.Earlier(m)
			d.Object, d.Defines = &e.Object, e.Is(ast.Defined) && e.Pos == m.Pos
			d.Changed = e.Changed || earlier.Entity != e
			e.Changed, e.Used = false, true // a later input may use it
			if d.Defines {
				e.DefinedIn = p.mode.Generation
			}
		case m.IsTypedef || m.IsConstant:
			if old := p.Linked(m.Name); old != nil {
				p.Retire(old)
			}
			if m.IsTypedef {
				m.Type.NameAfter(p.names.Text(m.Name))
			}
		default:
			continue
		}
		p.item.Declarations = append(p.item.Declarations, d)
	}
}

// Withdraw takes away the definition of a name. A tag is left with a new,
// incomplete type, and any use of a function or variable becomes an error that
// gives the reason.
func (p *Checker) Withdraw(key sema.Key, reason string) {
	if e := p.Lookup(key).Entity; e != nil {
		p.DropBody(e)
		e.Unusable = reason
	} else {
		p.Forget(key)
	}
	p.KeepItem()
}
