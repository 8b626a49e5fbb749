package sema

import (
	"encoding/binary"
	"math"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/constant"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/libfunc"
	"minijit/internal/cc/types"
)

// A knownValue is the constant initialiser of a const scalar variable.
type knownValue struct {
	value     ast.Expr
	constexpr bool
}

func (c *Checker) remember(variable any, value ast.Expr, constexpr bool) {
	if c.constants == nil {
		c.constants = map[any]knownValue{}
	}
	c.constants[variable] = knownValue{value, constexpr}
	if o, ok := variable.(*ast.Object); ok && int(o.ID) < c.input.listed {
		c.input.undo = append(c.input.undo, func() { delete(c.constants, o) })
	}
}

// foldLibraryCall returns the value of a call such as sqrt(2.0) or
// strlen("text"), which gcc accepts in a static initialiser, or nil.
func (c *Checker) foldLibraryCall(call *ast.Call) ast.Expr {
	f, precision := libfunc.Lookup(call.Callee.Symbol)
	if f.Op == libfunc.Strlen && len(call.Args) == 1 && stringObject(call.Args[0]) != nil && call.T.IsInteger() {
		length := len(stringText(stringObject(call.Args[0])))
		return c.integer(call.T, constant.FromInt64(int64(length)), call.At)
	}
	real := precisionType(precision)
	if f.Signature != strings.Repeat("F", 1+len(call.Args)) || call.T.Kind != real.Kind {
		return nil
	}
	var args []constant.Float
	for _, arg := range call.Args {
		x, ok := arg.(*ast.FloatConst)
		if !ok {
			return nil
		}
		args = append(args, x.Value)
	}
	if value, ok := constant.Apply(f.Op, args, fold.FormatOf(real)); ok {
		return c.floatConst(call.T, value, call.At)
	}
	return nil
}

// knownOr returns the value of the lvalue e if it counts as a constant, or else
// e. A constexpr object always does. Like gcc, static initialisers also accept
// any const object that has a constant initialiser.
func (c *Checker) knownOr(e ast.Expr) ast.Expr {
	t := e.Type()
	if t.Qual&^types.Const != 0 || !t.IsScalar() || !c.static && !c.hasConstexpr || !ast.IsLvalue(e) {
		return e
	}
	var variable any
	switch root := ast.RootOf(e).(type) {
	case *ast.LocalRef:
		variable = root.Local
	case *ast.GlobalRef:
		variable = root.Object
	}
	known := c.constants[variable]
	if !c.static && !known.constexpr {
		return e
	}
	if known.value != nil && ast.RootOf(e) == e {
		return c.foldConversion(known.value, t.Unqualified())
	}
	if value := c.readConstant(e); value != nil {
		return value
	}
	return e
}

// readConstant returns the real number that the lvalue e holds for good, or nil.
func (c *Checker) readConstant(e ast.Expr) ast.Expr {
	t := typeOf(e)
	a, ok := fold.ReadOnlyPlace(e)
	if !ok || !t.IsReal() {
		return nil
	}
	var bytes [16]byte
	runs, relocs := fold.Window(a.Object.Init, a.Offset, t.Size())
	if len(relocs) > 0 {
		return nil
	}
	for _, run := range runs {
		copy(bytes[run.Offset:], run.Bytes)
	}
	lo, hi := binary.LittleEndian.Uint64(bytes[:]), binary.LittleEndian.Uint64(bytes[8:])
	switch t.Kind {
	case types.KindFloat:
		return c.floatConst(t, constant.FromFloat64(float64(math.Float32frombits(uint32(lo)))), e.Pos())
	case types.KindDouble:
		return c.floatConst(t, constant.FromFloat64(math.Float64frombits(lo)), e.Pos())
	case types.KindLongDouble:
		return c.floatConst(t, constant.Float{Mant: lo, SignExp: uint16(hi)}, e.Pos())
	}
	return c.integer(t, constant.Int128{Lo: lo, Hi: hi}, e.Pos())
}
