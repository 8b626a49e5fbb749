package jit_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"minijit/jit"
)

// roundTrip sends a value to C, from there to Go, and all the way back. It goes
// alone, and after enough other arguments to push it out of the registers.
func roundTrip[T any](t *testing.T, cType string, value T) {
	t.Helper()
	p := open(t, jit.Config{}, fmt.Sprintf(`typedef %s T;
		#define CROWD long a, long b, long c, long d, long e, double _Complex f, double _Complex g, double _Complex h, double i
		T echo(T), crowded_echo(CROWD, T, T, char);
		T alone(T x) { return echo(x); }
		T crowded(CROWD, T x, T y, char z) { return crowded_echo(a, b, c, d, e, f, g, h, i, x, y, z); }`, cType))
	succeed(t, p.Define("echo", func(x T) T {
		equal(t, x, value)
		return x
	}))
	succeed(t, p.Define("crowded_echo", func(a, b, c, d, e int, f, g, h complex128, i float64, x, y T, z byte) T {
		equal(t, []any{a, b, c, d, e, f, g, h, i, x, z}, []any{1, 2, 3, 4, 5, 6i, 7i, 8i, 9.0, value, byte('z')})
		return y
	}))
	expect(t, value)(bind[func(T) (T, error)](t, p, "alone")(value))
	expect(t, value)(bind[func(context.Context, T) (T, error)](t, p, "alone")(t.Context(), value))
	crowded := bind[func(a, b, c, d, e int, f, g, h complex128, i float64, x, y T, z byte) (T, error)](t, p, "crowded")
	expect(t, value)(crowded(1, 2, 3, 4, 5, 6i, 7i, 8i, 9, value, value, 'z'))
}

func TestValuesCrossBothWays(t *testing.T) {
	type (
		mixed struct {
			D float64
			I int32
		}
		odd    struct{ A, B, C byte }
		floats struct{ XYZ [3]float32 }
		large  struct {
			tag   int8
			inner [2]mixed
			next  jit.Pointer
		}
		padded struct {
			A int8
			_ [7]byte
			B int8
			_ [7]byte
		}
		name string
	)
	roundTrip(t, "_Bool", true)
	roundTrip(t, "char", byte(200))
	roundTrip(t, "signed char", int8(-100))
	roundTrip(t, "unsigned short", uint16(65535))
	roundTrip(t, "int", int32(math.MinInt32))
	roundTrip(t, "enum { A, B }", int32(1))
	roundTrip(t, "long long", -1<<40)
	roundTrip(t, "unsigned long", uint64(math.MaxUint64))
	roundTrip(t, "float", float32(1.5))
	roundTrip(t, "double", math.Pi)
	roundTrip(t, "float _Complex", complex64(1+2i))
	roundTrip(t, "double _Complex", 3-4i)
	roundTrip(t, "struct opaque *", jit.Pointer(8))
	roundTrip(t, "const char *", name("héllo"))
	roundTrip(t, "struct { double d; int i; }", mixed{2.5, -7})
	roundTrip(t, "struct { double d; int i; } *", &mixed{2.5, -7})
	roundTrip(t, "int *", (*int32)(nil))
	roundTrip(t, "struct { char a, b, c; }", odd{1, 2, 3})
	roundTrip(t, "struct { float xyz[3]; }", floats{[3]float32{1, 2, 3}})
	roundTrip(t, "struct { char a; _Alignas(8) char b; }", padded{A: 1, B: 2})
	roundTrip(t, "struct { char tag; struct { double d; int i; } inner[2]; void *next; }", large{-1, [2]mixed{{1, 2}, {3, 4}}, 16})
}

// Functions of numbers alone bypass package reflect, in a way of their own for each shape.
func TestEveryShapeInRegisters(t *testing.T) {
	const params = "char a, float p, short b, double q, int c, long d, double r, double s, _Bool e, double u, double v, double w, unsigned f, float x"
	p := open(t, jit.Config{}, `double full(`+params+`);
		double call_full(`+params+`) { return full(a, p, b, q, c, d, r, s, e, u, v, w, f, x); }
		int checked(int); float halve(float); void note(int); void nothing(void);
		int call_checked(int n) { return checked(n) + 1; }
		float call_halve(float x) { return halve(x); }
		void call_note(int n) { nothing(); note(n); }`)
	type full = func(context.Context, int8, float32, int16, float64, int32, int64, float64, float64, bool, float64, float64, float64, uint32, float32) (float64, error)
	type key struct{}
	errNegative := errors.New("negative")
	check := func(n int32) error {
		if n < 0 {
			return errNegative
		}
		return nil
	}
	succeed(t, p.Define("full", func(ctx context.Context, a int8, p float32, b int16, q float64, c int32, d int64, r, s float64, e bool, u, v, w float64, f uint32, x float32) float64 {
		equal(t, fmt.Sprintln(ctx.Value(key{}), a, p, b, q, c, d, r, s, e, u, v, w, f, x), "value -1 2 -3 4 -5 6 7 8 true 10 11 12 13 14\n")
		return 0.25
	}))
	succeed(t, p.Define("checked", func(n int32) (int32, error) { return 2 * n, check(n) }))
	succeed(t, p.Define("halve", func(_ context.Context, x float32) (float32, error) { return x / 2, check(int32(x)) }))
	succeed(t, p.Define("note", check))
	succeed(t, p.Define("nothing", func() {}))

	ctx := context.WithValue(context.Background(), key{}, "value")
	expect(t, 0.25)(bind[full](t, p, "call_full")(ctx, -1, 2, -3, 4, -5, 6, 7, 8, true, 10, 11, 12, 13, 14))
	checked := bind[func(int32) (int32, error)](t, p, "call_checked")
	halve := bind[func(float32) (float32, error)](t, p, "call_halve")
	note := bind[func(context.Context, int32) error](t, p, "call_note")
	expect(t, int32(41))(checked(20))
	expect(t, float32(1.5))(halve(3))
	succeed(t, note(ctx, 1))
	for _, err := range []error{errorOf(checked(-1)), errorOf(halve(-1)), note(ctx, -1)} {
		if err != errNegative {
			t.Errorf("error %v, want the Go function's own", err)
		}
	}
	equal(t, testing.AllocsPerRun(100, func() { _, _ = checked(1) }), 0)
}

func TestSlices(t *testing.T) {
	p := open(t, jit.Config{MaxMemory: 1 << 20}, `#include <string.h>
		void upper(char *text, int n);
		long sum(const int *v, size_t n) { long s = 0; while (n--) s += *v++; return s; }
		int shout(char *text) { upper(text, strlen(text)); return text[0]; }
		void shift(short *to, short *from, int n) { for (int i = 0; i < n; i++) to[i] = from[i]; }
		_Bool is_null(void *p, unsigned char n) { return !p; }
		void spoil(int *v) { v[0] = 1; *(volatile int *)0 = 0; }
		void pass_length(int n) { char text[1] = "a"; upper(text, n); }`)
	succeed(t, p.Define("upper", func(text []byte) { copy(text, strings.ToUpper(string(text))) }))

	sum := bind[func([]int32) (int64, error)](t, p, "sum")
	for _, n := range []int{0, 3, 100_000, 5 << 20, 7} { // more than MaxMemory, and more than is kept
		expect(t, int64(2*n))(sum(slices.Repeat([]int32{2}, n)))
	}
	text := []byte("abc\x00")
	expect(t, 'A')(bind[func([]byte) (int32, error)](t, p, "shout")(text))
	equal(t, string(text), "ABC\x00")

	overlapping := []int16{1, 2, 3, 4}
	succeed(t, bind[func(to, from []int16, n int32) error](t, p, "shift")(overlapping[1:], overlapping, 3))
	equal(t, overlapping, []int16{1, 1, 1, 1})

	isNull := bind[func([]float64) (bool, error)](t, p, "is_null")
	expect(t, true)(isNull(nil))
	expect(t, false)(isNull([]float64{}))
	failWith(t, errorOf(isNull(make([]float64, 256))), "the length 256 does not fit")

	var untouched int32
	as[*jit.Fault](t, bind[func(*int32) error](t, p, "spoil")(&untouched))
	equal(t, untouched, 0)

	passLength := bind[func(int32) error](t, p, "pass_length")
	failWith(t, as[*jit.Fault](t, passLength(-2)), "test.c:8: invalid length -2")
	equal(t, as[*jit.Fault](t, passLength(math.MaxInt32)).Backtrace[0].Function, "upper")
}

func TestTypesAreChecked(t *testing.T) {
	p := open(t, jit.Config{}, `int twice(int n) { return 2 * n; }
		struct pair { int a; long b; }; void take(struct pair *p) {}
		struct flags { int a : 3; }; void bits(struct flags f) {}
		int many(int n, ...) { return n; }
		long double wide(void) { return 0; }
		static int hidden(void) { return 0; }
		int variable;`)
	for want, err := range map[string]error{
		"int twice(int): parameter 1: the C type int needs int32, not int": bindError[func(int) (int32, error)](p, "twice"),
		"result: the C type int needs int32, not uint32":                   bindError[func(int32) (uint32, error)](p, "twice"),
		"has 1 parameters, but the Go type calls for 2":                    bindError[func(int32, int32) (int32, error)](p, "twice"),
		"nothing for C's int":                            bindError[func(int32) error](p, "twice"),
		"the last result must be an error":               bindError[func(int32) int32](p, "twice"),
		"int is not a function type":                     bindError[int](p, "twice"),
		"map[int]int cannot be stored":                   bindError[func(map[int]int) error](p, "take"),
		"string does not match the C type struct pair *": bindError[func(string) error](p, "take"),
		"field B of struct":                              bindError[func(*struct{ A, B int32 }) error](p, "take"),
		"no field for the member b":                      bindError[func(*struct{ A int32 }) error](p, "take"),
		"bit-field":                                      bindError[func(struct{ A int32 }) error](p, "bits"),
		"variadic":                                       bindError[func(int32) (int32, error)](p, "many"),
		"float64 does not match the C type long double":  bindError[func() (float64, error)](p, "wide"),
		"only as static":                                 bindError[func() (int32, error)](p, "hidden"),
		"it is a variable":                               bindError[func() error](p, "variable"),
		"<nil> is not a function type":                   p.Define("f", nil),
		"the function is nil":                            p.Define("f", (func())(nil)),
		"a slice cannot be a result":                     p.Define("f", func() []byte { return nil }),
		"already defined":                                p.Define("twice", func() {}),
	} {
		failWith(t, err, want)
	}
}

func TestDeclarationsOfGoFunctionsAreChecked(t *testing.T) {
	for source, want := range map[string]string{
		"float scale(float);\nvoid f(void) { scale(1); }": "test.c:1:7: error: 'float scale(float)' does not match Go's func(float64) float64",
		"void f(void) { scale(1); }":                      "declare it with the types of its parameters",
		"extern int scale; void f(void) { scale = 1; }":   "it is not a function",
	} {
		p := open(t, jit.Config{}, source)
		succeed(t, p.Define("scale", func(x float64) float64 { return 2 * x }))
		failWith(t, as[*jit.CompileError](t, bindError[func() error](p, "f")), want)
	}
}

func TestGlobals(t *testing.T) {
	inEveryTier(t, func(t *testing.T, config jit.Config) {
		p := open(t, config, `int step = 1; const int fixed = 2; char name[4] = "abcd"; const char *label;
			struct { short x, y; } points[2];
			void poke(void);
			int total(void) { int sum = 0; for (int i = 0; i < 10; i++) sum += step, poke(); return sum; }`)
		poke := func() error { return nil }
		succeed(t, p.Define("poke", func() error { return poke() }))
		total := bind[func() (int32, error)](t, p, "total")
		for step := range int32(10) { // C never writes it, but must not take it for a constant
			succeed(t, jit.Set(p, "step", step))
			expect(t, 10*step)(total())
		}
		poke = func() error { return jit.Set(p, "step", int32(0)) }
		expect(t, int32(9))(total())

		expect(t, "abcd")(jit.Get[string](p, "name"))
		expect(t, "")(jit.Get[string](p, "label"))
		for _, name := range []string{"name", "label"} {
			succeed(t, jit.Set(p, name, "xy"))
			expect(t, "xy")(jit.Get[string](p, name))
		}
		succeed(t, jit.Set(p, "points", [2]struct{ X, Y int16 }{{1, 2}, {3, 4}}))
		address, err := jit.Get[jit.Pointer](p, "points")
		succeed(t, err)
		values := make([]int16, 4)
		succeed(t, jit.Read(p, address, values))
		equal(t, values, []int16{1, 2, 3, 4})

		failWith(t, jit.Set(p, "fixed", int32(3)), "it is const")
		failWith(t, jit.Set(p, "name", "four"), "do not fit")
		failWith(t, jit.Set(p, "step", 1.5), "cannot set int step: the C type int needs int32")
		failWith(t, errorOf(jit.Get[int32](p, "total")), "does not match")
		failWith(t, errorOf(jit.Get[int32](p, "absent")), "does not define")
	})
}

func TestMemory(t *testing.T) {
	p := open(t, jit.Config{MaxMemory: 1 << 20}, "const char *wild(void) { return (char *)64; }")
	ptr, err := p.Alloc(8)
	succeed(t, err)
	succeed(t, jit.Write(p, ptr, []byte("text\x00")))
	expect(t, "text")(p.ReadString(ptr))
	succeed(t, p.Free(ptr))
	failWith(t, as[*jit.Fault](t, p.Free(ptr)), "double free")
	failWith(t, errorOf(p.Alloc(2<<20)), "cannot allocate")
	failWith(t, errorOf(p.Alloc(-1)), "cannot allocate")
	failWith(t, jit.Read(p, ptr, make([]*int, 1)), "cannot be stored")
	as[*jit.Fault](t, jit.Read(p, 0, make([]byte, 1)))
	as[*jit.Fault](t, jit.Write(p, 1<<40, make([]byte, 1)))
	as[*jit.Fault](t, errorOf(bind[func() (string, error)](t, p, "wild")()))
}
