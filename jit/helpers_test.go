package jit_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"minijit/jit"
)

// tiers are the flags that put code in each tier, and move it from one to the other.
var tiers = []string{"--tier=1", "--tier=2", "--promote-after=3"}

func inEveryTier(t *testing.T, test func(t *testing.T, config jit.Config)) {
	for _, tier := range tiers {
		t.Run(tier, func(t *testing.T) { test(t, jit.Config{Flags: []string{"--verify", tier}}) })
	}
}

// open returns a program with some source, which is closed when the test ends.
func open(t testing.TB, config jit.Config, source string) *jit.Program {
	t.Helper()
	p, err := jit.New(config)
	if errors.Is(err, jit.ErrUnsupported) {
		t.Skip(err)
	}
	succeed(t, err)
	t.Cleanup(func() { succeed(t, p.Close()) })
	succeed(t, p.Load("test.c", source))
	return p
}

func bind[F any](t testing.TB, p *jit.Program, name string) F {
	t.Helper()
	fn, err := jit.Bind[F](p, name)
	succeed(t, err)
	return fn
}

func bindError[F any](p *jit.Program, name string) error { return errorOf(jit.Bind[F](p, name)) }

func errorOf[T any](_ T, err error) error { return err }

func succeed(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func failWith(t testing.TB, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("error %v, want one with %q", err, text)
	}
}

func equal[T any](t testing.TB, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// expect returns a check of a call's results, as in expect(t, 8)(double(4)).
func expect[T any](t testing.TB, want T) func(T, error) {
	return func(got T, err error) {
		t.Helper()
		if err != nil {
			t.Error(err)
		}
		equal(t, got, want)
	}
}

func as[E error](t testing.TB, err error) E {
	t.Helper()
	typed, ok := errors.AsType[E](err)
	if !ok {
		t.Fatalf("error %v (%[1]T), want a %T", err, typed)
	}
	return typed
}
