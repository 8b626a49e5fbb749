package sema

import (
	"strconv"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// An AsmOperand is an output or input of an asm statement.
type AsmOperand struct {
	Name       string // from [name], if given
	Constraint string
	X          ast.Expr
}

// CheckAsmTemplate accepts only assembly code that has no effect on the program's state.
func (c *Checker) CheckAsmTemplate(pos source.Pos, template string) {
	for line := range strings.Lines(template) {
		switch line = strings.TrimSpace(line); {
		case line == "", line == "nop", line == "pause", line[0] == '#':
		default:
			c.unsupportedf(pos, "inline assembly is not supported, except with an empty template")
			return
		}
	}
}

// Asm appends an asm statement whose template does nothing. What remains is to
// evaluate the operands and to copy each input that is tied to an output.
func (c *Checker) Asm(pos source.Pos, outputs, inputs []AsmOperand) {
	var setup, copies ast.Expr
	var operands []ast.Expr
	for i := range outputs {
		out := &outputs[i]
		if !strings.ContainsAny(out.Constraint, "=+") {
			c.errorf(out.X.Pos(), "the constraint of an asm output needs '=' or '+'")
		}
		if !out.X.Type().IsArray() && !c.checkModifiable(out.X, out.X.Pos(), "an asm output") {
			return
		}
		out.X = c.stabilize(&setup, out.X)
		if strings.Contains(out.Constraint, "+") && out.X.Type().IsScalar() {
			operands = append(operands, c.cloneLvalue(out.X))
		}
	}
	for _, in := range inputs {
		x := c.rvalue(in.X)
		if out := tiedOutput(in.Constraint, outputs); out != nil {
			value := c.Cast(pos, TypeName{Type: out.X.Type()}, c.evaluateOnce(&setup, x))
			copies = c.sequence(copies, c.store(pos, c.cloneLvalue(out.X), value))
		} else if x.Type().IsScalar() && !x.Type().IsComplex() {
			operands = append(operands, x)
		} else {
			setup = c.sequence(setup, x)
		}
	}
	c.emitExpr(setup)
	c.emitExpr(c.builtin(ast.Barrier, types.Void, pos, operands...))
	c.emitExpr(copies)
}

// tiedOutput returns the output that an input's constraint puts it in, or nil.
func tiedOutput(constraint string, outputs []AsmOperand) *AsmOperand {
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

// stabilize adds the side effects of the lvalue e to setup, and returns an
// lvalue for the same place that has none.
func (c *Checker) stabilize(setup *ast.Expr, e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.LocalRef, *ast.GlobalRef:
		return e
	case *ast.Member:
		e.X = c.stabilize(setup, e.X)
		return e
	}
	return c.deref(e.Pos(), c.evaluateOnce(setup, c.addressOf(e.Pos(), e, e.Type())))
}

// cloneLvalue copies a result of stabilize, so that no node has two parents.
func (c *Checker) cloneLvalue(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.Member:
		member := *e
		member.X = c.cloneLvalue(e.X)
		return &member
	case *ast.Deref:
		return c.deref(e.At, e.X)
	}
	return e
}
