package jit_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"testing/fstest"
	"time"

	"minijit/jit"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func Example() {
	p, err := jit.New(jit.Config{})
	if err != nil {
		log.Fatal(err)
	}
	defer p.Close()

	if err := p.Load("fib.c", "long fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }"); err != nil {
		log.Fatal(err)
	}
	fib, err := jit.Bind[func(context.Context, int32) (int64, error)](p, "fib")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(fib(context.Background(), 30))
	// Output: 832040 <nil>
}

func ExampleProgram_Run() {
	p := must(jit.New(jit.Config{
		Stdout:  os.Stdout,
		Env:     []string{"GREETING=hello"},
		Include: fstest.MapFS{"status.h": {Data: []byte("#define STATUS 3")}},
	}))
	defer p.Close()
	check(p.Load("main.c", `
		#include <stdio.h>
		#include <stdlib.h>
		#include "status.h"
		int main(int argc, char **argv) {
			printf("%s, %s\n", getenv("GREETING"), argv[1]);
			exit(STATUS);
		}`))
	fmt.Println(p.Run(context.Background(), "greet", "world"))
	// Output:
	// hello, world
	// 3 <nil>
}

func ExampleProgram_Define() {
	p := must(jit.New(jit.Config{}))
	defer p.Close()
	check(p.Define("report", func(label string, values []float64) { fmt.Println(label, values) }))
	check(p.Load("squares.c", `
		void report(const char *label, const double *values, int count);
		void squares(void) { report("squares", (double[]){1, 4, 9}, 3); }`))
	check(must(jit.Bind[func() error](p, "squares"))())
	// Output: squares [1 4 9]
}

// A slice stands for a pointer and a length, and sees what C wrote.
func ExampleBind_slicesAndStructs() {
	type Point struct{ X, Y float64 }
	p := must(jit.New(jit.Config{}))
	defer p.Close()
	check(p.Load("move.c", `
		struct point { double x, y; };
		void move(struct point *points, int n, struct point by) {
			for (int i = 0; i < n; i++) points[i].x += by.x, points[i].y += by.y;
		}`))
	move := must(jit.Bind[func([]Point, Point) error](p, "move"))
	points := []Point{{0, 0}, {1, 2}}
	check(move(points, Point{10, 20}))
	fmt.Println(points)
	// Output: [{10 20} {11 22}]
}

func ExampleBind_timeout() {
	p := must(jit.New(jit.Config{}))
	defer p.Close()
	check(p.Load("spin.c", "void spin(void) { for (;;); }"))
	spin := must(jit.Bind[func(context.Context) error](p, "spin"))
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Millisecond)
	defer cancel()
	fmt.Println(spin(ctx))
	// Output: context deadline exceeded
}

func ExampleGet() {
	p := must(jit.New(jit.Config{}))
	defer p.Close()
	check(p.Load("counter.c", "int step; long total; void advance(void) { total += step; }"))
	check(jit.Set(p, "step", int32(21)))
	advance := must(jit.Bind[func() error](p, "advance"))
	check(advance())
	check(advance())
	fmt.Println(jit.Get[int64](p, "total"))
	// Output: 42 <nil>
}

// A Pointer keeps hold of memory that C allocated, to read it and then free it.
func ExamplePointer() {
	p := must(jit.New(jit.Config{}))
	defer p.Close()
	check(p.Load("range.c", `
		#include <stdlib.h>
		int *range(int n) {
			int *values = malloc(n * sizeof *values);
			for (int i = 0; i < n; i++) values[i] = i;
			return values;
		}`))
	ptr := must(must(jit.Bind[func(int32) (jit.Pointer, error)](p, "range"))(4))
	defer p.Free(ptr)
	values := make([]int32, 4)
	check(jit.Read(p, ptr, values))
	fmt.Println(values)
	// Output: [0 1 2 3]
}

func ExampleFault() {
	p := must(jit.New(jit.Config{}))
	defer p.Close()
	check(p.Load("mean.c", `int divide(int a, int b) { return a / b; }
		int mean(int sum, int count) { return divide(sum, count); }`))
	mean := must(jit.Bind[func(int32, int32) (int32, error)](p, "mean"))
	_, err := mean(10, 0)
	if fault, ok := errors.AsType[*jit.Fault](err); ok {
		fmt.Print(fault.Cause, "\n", fault.Backtrace)
	}
	fmt.Println(mean(10, 2))
	// Output:
	// integer division by zero
	//   divide at mean.c:1
	//   mean at mean.c:2
	// 5 <nil>
}

func ExampleCompileError() {
	p := must(jit.New(jit.Config{}))
	defer p.Close()
	err := p.Load("typo.c", "int one(void) { return 1 }")
	if rejected, ok := errors.AsType[*jit.CompileError](err); ok {
		d := rejected.Diagnostics[0]
		fmt.Println(d.File, d.Line, d.Severity)
	}
	// Output: typo.c 1 error
}
