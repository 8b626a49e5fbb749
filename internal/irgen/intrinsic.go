package irgen

import (
	"bytes"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// An intrinsic is a kind of library function that may become instructions.
type intrinsic uint8

const (
	noIntrinsic intrinsic = iota
	intAbs
	floatAbs
	copySign
	squareRoot
	roundDown
	roundUp
	roundToZero
	roundCurrent
	stackAlloc
	memoryCopy
	memorySet
)

// intrinsicNamed returns what the function of this name does, and the type that
// it works in.
func intrinsicNamed(name string) (intrinsic, ir.Type) {
	switch name {
	case "abs":
		return intAbs, ir.I32
	case "labs", "llabs", "imaxabs":
		return intAbs, ir.I64
	case "alloca":
		return stackAlloc, ir.I64
	case "memcpy":
		return memoryCopy, ir.I64
	case "memset":
		return memorySet, ir.I64
	}
	if kind := floatIntrinsicNamed(name); kind != noIntrinsic || name == "" {
		return kind, ir.F64
	}
	switch stem := name[:len(name)-1]; name[len(stem)] {
	case 'f':
		return floatIntrinsicNamed(stem), ir.F32
	case 'l':
		return floatIntrinsicNamed(stem), ir.F80
	}
	return noIntrinsic, ir.Void
}

func floatIntrinsicNamed(name string) intrinsic {
	switch name {
	case "fabs":
		return floatAbs
	case "copysign":
		return copySign
	case "sqrt":
		return squareRoot
	case "floor":
		return roundDown
	case "ceil":
		return roundUp
	case "trunc":
		return roundToZero
	case "rint":
		return roundCurrent
	}
	return noIntrinsic
}

var roundings = [...]ir.Rounding{
	roundDown: ir.RoundDown, roundUp: ir.RoundUp, roundToZero: ir.RoundToZero, roundCurrent: ir.RoundCurrent,
}

// maxInlineBlock is the largest memcpy or memset that becomes an instruction.
const maxInlineBlock = 256

// intrinsic computes the call e without a call, if it is one of a simple library
// function with the types that the standard gives it.
func (g *Generator) intrinsic(e *ast.Call, args []value) (result value, ok bool) {
	if e.Callee == nil {
		return value{}, false
	}
	kind, t := intrinsicNamed(e.Callee.Symbol)
	if kind == noIntrinsic || !hasShape(e, kind, t) || kind != stackAlloc && !g.linker.InLibrary(e.Callee) {
		return value{}, false
	}
	x, v := args[0].first, ir.None
	switch kind {
	case intAbs:
		v = g.b.Select(g.b.Cmp(ir.Lt, x, g.f.Zero(t)), g.b.Unary(ir.Neg, x), x)
	case floatAbs:
		v = g.b.Unary(ir.FAbs, x)
	case copySign:
		v = g.copySign(x, args[1].first)
	case squareRoot:
		v = g.squareRoot(e, args)
	case stackAlloc:
		if e.Callee.Func == nil {
			v = g.callAlloca(x)
		}
	case memoryCopy, memorySet:
		v = g.blockOperation(kind, x, args[1].first, args[2].first)
	default:
		if g.options.HasRound && t != ir.F80 {
			v = g.b.Emit(ir.Inst{Op: ir.FRound, Type: t, Args: [3]ir.Value{x}, Aux: int64(roundings[kind])})
		}
	}
	return one(v), v != ir.None
}

// hasShape reports whether the arguments and result of e suit an intrinsic in t.
func hasShape(e *ast.Call, kind intrinsic, t ir.Type) bool {
	is := func(c *types.Type) bool { return formOf(c) == scalar && narrowWidth(c) == 0 && machineType(c) == t }
	switch {
	case !is(e.T):
		return false
	case kind == stackAlloc:
		return len(e.Args) == 1 && e.Args[0].Type().IsInteger()
	case kind == memoryCopy:
		return len(e.Args) == 3 && is(e.Args[0].Type()) && is(e.Args[1].Type())
	case kind == memorySet:
		return len(e.Args) == 3 && is(e.Args[0].Type())
	case kind == copySign:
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
func (g *Generator) blockOperation(kind intrinsic, to, from, size ir.Value) ir.Value {
	switch n, known := g.f.IntConst(size); {
	case !known || n < 0 || n > maxInlineBlock:
		return ir.None
	case kind == memoryCopy:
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
