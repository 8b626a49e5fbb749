package jit_test

import (
	"testing"

	"minijit/jit"
)

// BenchmarkFirstCall measures New, Load, Bind, one call and Close.
// The benchmarks of later calls are in ./cgobench, beside cgo's.
func BenchmarkFirstCall(b *testing.B) {
	for b.Loop() {
		p, err := jit.New(jit.Config{})
		succeed(b, err)
		succeed(b, p.Load("fib.c", "int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }"))
		expect(b, int32(55))(bind[func(int32) (int32, error)](b, p, "fib")(10))
		succeed(b, p.Close())
	}
}

// BenchmarkCallWithCopies measures a call whose arguments are not all numbers.
func BenchmarkCallWithCopies(b *testing.B) {
	p := open(b, jit.Config{}, "int f(const char *s, int *v, int n) { return *s + v[n - 1]; }")
	f, values := bind[func(string, []int32) (int32, error)](b, p, "f"), []int32{1, 2, 3}
	for b.Loop() {
		if n, err := f("a", values); n != 'd' {
			b.Fatal(n, err)
		}
	}
}
