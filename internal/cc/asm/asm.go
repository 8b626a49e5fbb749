// Package asm reads the templates and the constraints of GNU C's asm statements.
//
// There is no assembler. A template may hold only instructions that do nothing, fences,
// and one query. A query is an instruction that works on fixed registers alone, and so
// can run in a library routine. The template in
//
//	asm volatile("lfence; rdtsc" : "=a"(low), "=d"(high));
//
// is a fence and the query rdtsc, which writes the registers a and d. The checker turns
// the statement into a call of the routine __asm_rdtsc and two assignments.
package asm

import (
	"strconv"
	"strings"

	"minijit/internal/cc/ast"
)

// A Template is what a piece of assembly code does.
type Template struct {
	Fence  bool
	Query  string // its mnemonic, or ""
	Writes string // the letters of the registers that the query sets
}

// QueryRegisters has the constraint letters of the registers, in the order in
// which the routine of a query returns them.
const QueryRegisters = "abcd"

// Parse reads assembly code. If that is not supported, it returns the first statement at fault.
func Parse(text string) (t Template, unsupported string) {
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		for statement := range strings.SplitSeq(line, ";") {
			if statement = strings.TrimSpace(statement); !t.add(strings.ToLower(statement)) {
				return Template{}, statement
			}
		}
	}
	return t, ""
}

// add takes in one statement, if it can.
func (t *Template) add(statement string) bool {
	var writes string
	switch statement {
	case "", "nop", "pause", "rep", "rep nop":
		return true
	case "lfence", "mfence", "sfence":
		t.Fence = true
		return true
	case "cpuid":
		writes = "abcd"
	case "rdtscp":
		writes = "acd"
	case "rdtsc", "xgetbv":
		writes = "ad"
	default:
		directive := strings.Fields(statement)[0]
		return directive == ".align" || directive == ".balign" || directive == ".p2align"
	}
	first := t.Query == ""
	t.Query, t.Writes = statement, writes
	return first
}

// RegisterIn returns the letter of the register that a constraint demands, or "".
func RegisterIn(constraint string) string {
	if letter := strings.TrimLeft(constraint, "=+&%"); len(letter) == 1 && strings.Contains(QueryRegisters, letter) {
		return letter
	}
	return ""
}

// An Operand is an output or input of an asm statement.
type Operand struct {
	Name       string // from [name], if given
	Constraint string
	X          ast.Expr
}

// TiedOutput returns the output that an input's constraint puts it in, or nil.
func TiedOutput(constraint string, outputs []Operand) *Operand {
	constraint = strings.TrimLeft(constraint, "%")
	for i := range outputs {
		out := &outputs[i]
		sameRegister := len(constraint) == 1 && strings.Contains("abcdSD", constraint) && out.Constraint == "="+constraint
		if constraint == strconv.Itoa(i) || constraint == "["+out.Name+"]" || sameRegister {
			return out
		}
	}
	return nil
}
