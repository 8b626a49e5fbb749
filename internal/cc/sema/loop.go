package sema

import (
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// A target is an open loop or switch.
type target struct {
	cleanup           *ast.Cleanup
	guard             *guard
	jumps             bool // some break or continue refers to it
	broken, continued bool // and may be reached
	loop, sw          int  // 1 + index of the innermost loop and switch, this one included

	stmt  *ast.Switch
	cases int // start in function.cases
}

func (c *Checker) pushTarget(sw *ast.Switch) {
	t := target{cleanup: c.fn.cleanup, guard: c.fn.guard, stmt: sw, cases: len(c.fn.cases)}
	n := len(c.fn.targets)
	if n > 0 {
		t.loop, t.sw = c.fn.targets[n-1].loop, c.fn.targets[n-1].sw
	}
	if sw == nil {
		t.loop = n + 1
	} else {
		t.sw = n + 1
	}
	c.fn.targets = append(c.fn.targets, t)
}

func (c *Checker) popTarget() target {
	last := len(c.fn.targets) - 1
	t := c.fn.targets[last]
	c.fn.targets = c.fn.targets[:last]
	return t
}

// innermost returns the innermost target, or a zero one if there is none.
func (c *Checker) innermost() *target {
	if n := len(c.fn.targets); n > 0 {
		return &c.fn.targets[n-1]
	}
	return &target{}
}

// CheckLoopDeclaration checks that the head of a for statement, which has the
// block b, declares only automatic variables (C17 6.8.5p3). C23 has no such rule.
func (c *Checker) CheckLoopDeclaration(b Block) {
	if c.dialect.ForDeclaresAnything {
		return
	}
	for _, sym := range c.symbols[b.symbols:] {
		if sym.kind != localSymbol && !sym.typ.IsInvalid() {
			c.errorf(sym.pos, "'%s' is not an automatic variable, so a 'for' statement cannot declare it", c.names.Text(sym.name))
		}
	}
}

// BeginLoop starts the body of a loop. cond is nil if it is absent or comes later.
func (c *Checker) BeginLoop(cond ast.Expr) {
	c.pushTarget(nil)
	c.fn.reachable = cond == nil || !fold.IsFalse(cond)
}

// LoopExits says how control leaves the body of a loop.
type LoopExits struct {
	jumps, broken, repeats bool
}

// EndLoopBody ends what BeginLoop started.
func (c *Checker) EndLoopBody() LoopExits {
	t := c.popTarget()
	return LoopExits{t.jumps, t.broken, t.continued || c.fn.reachable}
}

// Loop appends a loop.
func (c *Checker) Loop(loop ast.Loop, exits LoopExits) {
	if loop.Cond != nil && fold.IsTrue(loop.Cond) {
		loop.Cond = nil
	}
	c.fn.reachable = exits.broken || loop.Cond != nil && (exits.repeats || !loop.DoWhile)
	if loop.DoWhile && loop.Cond != nil && fold.IsFalse(loop.Cond) && !exits.jumps {
		c.emit(loop.Body)
		return
	}
	if loop.Post != nil {
		loop.Post = c.rvalue(loop.Post)
	}
	c.emit(c.nodes.loops.New(loop))
}

// Break appends a break statement.
func (c *Checker) Break(pos source.Pos) {
	if len(c.fn.targets) == 0 {
		c.errorf(pos, "'break' is not in a loop or switch")
		return
	}
	t := c.innermost()
	t.jumps, t.broken = true, t.broken || c.fn.reachable
	c.jump(c.nodes.breaks.New(ast.Break{Placed: placed(pos), Exit: c.unwindTo(t.cleanup)}))
}

// Continue appends a continue statement.
func (c *Checker) Continue(pos source.Pos) {
	loop := c.innermost().loop
	if loop == 0 {
		c.errorf(pos, "'continue' is not in a loop")
		return
	}
	t := &c.fn.targets[loop-1]
	t.jumps, t.continued = true, true
	c.jump(&ast.Continue{Placed: placed(pos), Exit: c.unwindTo(t.cleanup)})
}

func (c *Checker) jump(s ast.Stmt) {
	c.emit(s)
	c.fn.reachable = false
}

// BeginSwitch starts the body of a switch.
func (c *Checker) BeginSwitch(pos source.Pos, tag ast.Expr) {
	tag = c.promote(c.rvalue(tag))
	if !tag.Type().IsInteger() && !isBad(tag) {
		tag = c.badf(tag.Pos(), "switch needs an integer, not '%s'", tag.Type())
	}
	c.pushTarget(&ast.Switch{Placed: placed(pos), Tag: tag})
	c.fn.reachable = false
}

// caseLabel places a label for the innermost switch, which it also returns.
func (c *Checker) caseLabel(pos source.Pos, keyword token.Kind) (*ast.Label, *ast.Switch) {
	index := c.innermost().sw
	if index == 0 {
		c.errorf(pos, "'%s' is not in a switch", keyword)
		return nil, nil
	}
	t := &c.fn.targets[index-1]
	if c.fn.guard != t.guard {
		c.reportGuard(pos, c.fn.guard)
	}
	label := c.newLabel("")
	c.place(label, pos)
	return label, t.stmt
}

// Case places the label `case lo:` or, if hi is not nil, `case lo ... hi:`.
func (c *Checker) Case(pos source.Pos, lo, hi ast.Expr) {
	label, sw := c.caseLabel(pos, token.Case)
	first, ok := c.integerConstant(lo, "case label")
	last := first
	if hi != nil && ok {
		last, ok = c.integerConstant(hi, "case label")
	}
	if !ok || sw == nil || isBad(sw.Tag) {
		return
	}
	t := sw.Tag.Type()
	first, last = fold.Wrap(first, t), fold.Wrap(last, t)
	if first.Cmp(last, t.IsSigned()) > 0 {
		c.warnf(diag.Overflow, pos, "empty case range")
		return
	}
	c.fn.cases = append(c.fn.cases, ast.Case{Lo: first, Hi: last, Label: label})
}

// Default places a default label.
func (c *Checker) Default(pos source.Pos) {
	label, sw := c.caseLabel(pos, token.Default)
	switch {
	case sw == nil:
	case sw.Default != nil:
		c.errorf(pos, "more than one 'default' in a switch")
		c.notef(sw.Default.At, "the first is here")
	default:
		sw.Default = label
	}
}

// EndSwitch appends the switch.
func (c *Checker) EndSwitch(body ast.Stmt) {
	t := c.popTarget()
	sw, signed := t.stmt, t.stmt.Tag.Type().IsSigned()
	sw.Body, sw.Cases = body, slices.Clone(c.fn.cases[t.cases:])
	c.fn.cases = c.fn.cases[:t.cases]
	slices.SortFunc(sw.Cases, func(a, b ast.Case) int { return a.Lo.Cmp(b.Lo, signed) })
	for i := 1; i < len(sw.Cases); i++ {
		first, second := sw.Cases[i-1].Label, sw.Cases[i].Label
		if sw.Cases[i].Lo.Cmp(sw.Cases[i-1].Hi, signed) <= 0 {
			if first.Index > second.Index {
				first, second = second, first
			}
			c.errorf(second.At, "duplicate case value %s", sw.Cases[i].Lo.Text(signed))
			c.notef(first.At, "it is first used here")
		}
	}
	c.fn.reachable = c.fn.reachable || t.broken || sw.Default == nil
	c.emit(sw)
}
