// Mathgen computes the constants, tables and polynomial coefficients of the
// built-in maths library and writes them as C headers.
//
// Usage:
//
//	mathgen directory
package main

//go:generate go run . ../../src/math

import (
	"fmt"
	"os"
	"path/filepath"
)

var headers = []struct {
	name string
	fill func(*header)
}{
	{"asin_table.h", asinTable},
	{"atan_table.h", atanTable},
	{"constants.h", constants},
	{"erf_table.h", erfTable},
	{"exp_table.h", expTable},
	{"gamma_table.h", gammaTable},
	{"log_table.h", logTable},
	{"sin_table.h", sinTable},
	{"turn_table.h", turnTable},
}

func main() {
	if len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "usage: mathgen directory")
		os.Exit(2)
	}
	for _, h := range headers {
		if err := os.WriteFile(filepath.Join(os.Args[1], h.name), render(h.fill), 0o644); err != nil {
			fmt.Fprintln(os.Stderr, "mathgen:", err)
			os.Exit(1)
		}
	}
}
