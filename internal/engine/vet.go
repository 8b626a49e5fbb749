package engine

import (
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/link"
	"minijit/internal/system"
	"minijit/internal/sysv"
)

func (l *systemLibrary) Vet(inputs []link.Input) (err error) {
	for _, in := range inputs {
		for _, obj := range slices.Concat(in.Unit.Completed, in.Unit.Objects) {
			if problem := l.problemWith(obj, inputs); problem != "" {
				diags := in.Module.Diags
				diags.Catch(func() { diags.Errorf(obj.Pos, "'%s' %s", obj.Name, problem) })
				err = ErrRejected
			}
		}
	}
	return err
}

// problemWith completes a sentence about obj, or returns "" if nothing is wrong with it.
func (l *systemLibrary) problemWith(obj *ast.Object, inputs []link.Input) (problem string) {
	switch {
	case obj.Linkage != ast.External:
		return ""
	case obj.Is(ast.Defined) && system.IsAllocator(obj.Symbol):
		return "cannot replace the system's allocator, which its libraries would go on using; rename it, or make it static"
	case obj.Is(ast.ThreadLocal):
		problem = "is a thread-local variable of a shared library, which is not supported"
	case obj.Kind == ast.FuncObject && sysv.Departs(obj.Type):
		problem = "passes a 16-byte vector or a value aligned to more than 16 bytes, which is not supported for a shared library"
	default:
		return ""
	}
	if _, inLibrary := l.Lookup(obj.Symbol); !inLibrary || l.defines(obj.Symbol, inputs) {
		return ""
	}
	return problem
}

// defines reports whether the program will define a name once inputs are linked.
func (l *systemLibrary) defines(name string, inputs []link.Input) bool {
	_, defined := l.engine.image.Lookup(name)
	isDefinition := func(obj *ast.Object) bool { return obj.Symbol == name && obj.Is(ast.Defined) }
	for _, in := range inputs {
		defined = defined || slices.ContainsFunc(in.Unit.Objects, isDefinition)
	}
	return defined
}
