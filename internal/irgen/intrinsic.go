package irgen

import (
	"bytes"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/libfunc"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// intrinsicNamed returns what the library function of this name computes, and the
// type that it works in. The type is Void if no instructions can stand in for the function.
func intrinsicNamed(name string) (libfunc.Op, ir.Type) {
	f, precision := libfunc.Lookup(name)
	switch f.Op {
	case libfunc.Abs, libfunc.Alloca, libfunc.Memcpy, libfunc.Memset:
		if f.Signature == "ii" {
			return f.Op, ir.I32
		}
		return f.Op, ir.I64
	case libfunc.Fabs, libfunc.Copysign, libfunc.Sqrt, libfunc.Floor, libfunc.Ceil, libfunc.Trunc, libfunc.Rint:
		return f.Op, floatTypes[precision]
	}
	return f.Op, ir.Void
}

var floatTypes = [...]ir.Type{libfunc.Double: ir.F64, libfunc.Float: ir.F32, libfunc.LongDouble: ir.F80}

var roundings = [...]ir.Rounding{
	libfunc.Floor: ir.RoundDown, libfunc.Ceil: ir.RoundUp, libfunc.Trunc: ir.RoundToZero, libfunc.Rint: ir.RoundCurrent,
}

// maxInlineBlock is the largest memcpy or memset that becomes an instruction.
const maxInlineBlock = 256

// intrinsic computes the call e without a call, if it is one of a simple library
// function with the types that the standard gives it.
func (g *Generator) intrinsic(e *ast.Call, args []value) (result value, ok bool) {
	if e.Callee == nil {
		return value{}, false
	}
	op, t := intrinsicNamed(e.Callee.Symbol)
	if t == ir.Void || !hasShape(e, op, t) || op != libfunc.Alloca && !g.linker.InLibrary(e.Callee) {
		return value{}, false
	}
	x, v := args[0].first, ir.None
	switch op {
	case libfunc.Abs:
		v = g.b.Select(g.b.Cmp(ir.Lt, x, g.f.Zero(t)), g.b.Unary(ir.Neg, x), x)
	case libfunc.Fabs:
		v = g.b.Unary(ir.FAbs, x)
	case libfunc.Copysign:
		v = g.copySign(x, args[1].first)
	case libfunc.Sqrt:
		v = g.squareRoot(e, args)
	case libfunc.Alloca:
		if e.Callee.Func == nil {
			v = g.callAlloca(x)
		}
	case libfunc.Memcpy, libfunc.Memset:
		v = g.blockOperation(op, x, args[1].first, args[2].first)
	default:
		if g.options.HasRound && t != ir.F80 {
			v = g.b.Emit(ir.Inst{Op: ir.FRound, Type: t, Args: [3]ir.Value{x}, Aux: int64(roundings[op])})
		}
	}
	return one(v), v != ir.None
}

// hasShape reports whether the arguments and result of e suit an intrinsic in t.
func hasShape(e *ast.Call, op libfunc.Op, t ir.Type) bool {
	is := func(c *types.Type) bool { return formOf(c) == scalar && narrowWidth(c) == 0 && machineType(c) == t }
	switch {
	case !is(e.T):
		return false
	case op == libfunc.Alloca:
		return len(e.Args) == 1 && e.Args[0].Type().IsInteger()
	case op == libfunc.Memcpy:
		return len(e.Args) == 3 && is(e.Args[0].Type()) && is(e.Args[1].Type())
	case op == libfunc.Memset:
		return len(e.Args) == 3 && is(e.Args[0].Type())
	case op == libfunc.Copysign:
		return len(e.Args) == 2 && is(e.Args[0].Type()) && is(e.Args[1].Type())
	}
	return len(e.Args) == 1 && is(e.Args[0].Type())
}

func (g *Generator) copySign(x, y ir.Value) ir.Value {
	t := g.f.Type(x)
	if t != ir.F80 {
		return g.b.Convert(ir.Bitcast, t, g.mergeBits(g.bitsOf(x), g.bitsOf(y), -1<<(t.Bits()-1)))
	}
	const signByte = 9
	result := g.addressOf(types.LongDouble, one(x))
	to, from := g.b.Offset(result, signByte), g.b.Offset(g.addressOf(types.LongDouble, one(y)), signByte)
	g.storeBytes(to, g.mergeBits(g.loadBytes(to, 1, 0), g.loadBytes(from, 1, 0), 0x80), 1, 0)
	return g.b.Load(t, result, ir.Access{})
}

// mergeBits returns x with the bits in mask taken from y.
func (g *Generator) mergeBits(x, y ir.Value, mask int64) ir.Value {
	return g.b.Binary(ir.Or, g.b.BinaryInt(ir.And, x, ^mask), g.b.BinaryInt(ir.And, y, mask))
}

// squareRoot calls the library only for a negative operand, to set errno.
func (g *Generator) squareRoot(e *ast.Call, args []value) ir.Value {
	x := args[0].first
	root := g.b.Unary(ir.FSqrt, x)
	if g.options.Library {
		return root
	}
	return g.unless(e.T, one(root), g.b.Cmp(ir.Lt, x, g.f.Zero(g.f.Type(x))), func() value {
		return g.callWith(e, g.address(e.Callee), args, ir.None)
	}).first
}

// blockOperation expands a small memcpy, or a small memset to zero, or returns None.
func (g *Generator) blockOperation(op libfunc.Op, to, from, size ir.Value) ir.Value {
	switch n, known := g.f.IntConst(size); {
	case !known || n < 0 || n > maxInlineBlock:
		return ir.None
	case op == libfunc.Memcpy:
		g.b.MemCopy(to, from, n, 0)
	case g.f.IsInt(from, 0):
		g.b.MemZero(to, n, 0)
	default:
		return ir.None
	}
	return to
}

// cheaperPrintf turns a printf of one character, whose result is unused, into
// putchar. Outside a loop that would not repay compiling putchar.
func (g *Generator) cheaperPrintf(e *ast.Call) bool {
	if g.loopDepth == 0 || e.Callee == nil || e.Callee.Symbol != "printf" || len(e.Args) == 0 || !g.linker.InLibrary(e.Callee) {
		return false
	}
	var c ir.Value
	switch format := literalBytes(e.Args[0]); {
	case len(e.Args) == 1 && len(format) == 1 && format[0] != '%':
		c = g.f.Int(ir.I32, int64(format[0]))
	case len(e.Args) == 2 && string(format) == "%c" && e.Args[1].Type().IsInteger():
		c = g.resize(g.scalar(e.Args[1]), ir.I32, false)
	default:
		return false
	}
	g.at(e.At)
	g.callRoutine("putchar", types.Int, types.Int, one(c))
	return true
}

// literalBytes returns the text of the constant string literal that e points
// to, up to its first NUL, or nil.
func literalBytes(e ast.Expr) []byte {
	if convert, ok := e.(*ast.Convert); ok {
		e = convert.X
	}
	addr, ok := e.(*ast.AddrOf)
	if !ok {
		return nil
	}
	ref, ok := addr.X.(*ast.GlobalRef)
	if !ok || ref.Object.Kind != ast.StringObject || !ref.Object.Is(ast.ReadOnly) || ref.Object.Init == nil {
		return nil
	}
	runs := ref.Object.Init.Runs
	if len(runs) != 1 || runs[0].Offset != 0 {
		return nil
	}
	text, _, _ := bytes.Cut(runs[0].Bytes, []byte{0})
	return text
}
