package sema

import (
	"encoding/binary"
	"math"
	"sort"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/constant"
	"minijit/internal/cc/libfunc"
	"minijit/internal/cc/types"
)

// An address is an address constant (C17 6.6p9). object is nil for a plain number.
type address struct {
	object *ast.Object
	offset int64
}

// constantAddress evaluates a pointer, or a 64-bit integer made from one.
func constantAddress(e ast.Expr) (address, bool) {
	var offset int64
	for t := e.Type(); t.IsPointer() || t.IsInteger() && t.Size() == 8; t = e.Type() {
		switch x := e.(type) {
		case *ast.IntConst:
			return address{nil, offset + x.Value}, true
		case *ast.AddrOf:
			a, ok := constantPlace(x.X)
			return address{a.object, a.offset + offset}, ok
		case *ast.Convert:
			e = x.X
		case *ast.PtrAdd:
			index, ok := x.Index.(*ast.IntConst)
			if !ok {
				return address{}, false
			}
			e, offset = x.Ptr, offset+index.Value*x.Scale
		case *ast.Binary:
			left, leftKnown := x.X.(*ast.IntConst)
			right, rightKnown := x.Y.(*ast.IntConst)
			switch {
			case x.Op == ast.Add && leftKnown:
				e, offset = x.Y, offset+left.Value
			case x.Op == ast.Add && rightKnown:
				e, offset = x.X, offset+right.Value
			case x.Op == ast.Sub && rightKnown:
				e, offset = x.X, offset-right.Value
			default:
				return address{}, false
			}
		default:
			return address{}, false
		}
	}
	return address{}, false
}

// constantPlace evaluates the address of an lvalue.
func constantPlace(e ast.Expr) (a address, ok bool) {
	switch e := e.(type) {
	case *ast.GlobalRef:
		return address{e.Object, 0}, !e.Object.Is(ast.ThreadLocal)
	case *ast.Deref:
		return constantAddress(e.X)
	case *ast.Member:
		a, ok = constantPlace(e.X)
		a.offset += e.Field.Offset
	case *ast.Part:
		a, ok = constantPlace(e.X)
		a.offset += boolToInt(e.Imag) * e.T.Size()
	}
	return a, ok
}

// addressDistance returns x - y in bytes if they are constant addresses in one object.
func addressDistance(x, y ast.Expr) (int64, bool) {
	b, ok := constantAddress(y)
	if !ok {
		return 0, false
	}
	a, ok := constantAddress(x)
	return a.offset - b.offset, ok && a.object == b.object
}

func isNonNullAddress(e ast.Expr) bool {
	a, ok := constantAddress(e)
	return ok && a.object != nil && !a.object.Is(ast.Weak)
}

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
	if value, ok := constant.Apply(f.Op, args, formatOf(real)); ok {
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
	switch root := rootOf(e).(type) {
	case *ast.LocalRef:
		variable = root.Local
	case *ast.GlobalRef:
		variable = root.Object
	}
	known := c.constants[variable]
	if !c.static && !known.constexpr {
		return e
	}
	if known.value != nil && rootOf(e) == e {
		return c.foldConversion(known.value, t.Unqualified())
	}
	if value := c.readConstant(e); value != nil {
		return value
	}
	return e
}

// constantSource returns the place of the lvalue e if its initial value is also its final one.
func constantSource(e ast.Expr) (address, bool) {
	a, ok := constantPlace(e)
	if !ok || a.object == nil || a.object.Init == nil || a.object.Is(ast.Weak) || bitFieldOf(e) != nil {
		return a, false
	}
	literal := a.object.Name == ""
	return a, (literal || a.object.Is(ast.ReadOnly)) && a.offset >= 0 && a.offset <= a.object.Size-e.Type().Size()
}

// readConstant returns the real number that the lvalue e holds for good, or nil.
func (c *Checker) readConstant(e ast.Expr) ast.Expr {
	t := typeOf(e)
	a, ok := constantSource(e)
	if !ok || !t.IsReal() {
		return nil
	}
	var bytes [16]byte
	runs, relocs := window(a.object.Init, a.offset, t.Size())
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

// window returns the part of a static initialiser that covers size bytes from
// start, with offsets counted from there.
func window(init *ast.Init, start, size int64) (runs []ast.Run, relocs []ast.Reloc) {
	end := start + size
	first := sort.Search(len(init.Runs), func(i int) bool { return init.Runs[i].Offset > start })
	for _, run := range init.Runs[max(first-1, 0):] {
		if run.Offset >= end {
			break
		}
		if from, to := max(run.Offset, start), min(run.Offset+int64(len(run.Bytes)), end); from < to {
			runs = append(runs, ast.Run{Offset: from - start, Bytes: run.Bytes[from-run.Offset : to-run.Offset]})
		}
	}
	first = sort.Search(len(init.Relocs), func(i int) bool { return init.Relocs[i].Offset > start-8 })
	for _, reloc := range init.Relocs[first:] {
		if reloc.Offset >= end {
			break
		}
		reloc.Offset -= start
		relocs = append(relocs, reloc)
	}
	return runs, relocs
}

// appendConstant appends the object representation of the constant e.
func appendConstant(dst []byte, e ast.Expr) []byte {
	var lo, hi uint64
	switch e := e.(type) {
	case *ast.IntConst:
		lo = uint64(e.Value)
	case *ast.Int128Const:
		lo, hi = e.Value.Lo, e.Value.Hi
	case *ast.FloatConst:
		if format := formatOf(e.T); format == constant.Extended {
			lo, hi = e.Value.Mant, uint64(e.Value.SignExp)
		} else {
			lo = e.Value.Bits(format)
		}
	case *ast.MakeComplex:
		return appendConstant(appendConstant(dst, e.Re), e.Im)
	}
	var bytes [16]byte
	binary.LittleEndian.PutUint64(bytes[:], lo)
	binary.LittleEndian.PutUint64(bytes[8:], hi)
	return append(dst, bytes[:e.Type().Size()]...)
}
