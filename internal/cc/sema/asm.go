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

// Asm appends an asm statement.
func (c *Checker) Asm(pos source.Pos, t AsmTemplate, outputs, inputs []AsmOperand) {
	var setup ast.Expr
	for i := range outputs {
		out := &outputs[i]
		if !strings.ContainsAny(out.Constraint, "=+") {
			c.errorf(out.X.Pos(), "the constraint of an asm output needs '=' or '+'")
		}
		if !out.X.Type().IsArray() && !c.checkModifiable(out.X, out.X.Pos(), "an asm output") {
			return
		}
		out.X = c.stabilize(&setup, out.X)
	}
	c.emitExpr(setup)
	if t.query != "" {
		c.emitFence(pos, t)
		c.emitQuery(pos, t, outputs, inputs)
	} else {
		c.emitBarrier(pos, outputs, inputs)
	}
	c.emitFence(pos, t)
}

func (c *Checker) emitFence(pos source.Pos, t AsmTemplate) {
	if t.fence {
		c.emitExpr(c.builtin(ast.AtomicFence, types.Void, pos))
	}
}

// emitBarrier appends an asm statement that computes nothing. What remains is to
// evaluate the operands and to copy each input that is tied to an output.
func (c *Checker) emitBarrier(pos source.Pos, outputs, inputs []AsmOperand) {
	var setup, copies ast.Expr
	var operands []ast.Expr
	for _, out := range outputs {
		if strings.Contains(out.Constraint, "+") && out.X.Type().IsScalar() {
			operands = append(operands, c.cloneLvalue(out.X))
		}
	}
	for _, in := range inputs {
		x := c.rvalue(in.X)
		if x.Type().IsVoid() && !strings.Contains(in.Constraint, "m") {
			x = c.badf(x.Pos(), "an asm input cannot be void, unless it is in memory")
		}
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
