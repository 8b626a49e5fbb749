package runtime

import (
	"context"
	"reflect"
	"unsafe"
)

// This file calls and implements Go functions whose types are known only at run
// time, at a small part of what package reflect takes for that.
//
// It rests on Go's internal ABI for amd64. Integer and floating-point arguments
// fill two separate series of registers, as in C, and so do results. A function of
// a few numbers can therefore stand for one that takes all of those registers. The
// one difference is the room that a caller leaves for the callee to spill them in.

// A Shape is what matters about a Go function type that takes an optional context
// and as many numbers as C passes in registers, and returns at most a number and an error.
type Shape struct {
	Context   bool // the first parameter is a context.Context
	IntResult bool // the first result is an integer or a bool
	Error     bool // the last result is an error
}

// The contents of registers. Bits beyond the size of a value mean nothing.
type (
	gpr = uint64
	xmm = float64
)

// The function types that take every register. Their results are chosen so that no
// number is ever taken for a pointer, nor the reverse.
type (
	wide[A, B any]        = func(gpr, gpr, gpr, gpr, gpr, gpr, xmm, xmm, xmm, xmm, xmm, xmm, xmm, xmm) (A, B)
	wideContext[A, B any] = func(context.Context, gpr, gpr, gpr, gpr, gpr, gpr, xmm, xmm, xmm, xmm, xmm, xmm, xmm, xmm) (A, B)
)

// HandlerOf returns a handler that passes C's arguments to fn, a function of the
// given shape, and gives its result to C.
func HandlerOf(fn reflect.Value, shape Shape) Handler {
	variable := reflect.New(fn.Type())
	variable.Elem().Set(fn)
	closure := *(*unsafe.Pointer)(variable.UnsafePointer())
	switch {
	case !shape.Error:
		return func(c *HostCall) error {
			integer, float := callWide[gpr, xmm](closure, shape.Context, c)
			c.Return(integer)
			c.ReturnFloat64(float)
			return nil
		}
	case shape.IntResult:
		return func(c *HostCall) error {
			integer, err := callWide[gpr, error](closure, shape.Context, c)
			c.Return(integer)
			return err
		}
	}
	return func(c *HostCall) error {
		float, err := callWide[xmm, error](closure, shape.Context, c)
		c.ReturnFloat64(float)
		return err
	}
}

func callWide[A, B any](closure unsafe.Pointer, withContext bool, c *HostCall) (A, B) {
	i := &c.state.args.integer
	if withContext {
		return (*(*wideContext[A, B])(unsafe.Pointer(&closure)))(c.Context(), i[0], i[1], i[2], i[3], i[4], i[5],
			c.double(0), c.double(1), c.double(2), c.double(3), c.double(4), c.double(5), c.double(6), c.double(7))
	}
	return (*(*wide[A, B])(unsafe.Pointer(&closure)))(i[0], i[1], i[2], i[3], i[4], i[5],
		c.double(0), c.double(1), c.double(2), c.double(3), c.double(4), c.double(5), c.double(6), c.double(7))
}

// A Callee is the body of a function made by [FuncOf]. It receives the argument
// registers, and returns both registers in which C may have left a number.
type Callee func(ctx context.Context, i0, i1, i2, i3, i4, i5 uint64, f0, f1, f2, f3, f4, f5, f6, f7 float64) (uint64, float64, error)

// A widener is a closure whose code calls another closure with the same registers,
// after making room for all of them to be spilled.
type widener struct {
	code   uintptr
	target unsafe.Pointer
}

// FuncOf returns a function of type t that calls callee. shape describes t, which
// must return an error.
func FuncOf(t reflect.Type, shape Shape, callee Callee) reflect.Value {
	closure := &widener{widenerAddress(), adapt(callee, shape)}
	return reflect.NewAt(t, unsafe.Pointer(&closure)).Elem()
}

// adapt returns a closure that has a shape's context and results, and runs callee.
func adapt(callee Callee, shape Shape) unsafe.Pointer {
	background := context.Background()
	switch {
	case shape.Context && shape.IntResult:
		return closureOf(callee) // the float is in a register that the caller ignores
	case shape.Context:
		return closureOf(func(ctx context.Context, i0, i1, i2, i3, i4, i5 gpr, f0, f1, f2, f3, f4, f5, f6, f7 xmm) (xmm, error) {
			_, float, err := callee(ctx, i0, i1, i2, i3, i4, i5, f0, f1, f2, f3, f4, f5, f6, f7)
			return float, err
		})
	case shape.IntResult:
		return closureOf(func(i0, i1, i2, i3, i4, i5 gpr, f0, f1, f2, f3, f4, f5, f6, f7 xmm) (gpr, error) {
			integer, _, err := callee(background, i0, i1, i2, i3, i4, i5, f0, f1, f2, f3, f4, f5, f6, f7)
			return integer, err
		})
	}
	return closureOf(func(i0, i1, i2, i3, i4, i5 gpr, f0, f1, f2, f3, f4, f5, f6, f7 xmm) (xmm, error) {
		_, float, err := callee(background, i0, i1, i2, i3, i4, i5, f0, f1, f2, f3, f4, f5, f6, f7)
		return float, err
	})
}

// closureOf returns the object that a function value points to.
func closureOf[F any](fn F) unsafe.Pointer { return *(*unsafe.Pointer)(unsafe.Pointer(&fn)) }
