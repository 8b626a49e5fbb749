package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/ir"
)

var bitOps = [...]ir.Op{ast.Clz: ir.Clz, ast.Ctz: ir.Ctz, ast.Popcount: ir.Popcnt, ast.Bswap: ir.Bswap}

func (g *Generator) builtin(e *ast.Builtin) value {
	var args [3]ir.Value
	for i, arg := range e.Args {
		if v := g.scalar(arg); i < len(args) {
			args[i] = v
		}
	}
	g.at(e.At)
	switch e.ID {
	case ast.Alloca:
		return one(g.callAlloca(args[0]))
	case ast.VaStart:
		g.effect(ir.VaStart, args[0])
	case ast.VaArg:
		return g.vaArg(args[0], e.T)
	case ast.Expect:
		return one(args[0])
	case ast.Unreachable:
		g.unreachable()
	case ast.Trap:
		if g.reachable() {
			g.b.Trap()
			g.leave()
		}
	case ast.Barrier:
		g.effect(ir.Barrier)
	case ast.AtomicFence:
		g.effect(ir.Fence)
	case ast.Clz, ast.Ctz, ast.Popcount, ast.Bswap:
		return one(g.resize(g.b.Unary(bitOps[e.ID], args[0]), machineType(e.T), false))
	case ast.FrameAddress:
		return one(g.frameAddress())
	case ast.ReturnAddress:
		return one(g.b.Load(ir.I64, g.b.Offset(g.frameAddress(), 8), ir.Access{}))
	default:
		return g.atomicBuiltin(e, args)
	}
	return value{}
}

func (g *Generator) frameAddress() ir.Value { return g.b.Emit(ir.Inst{Op: ir.FrameAddr, Type: ir.I64}) }
