package sema

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// There is no assembler. A template may hold only what does nothing, fences, and
// one query: an instruction that works on fixed registers alone, and so can run
// in a library routine.

// An AsmTemplate is what a piece of assembly code does.
type AsmTemplate struct {
	fence  bool
	query  string // its mnemonic, or ""
	writes string // the letters of the registers that the query sets
}

// queryRegisters has the constraint letters of the registers, in the order in
// which the routine of a query returns them.
const queryRegisters = "abcd"

// AsmTemplate reads assembly code, and reports it if it is not supported.
func (c *Checker) AsmTemplate(pos source.Pos, text string) (t AsmTemplate) {
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		for statement := range strings.SplitSeq(line, ";") {
			if statement = strings.TrimSpace(statement); !t.add(strings.ToLower(statement)) {
				c.unsupportedf(pos, "inline assembly is not supported for '%s'", statement)
				return AsmTemplate{}
			}
		}
	}
	return t
}

// add takes in one statement, if it can.
func (t *AsmTemplate) add(statement string) bool {
	var writes string
	switch statement {
	case "", "nop", "pause", "rep", "rep nop":
		return true
	case "lfence", "mfence", "sfence":
		t.fence = true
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
	first := t.query == ""
	t.query, t.writes = statement, writes
	return first
}

// registerIn returns the letter of the register that a constraint demands, or "".
func registerIn(constraint string) string {
	if letter := strings.TrimLeft(constraint, "=+&%"); len(letter) == 1 && strings.Contains(queryRegisters, letter) {
		return letter
	}
	return ""
}

// emitQuery appends a query, whose outputs have been stabilized.
func (c *Checker) emitQuery(pos source.Pos, t AsmTemplate, outputs, inputs []AsmOperand) {
	var setup ast.Expr
	args := []ast.Expr{c.intConst(types.Int, 0, pos), c.intConst(types.Int, 0, pos)}
	load := func(register string, x ast.Expr) {
		if i := strings.Index("ac", register); i >= 0 {
			args[i] = c.evaluateOnce(&setup, c.rvalue(x))
		} else {
			setup = c.sequence(setup, c.rvalue(x))
		}
	}
	for _, out := range outputs {
		register := registerIn(out.Constraint)
		if !c.checkQueryOperand(t, out, register, t.writes) {
			return
		}
		if strings.Contains(out.Constraint, "+") {
			load(register, c.cloneLvalue(out.X))
		}
	}
	for _, in := range inputs {
		register := registerIn(in.Constraint)
		if out := tiedOutput(in.Constraint, outputs); out != nil {
			register = registerIn(out.Constraint)
		}
		if !c.checkQueryOperand(t, in, register, queryRegisters) {
			return
		}
		load(register, in.X)
	}
	registers := c.evaluateOnce(&setup, c.callLibrary("__asm_"+t.query, pos, args...))
	c.emitExpr(setup)
	for _, out := range outputs {
		shift := 32 * strings.Index(queryRegisters, registerIn(out.Constraint))
		shifted := c.Binary(pos, ast.Shr, registers, c.intConst(types.Int, int64(shift), pos))
		value := c.convert(c.convert(shifted, types.UInt), typeOf(out.X))
		c.emitExpr(c.store(pos, c.cloneLvalue(out.X), value))
	}
}

// checkQueryOperand reports whether an operand is an integer in one of the allowed registers.
func (c *Checker) checkQueryOperand(t AsmTemplate, operand AsmOperand, register, allowed string) bool {
	ok := register != "" && strings.Contains(allowed, register) && operand.X.Type().IsInteger()
	if !ok && !isBad(operand.X) {
		c.unsupportedf(operand.X.Pos(), "this operand of '%s' is not supported: it must be an integer, and its constraint one letter of \"%s\"", t.query, allowed)
	}
	return ok
}
