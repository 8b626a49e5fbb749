package sema

import (
	"strings"

	"minijit/internal/cc/asm"
	"minijit/internal/cc/ast"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// AsmTemplate reads assembly code, and reports it if it is not supported.
func (c *Checker) AsmTemplate(pos source.Pos, text string) asm.Template {
	t, unsupported := asm.Parse(text)
	if unsupported != "" {
		c.unsupportedf(pos, "inline assembly is not supported for '%s'", unsupported)
	}
	return t
}

// Asm appends an asm statement.
func (c *Checker) Asm(pos source.Pos, t asm.Template, outputs, inputs []asm.Operand) {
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
	if t.Query != "" {
		c.emitFence(pos, t)
		c.emitQuery(pos, t, outputs, inputs)
	} else {
		c.emitBarrier(pos, outputs, inputs)
	}
	c.emitFence(pos, t)
}

func (c *Checker) emitFence(pos source.Pos, t asm.Template) {
	if t.Fence {
		c.emitExpr(c.builtin(ast.AtomicFence, types.Void, pos))
	}
}

// emitBarrier appends an asm statement that computes nothing. What remains is to
// evaluate the operands and to copy each input that is tied to an output.
func (c *Checker) emitBarrier(pos source.Pos, outputs, inputs []asm.Operand) {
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
		if out := asm.TiedOutput(in.Constraint, outputs); out != nil {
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

// emitQuery appends a query, whose outputs have been stabilized.
func (c *Checker) emitQuery(pos source.Pos, t asm.Template, outputs, inputs []asm.Operand) {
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
		register := asm.RegisterIn(out.Constraint)
		if !c.checkQueryOperand(t, out, register, t.Writes) {
			return
		}
		if strings.Contains(out.Constraint, "+") {
			load(register, c.cloneLvalue(out.X))
		}
	}
	for _, in := range inputs {
		register := asm.RegisterIn(in.Constraint)
		if out := asm.TiedOutput(in.Constraint, outputs); out != nil {
			register = asm.RegisterIn(out.Constraint)
		}
		if !c.checkQueryOperand(t, in, register, asm.QueryRegisters) {
			return
		}
		load(register, in.X)
	}
	registers := c.evaluateOnce(&setup, c.callLibrary("__asm_"+t.Query, pos, args...))
	c.emitExpr(setup)
	for _, out := range outputs {
		shift := 32 * strings.Index(asm.QueryRegisters, asm.RegisterIn(out.Constraint))
		shifted := c.Binary(pos, ast.Shr, registers, c.intConst(types.Int, int64(shift), pos))
		value := c.convert(c.convert(shifted, types.UInt), typeOf(out.X))
		c.emitExpr(c.store(pos, c.cloneLvalue(out.X), value))
	}
}

// checkQueryOperand reports whether an operand is an integer in one of the allowed registers.
func (c *Checker) checkQueryOperand(t asm.Template, operand asm.Operand, register, allowed string) bool {
	ok := register != "" && strings.Contains(allowed, register) && operand.X.Type().IsInteger()
	if !ok && !isBad(operand.X) {
		c.unsupportedf(operand.X.Pos(), "this operand of '%s' is not supported: it must be an integer, and its constraint one letter of \"%s\"", t.Query, allowed)
	}
	return ok
}
