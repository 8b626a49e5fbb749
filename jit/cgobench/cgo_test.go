//go:build cgobench

package cgobench

import (
	"context"
	_ "embed"
	"errors"
	"testing"
	"time"

	"minijit/jit"
)

//go:embed subject.c
var subject string

// bind returns a function of a new program that has subject.c and some more source.
func bind[F any](tb testing.TB, name, more string) F {
	p, err := jit.New(jit.Config{})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { p.Close() })
	err = errors.Join(p.Define("increment", increment), p.Load("subject.c", subject+more))
	fn, bindErr := jit.Bind[F](p, name)
	if err := errors.Join(err, bindErr); err != nil {
		tb.Fatal(err)
	}
	return fn
}

func TestBesideCgo(t *testing.T) {
	load := bind[func(context.Context, jit.Pointer) (int32, error)](t, "load", "int load(int *p) { while (p); return *p; }")
	callBack := bind[func(int32) (int32, error)](t, "call_back", "")
	for range 20 {
		if _, err := load(t.Context(), 0); !errors.As(err, new(*jit.Fault)) {
			t.Fatalf("error %v, want a fault", err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		if _, err := load(ctx, 1); err != context.DeadlineExceeded {
			t.Fatalf("error %v, want a timeout", err)
		}
		cancel()
		if n, err := callBack(1000); n != 1000 || err != nil || cgoCallBack(1000) != 1000 || cgoAdd(2, 3) != 5 {
			t.Fatal(n, err)
		}
	}
}

func BenchmarkCall(b *testing.B) {
	b.Run("cgo", func(b *testing.B) {
		for b.Loop() {
			cgoAdd(1, 2)
		}
	})
	b.Run("jit", func(b *testing.B) {
		add := bind[func(int32, int32) (int32, error)](b, "add", "")
		for b.Loop() {
			if n, err := add(1, 2); n != 3 {
				b.Fatal(n, err)
			}
		}
	})
	b.Run("jit-cancelable", func(b *testing.B) {
		add := bind[func(context.Context, int32, int32) (int32, error)](b, "add", "")
		for ctx := b.Context(); b.Loop(); {
			if n, err := add(ctx, 1, 2); n != 3 {
				b.Fatal(n, err)
			}
		}
	})
}

func BenchmarkCallback(b *testing.B) {
	b.Run("cgo", func(b *testing.B) { cgoCallBack(int32(b.N)) })
	b.Run("jit", func(b *testing.B) {
		callBack := bind[func(int32) (int32, error)](b, "call_back", "")
		b.ResetTimer()
		if n, err := callBack(int32(b.N)); int(n) != b.N {
			b.Fatal(n, err)
		}
	})
}
