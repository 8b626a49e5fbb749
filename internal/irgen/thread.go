package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// dataAddress returns the address of an object. If there are threads, the symbol
// of a thread-local one only holds its initial value, and the library keeps the copies.
func (g *Generator) dataAddress(obj *ast.Object) ir.Value {
	if !obj.Is(ast.ThreadLocal) || !g.options.Threads {
		return g.f.Addr(g.linker.Pointee(obj))
	}
	number := func(n int64) value { return one(g.f.Int(ir.I64, n)) }
	size, align := g.linker.Layout(obj)
	index := one(g.f.Addr(g.linker.ThreadIndex(obj)))
	return g.callRoutine("__thread_local", types.VoidPtr, types.VoidPtr, index, one(g.address(obj)), number(size), number(align)).first
}
