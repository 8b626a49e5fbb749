//go:build !static

package main

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"minijit/internal/system/systemtest"
)

var abiSeeds = flag.Uint64("abi-seeds", 2, "how many sets of random signatures to compare with gcc")

// TestSystemABI has gcc and minijit call each other with random signatures. Both
// compile the same callers and callees, which check every value that they receive.
func TestSystemABI(t *testing.T) {
	const signatures = 100
	for seed := range *abiSeeds {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			g := abiGenerator{Rand: rand.New(rand.NewPCG(seed, 0))}
			for i := range signatures {
				g.signature(i)
			}
			dir, common := t.TempDir(), abiPrelude+g.common.String()
			systemtest.SharedObject(t, dir, "peer", "#define SIDE(name) gcc_##name\n"+common)
			program := "#define SIDE(name) jit_##name\n" + common + "int main(void) {\n" + g.main.String() + `printf("%d\n", calls); }`
			checkRun(t, bothTiers, fmt.Sprintln(2*signatures), "-L", dir, "-lpeer", systemtest.Write(t, dir, "main.c", program))
		})
	}
}

const abiPrelude = `#include <stdarg.h>
#include <stdio.h>
#define CHECK(condition) if (!(condition)) printf("%s: %s\n", __func__, #condition)
typedef float two_floats __attribute__((vector_size(8)));
extern int calls;
#ifndef __MINIJIT__
int calls;
#endif
`

// An abiType is a C type, and the scalars in a value of it.
type abiType struct {
	name   string
	leaves []abiLeaf
	// promotes says that a variadic call does not pass the type as it is.
	promotes bool
}

type abiLeaf struct{ path, scalar string }

type abiGenerator struct {
	*rand.Rand
	common, main strings.Builder
	records      int
}

func (g *abiGenerator) scalar() abiType {
	promoted := []string{"_Bool", "signed char", "unsigned char", "short", "unsigned short", "float", "float", "float"}
	others := []string{"int", "unsigned", "long", "char *", "double", "double", "long double", "__int128",
		"float _Complex", "double _Complex", "long double _Complex", "two_floats"}
	i := g.IntN(len(promoted) + len(others))
	name := append(promoted, others...)[i]
	if name == "two_floats" {
		return abiType{name: name, leaves: []abiLeaf{{"[0]", "float"}, {"[1]", "float"}}}
	}
	return abiType{name, []abiLeaf{{"", name}}, i < len(promoted)}
}

// anyType returns a scalar, or defines a struct or union of at most this depth.
func (g *abiGenerator) anyType(depth int) abiType {
	if depth == 0 || g.IntN(5) < 2 {
		return g.scalar()
	}
	keyword := []string{"struct", "struct", "union"}[g.IntN(3)]
	var members string
	var leaves []abiLeaf
	for i := range 1 + g.IntN(3) {
		declaration, own := g.member(fmt.Sprint("m", i), depth-1)
		members += declaration
		if keyword == "struct" {
			leaves = append(leaves, own...)
		} else if g.IntN(i+1) == 0 {
			leaves = own
		}
	}
	attribute := ""
	if g.IntN(12) == 0 {
		attribute = "__attribute__((packed))"
	}
	g.records++
	name := fmt.Sprintf("%s r%d", keyword, g.records)
	fmt.Fprintf(&g.common, "%s { %s} %s;\n", name, members, attribute)
	return abiType{name: name, leaves: leaves}
}

func (g *abiGenerator) member(name string, depth int) (declaration string, leaves []abiLeaf) {
	if g.IntN(12) == 0 {
		return fmt.Sprintf("unsigned %s : %d; ", name, 1+g.IntN(32)), []abiLeaf{{"." + name, "_Bool"}}
	}
	t, declarator, paths := g.anyType(g.IntN(depth+1)), name, []string{name}
	if g.IntN(5) == 0 {
		length := 1 + g.IntN(3)
		declarator, paths = fmt.Sprintf("%s[%d]", name, length), nil
		for i := range length {
			paths = append(paths, fmt.Sprintf("%s[%d]", name, i))
		}
	}
	for _, path := range paths {
		for _, leaf := range t.leaves {
			leaves = append(leaves, abiLeaf{"." + path + leaf.path, leaf.scalar})
		}
	}
	return t.name + " " + declarator + "; ", leaves
}

// value returns statements that define a variable with a random value, and that check it.
func (g *abiGenerator) value(t abiType, variable string) (define, check string) {
	define = fmt.Sprintf("%s %s;\n", t.name, variable)
	for _, leaf := range t.leaves {
		constant := fmt.Sprintf("(%s)%#xUL", leaf.scalar, g.Uint64())
		switch {
		case leaf.scalar == "__int128":
			constant += fmt.Sprintf(" * %d", g.Int64())
		case strings.HasSuffix(leaf.scalar, "_Complex"):
			constant += fmt.Sprintf(" + %d.5if", g.IntN(1000))
		}
		define += fmt.Sprintf("%s%s = %s;\n", variable, leaf.path, constant)
		check += fmt.Sprintf("CHECK(%s%s == %s);\n", variable, leaf.path, constant)
	}
	return define, check
}

// signature writes a callee and its caller, and has main pair each with gcc's other half.
func (g *abiGenerator) signature(n int) {
	count, variadic := 1+g.IntN(1+g.IntN(24)), g.IntN(3) == 0
	fixed := count
	if variadic {
		fixed = 1 + g.IntN(count)
	}
	var params, args []string
	var caller, callee string
	for i := range count {
		t, name := g.anyType(2), fmt.Sprint("a", i)
		for variadic && i >= fixed-1 && t.promotes {
			t = g.anyType(2)
		}
		if i < fixed {
			params = append(params, t.name+" "+name)
		} else {
			callee += fmt.Sprintf("%s %s = va_arg(rest, %[1]s);\n", t.name, name)
		}
		define, check := g.value(t, name)
		args, caller, callee = append(args, name), caller+define, callee+check
	}
	if variadic {
		params = append(params, "...")
		callee = fmt.Sprintf("va_list rest;\nva_start(rest, a%d);\n%sva_end(rest);\n", fixed-1, callee)
	}
	result := g.anyType(2)
	define, check := g.value(result, "result")
	fmt.Fprintf(&g.common, `typedef %[2]s type%[1]d(%[3]s);
type%[1]d gcc_callee%[1]d;
void gcc_caller%[1]d(type%[1]d *);
%[2]s SIDE(callee%[1]d)(%[3]s) {
%[4]s%[5]scalls++;
return result;
}
void SIDE(caller%[1]d)(type%[1]d *callee) {
%[6]s%[2]s result = callee(%[7]s);
%[8]s}
`, n, result.name, strings.Join(params, ", "), callee, define, caller, strings.Join(args, ", "), check)
	fmt.Fprintf(&g.main, "jit_caller%d(gcc_callee%[1]d);\ngcc_caller%[1]d(jit_callee%[1]d);\n", n)
}
