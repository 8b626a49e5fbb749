package sema

import (
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/source"
)

// A header may define hundreds of static inline functions, of which a unit uses a few. They
// must all be checked, but the others can then be dropped. For their memory to be freed, the
// body of each is built in arenas of its own.

// isDispensable reports whether o is a static inline function of a header that runs only if it is referred to.
func (c *Checker) isDispensable(o *ast.Object) bool {
	if o.Linkage != ast.Internal || !o.Is(ast.Inline) || o.Is(ast.Constructor|ast.Destructor) {
		return false
	}
	file := c.diags.Files().File(o.Pos)
	return file != nil && file.IncludedAt != source.NoPos
}

// Prune takes the dispensable functions that nothing leads to out of a unit, and numbers
// its objects afresh. The unit must be the only input, and c cannot be used afterwards.
func (c *Checker) Prune(unit *ast.Unit) {
	needed := make([]bool, len(unit.Objects))
	var work []*ast.Object
	need := func(o *ast.Object) {
		if !needed[o.ID] {
			needed[o.ID], work = true, append(work, o)
		}
	}
	for _, o := range unit.Objects {
		if o.Func == nil || !c.isDispensable(o) {
			need(o)
		}
		for len(work) > 0 {
			refs := work[len(work)-1].Refs
			work = work[:len(work)-1]
			for _, ref := range refs {
				need(ref)
			}
		}
	}
	unit.Objects = slices.DeleteFunc(unit.Objects, func(o *ast.Object) bool { return !needed[o.ID] })
	for i, o := range unit.Objects {
		o.ID = int32(i)
	}
}
