package jit_test

import (
	"bytes"
	"context"
	"strings"
	"testing"
	"testing/fstest"

	"minijit/jit"
)

type intFunc = func() (int32, error)

func TestFilesReferToEachOtherInAnyOrder(t *testing.T) {
	p := open(t, jit.Config{}, `extern int base; int *link = &base; int odd(int), scale(int);
		static int own = 1;
		int even(int n) { return n ? odd(n - 1) : scale(*link + own); }`)
	succeed(t, p.Load("alone.c", "int seven(void) { return 7; }"))
	failWith(t, as[*jit.CompileError](t, bindError[func(int32) (int32, error)](p, "even")), "test.c:3:32: error: undefined reference to 'odd'")
	expect(t, int32(7))(bind[intFunc](t, p, "seven")())

	succeed(t, p.Load("odd.c", "static int own; int base = 20, even(int); int odd(int n) { return n ? even(n - 1) : own; }"))
	succeed(t, p.Define("scale", func(n int32) int32 { return 2 * n }))
	expect(t, int32(42))(bind[func(int32) (int32, error)](t, p, "even")(10))
}

func TestFailedLoadChangesNothing(t *testing.T) {
	p := open(t, jit.Config{}, "int one(void) { return 1; }")
	for range 2 { // before and after the first file is linked
		rejected := as[*jit.CompileError](t, p.Load("bad.c", "int two(void) { return 0; }\nint x = y;"))
		d := rejected.Diagnostics[0]
		equal(t, []any{d.File, d.Line, d.Column, d.Severity}, []any{"bad.c", 2, 9, "error"})
		failWith(t, p.Load("again.c", "int two(void) { return 0; } int one(void) { return 0; }"), "multiple definition of 'one'")
		expect(t, int32(1))(bind[intFunc](t, p, "one")())
	}
	succeed(t, p.Load("good.c", "int two(void) { return 2; }"))
	expect(t, int32(2))(bind[intFunc](t, p, "two")())
}

func TestLaterFilesReachHotCode(t *testing.T) {
	inEveryTier(t, func(t *testing.T, config jit.Config) {
		p := open(t, config, `int limit = 1;
			int sum(void) { int s = 0; for (int i = 0; i < 10; i++) s += limit; return s; }`)
		sum := bind[intFunc](t, p, "sum")
		for range 10 {
			expect(t, int32(10))(sum())
		}
		succeed(t, p.Load("raise.c", "extern int limit; void raise_limit(void) { limit = 2; }"))
		succeed(t, bind[func() error](t, p, "raise_limit")())
		expect(t, int32(20))(sum())
	})
}

func TestNamesKeepTheirMeaningOnceLinked(t *testing.T) {
	inEveryTier(t, func(t *testing.T, config jit.Config) {
		p := open(t, config, `int atoi(const char *); __attribute__((weak)) int level(void) { return 1; }
			__attribute__((weak)) int hook(void);
			int early(void) { return atoi("10") + level() + (hook ? hook() : 0); }`)
		early := bind[intFunc](t, p, "early")
		expect(t, int32(11))(early())
		succeed(t, p.Load("late.c", `int atoi(const char *s) { return 200; } int level(void) { return 3; }
			int hook(void) { return 4000; }
			int late(void) { return atoi("10") + level() + hook(); }`))
		late := bind[intFunc](t, p, "late")
		for range 10 {
			expect(t, int32(11))(early())
			expect(t, int32(4203))(late())
		}
	})
}

func TestLoadFromACallback(t *testing.T) {
	inEveryTier(t, func(t *testing.T, config jit.Config) {
		p := open(t, config, `int count, eval(int);
			int run(void) { for (int i = 0; i < 8; i++) eval(i); return count; }`)
		succeed(t, p.Define("eval", func(i int32) int32 {
			name := "add" + string('a'+i)
			succeed(t, p.Load(name+".c", "extern int count; int "+name+"(void) { return count += 2; }"))
			expect(t, 2*i+2)(bind[intFunc](t, p, name)())
			return 0
		}))
		expect(t, int32(16))(bind[intFunc](t, p, "run")())
	})
}

func TestConstructorsRunOnceBeforeTheFirstCall(t *testing.T) {
	const source = `static int n; __attribute__((constructor)) static void init(void) { n++; }`
	p := open(t, jit.Config{}, source+"int first(void) { return n; } int main(void) { return n; }")
	expect(t, int32(1))(bind[intFunc](t, p, "first")())
	succeed(t, p.Load("second.c", source+"int second(void) { return n; }"))
	expect(t, 1)(p.Run(t.Context()))
	expect(t, int32(1))(bind[intFunc](t, p, "second")())
}

func TestFlagsHoldAcrossInlining(t *testing.T) {
	p := open(t, jit.Config{Flags: []string{"--tier=2", "-fno-strict-aliasing", "-fwrapv"}}, `
		int punned(int *i, float *f) { *i = 1; *f = 0; return *i; }
		int grows(int n) { return n + 1 > n; }`)
	succeed(t, p.Load("caller.c", `int punned(int *, float *), grows(int);
		int *volatile a; float *volatile b; volatile int big = 2147483647;
		int f(void) { int x; a = &x, b = (float *)&x; return punned(a, b) + grows(big); }`))
	expect(t, int32(0))(bind[intFunc](t, p, "f")())
}

func TestConfig(t *testing.T) {
	var stdout, stderr bytes.Buffer
	p := open(t, jit.Config{
		Stdin: strings.NewReader("5"), Stdout: &stdout, Stderr: &stderr, Env: []string{"NAME=value"}, MaxMemory: 1 << 20,
		Include: fstest.MapFS{"root.h": {Data: []byte("#define A 1")}, "inc/deep.h": {Data: []byte("#define B 2")}},
		Flags:   []string{"-I", "inc", "-DC=3", "-Wall"},
	}, `#include <stdio.h>
		#include <stdlib.h>
		#include <root.h>
		#include "deep.h"
		void say(void) { int unused; printf("!"); }
		int main(int argc, char **argv) {
			int n;
			scanf("%d", &n);
			printf("%d %d %s %s %p", n, A + B + C, argv[1], getenv("NAME"), malloc(2 << 20));
			fputs("oops", stderr);
			return argc;
		}`)
	expect(t, 2)(p.Run(t.Context(), "prog", "arg"))
	succeed(t, bind[func() error](t, p, "say")())
	equal(t, stdout.String()+stderr.String(), "5 6 arg value (nil)!oops")
	equal(t, p.Warnings(), []jit.Diagnostic{{File: "test.c", Line: 5, Column: 24, Severity: "warning", Message: "unused variable 'unused'"}})
}

func TestBadConfig(t *testing.T) {
	for want, config := range map[string]jit.Config{
		"unknown flag --frobnicate":    {Flags: []string{"--frobnicate"}},
		`"a.c" is not a flag`:          {Flags: []string{"a.c"}},
		"Config.Include, which is nil": {Flags: []string{"-I."}},
		"MaxMemory is negative":        {MaxMemory: -1},
	} {
		failWith(t, errorOf(jit.New(config)), want)
	}
}

func TestZeroConfigShowsNothingOfTheHost(t *testing.T) {
	p := open(t, jit.Config{}, "int getchar(void); char *getenv(const char *); int f(void) { return getchar() + !!getenv(\"PATH\"); }")
	expect(t, int32(-1))(bind[intFunc](t, p, "f")())
	failWith(t, p.Load("a.c", `#include "jit.go"`), "a.c:1:10: ")
	failWith(t, errorOf(p.Run(context.Background())), "undefined reference to 'main'")
}
