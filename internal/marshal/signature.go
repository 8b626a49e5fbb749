package marshal

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"minijit/internal/cc/types"
	"minijit/internal/sysv"
	"minijit/runtime"
)

// A Func is a Go function type, taken apart.
type Func struct {
	shape  runtime.Shape
	params []reflect.Type // without the context
	result reflect.Type   // without the error; nil if that leaves none
}

// ParseFunc returns an error if no C function could match t.
func ParseFunc(t reflect.Type) (*Func, error) {
	if t == nil || t.Kind() != reflect.Func {
		return nil, fmt.Errorf("%v is not a function type", t)
	}
	if t.IsVariadic() {
		return nil, errors.New("a variadic Go function cannot match a C function")
	}
	f := &Func{params: slices.Collect(t.Ins())}
	if f.shape.Context = t.NumIn() > 0 && t.In(0) == reflect.TypeFor[context.Context](); f.shape.Context {
		f.params = f.params[1:]
	}
	results := slices.Collect(t.Outs())
	if last := len(results) - 1; last >= 0 && results[last] == reflect.TypeFor[error]() {
		f.shape.Error, results = true, results[:last]
	}
	if len(results) > 1 {
		return nil, errors.New("a function may return one value and an error, no more")
	}
	if len(results) == 1 {
		f.result, f.shape.IntResult = results[0], isInteger(results[0])
		if f.result.Kind() == reflect.Slice {
			return nil, errors.New("a slice cannot be a result, as C returns no length")
		}
	}
	for _, crossing := range slices.Concat(f.params, results) {
		if err := checkCrossing(crossing); err != nil {
			return nil, err
		}
	}
	return f, nil
}

func checkCrossing(t reflect.Type) error {
	switch t.Kind() {
	case reflect.String:
		return nil
	case reflect.Slice, reflect.Pointer:
		return CheckPlain(t.Elem())
	}
	return CheckPlain(t)
}

func isInteger(t reflect.Type) bool { return t.Kind() <= reflect.Uintptr }

func isFloat(t reflect.Type) bool { return t.Kind() == reflect.Float32 || t.Kind() == reflect.Float64 }

// Shape tells whether the function takes a context and returns an error.
func (f *Func) Shape() runtime.Shape { return f.shape }

// InRegisters reports whether the function has only numbers, few enough for
// runtime.FuncOf and runtime.HandlerOf.
func (f *Func) InRegisters() bool {
	var args runtime.Args
	integers, floats := count(f.params, isInteger), count(f.params, isFloat)
	return integers+floats == len(f.params) && integers <= len(args.Int) && floats <= len(args.SSE) &&
		(f.result == nil || isInteger(f.result) || isFloat(f.result))
}

func count(list []reflect.Type, wanted func(reflect.Type) bool) (n int) {
	for _, t := range list {
		if wanted(t) {
			n++
		}
	}
	return n
}

func isSlice(t reflect.Type) bool { return t.Kind() == reflect.Slice }

// A Signature is a Go function type matched with a C one.
type Signature struct {
	shape     runtime.Shape
	params    []operand
	result    operand // without a type if there is none
	stackSize int
}

// An operand is a Go parameter or result, and where C has it.
type operand struct {
	goType reflect.Type
	place  sysv.Place
	length length // of a slice
}

// A length is the integer parameter that follows a pointer. Its size is zero if
// there is none.
type length struct {
	place  sysv.Place
	size   int64
	signed bool
}

// Equal reports whether calls are converted in the same way for both.
func (s *Signature) Equal(other *Signature) bool {
	return s.result == other.result && slices.Equal(s.params, other.params)
}

// MatchCallee checks that Go can call a C function as f. Either every slice
// stands for a pointer and a length, or every one for a pointer alone.
func (f *Func) MatchCallee(sig *types.Signature) (*Signature, error) {
	return f.match(sig, len(sig.Params) != len(f.params))
}

// MatchCaller checks that C can call f as declared. A slice needs a length.
func (f *Func) MatchCaller(sig *types.Signature) (*Signature, error) { return f.match(sig, true) }

func (f *Func) match(sig *types.Signature, counted bool) (*Signature, error) {
	wanted := len(f.params)
	if counted {
		wanted += count(f.params, isSlice)
	}
	if sig.Variadic {
		return nil, errors.New("the C function is variadic")
	}
	if len(sig.Params) != wanted {
		return nil, fmt.Errorf("the C function has %d parameters, but the Go type calls for %d", len(sig.Params), wanted)
	}
	if err := f.matchResult(sig.Result); err != nil {
		return nil, fmt.Errorf("result: %w", err)
	}
	convention := sysv.Locate(sig)
	s := &Signature{shape: f.shape, result: operand{goType: f.result, place: convention.Result}, stackSize: int(convention.StackSize)}
	next := 0
	for _, t := range f.params {
		param := operand{goType: t, place: convention.Params[next]}
		err := matchOperand(t, sig.Params[next])
		if next++; err == nil && counted && isSlice(t) {
			param.length, err = matchLength(sig.Params[next], convention.Params[next])
			next++
		}
		if err != nil {
			return nil, fmt.Errorf("parameter %d: %w", next, err)
		}
		s.params = append(s.params, param)
	}
	return s, nil
}

func (f *Func) matchResult(t *types.Type) error {
	switch {
	case f.result != nil:
		return matchOperand(f.result, t)
	case !t.IsVoid():
		return fmt.Errorf("the Go type has nothing for C's %v", t)
	}
	return nil
}

func matchOperand(goType reflect.Type, cType *types.Type) error {
	switch goType.Kind() {
	case reflect.String, reflect.Slice, reflect.Pointer:
		return matchTarget(goType, cType)
	}
	return Match(goType, cType)
}

func matchLength(t *types.Type, place sysv.Place) (length, error) {
	if !t.IsInteger() || t.Kind == types.KindBool || t.Size() > 8 {
		return length{}, fmt.Errorf("the length of a slice must be an integer, not %v", t)
	}
	return length{place, t.Size(), t.IsSigned()}, nil
}

// limit returns the greatest length that C can be given.
func (l length) limit() uint64 {
	limit := ^uint64(0) >> (64 - 8*l.size)
	if l.signed {
		limit >>= 1
	}
	return limit
}
