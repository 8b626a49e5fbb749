package link

import (
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/libfunc"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// traitAttrs says which attribute of a symbol each trait of a library function gives.
var traitAttrs = [...]struct {
	trait libfunc.Traits
	attr  ir.SymAttrs
}{
	{libfunc.NoReturn, ir.SymNoReturn},
	{libfunc.Cold, ir.SymCold},
	{libfunc.Leaf, ir.SymLeaf},
	{libfunc.Pure, ir.SymPure},
	{libfunc.Const, ir.SymConst},
	{libfunc.Speculable, ir.SymSpeculable},
	{libfunc.Malloc, ir.SymMalloc},
}

// standardAttrs returns what holds for the function of this name in any C library.
// customStreams says that the library's streams may call functions of the program.
func standardAttrs(name string, customStreams bool) (attrs ir.SymAttrs) {
	f, _ := libfunc.Lookup(name)
	for _, row := range &traitAttrs {
		if f.Is(row.trait) {
			attrs |= row.attr
		}
	}
	if f.Is(libfunc.StreamLeaf) && !customStreams {
		attrs |= ir.SymLeaf
	}
	return attrs
}

// promisedAttrs returns what the attributes pure and const say of a function whose
// body cannot be read. They do not count the memory through which the ABI passes
// large values, so they are believed only of a function that has none of those.
func promisedAttrs(obj *ast.Object) ir.SymAttrs {
	if obj.Kind != ast.FuncObject || !obj.Is(ast.Pure|ast.Const) {
		return 0
	}
	mayBeInMemory := func(t *types.Type) bool { return t.Size() > 8 || !t.IsScalar() }
	switch sig := obj.Type.Sig; {
	case !sig.Prototype || sig.Variadic || mayBeInMemory(sig.Result) || slices.ContainsFunc(sig.Params, mayBeInMemory):
		return 0
	case obj.Is(ast.Const):
		return ir.SymConst
	}
	return ir.SymPure
}

// deducedAttrs returns what follows from having seen every use of a variable.
// The library's state is never private, since a leaf function may change it.
func (p *Program) deducedAttrs(s *symbol) ir.SymAttrs {
	obj := s.object
	if obj == nil || s.isFunc() || s.uses&ast.Escapes != 0 || isVolatile(obj) {
		return 0
	}
	seenAll := obj.Linkage == ast.NoLinkage || p.config.Closed
	if s.library {
		seenAll = obj.Linkage != ast.External
	}
	switch {
	case seenAll && s.uses&ast.Written == 0:
		return ir.SymPrivate | ir.SymReadOnly
	case seenAll && !s.library:
		return ir.SymPrivate
	}
	return 0
}
