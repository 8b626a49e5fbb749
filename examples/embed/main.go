// Command embed compiles a formula in C and tabulates it. The formula may use
// math.h, and a function that this program supplies:
//
//	go run ./examples/embed 'scale(sin(x))'
package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"minijit/jit"
)

func main() {
	formula := "scale(x * x)"
	if len(os.Args) > 1 {
		formula = os.Args[1]
	}
	if err := tabulate(formula); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func tabulate(formula string) error {
	p, err := jit.New(jit.Config{Stdout: os.Stdout, MaxMemory: 64 << 20})
	if err != nil {
		return err
	}
	defer p.Close()

	if err := p.Define("scale", func(x float64) float64 { return 2 * x }); err != nil {
		return err
	}
	const source = `#include <math.h>
		double scale(double);
		double f(double x) { return %s; }`
	if err := p.Load("formula.c", fmt.Sprintf(source, formula)); err != nil {
		return err
	}
	f, err := jit.Bind[func(context.Context, float64) (float64, error)](p, "f")
	if err != nil {
		return err
	}

	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	for x := range 5 {
		y, err := f(ctx, float64(x))
		if err != nil {
			return err
		}
		fmt.Printf("f(%d) = %g\n", x, y)
	}
	return nil
}
