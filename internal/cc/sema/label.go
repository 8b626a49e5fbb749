package sema

import (
	"math"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// A namedLabel is a label that the source names.
type namedLabel struct {
	depth    int32 // of the scope of its __label__, if it has one
	label    *ast.Label
	name     token.Name
	shadowed int32
	placed   bool
	dropped  bool // placed in an operand that is never evaluated
	usePos   source.Pos
	address  int64 // the value of &&name, once it is taken
	guard    *guard
}

type pendingGoto struct {
	stmt  *ast.Goto
	named int32
	time  int32
}

// A guard is a stretch of a function that must not be jumped into.
type guard struct {
	outer       *guard
	what        string
	pos         source.Pos
	open, close int32 // by function.clock
}

func (c *Checker) tick() int32 {
	c.fn.clock++
	return c.fn.clock
}

// openGuard starts a guard that lasts until the end of the block.
func (c *Checker) openGuard(pos source.Pos, what string) {
	c.fn.guard = &guard{outer: c.fn.guard, what: what, pos: pos, open: c.tick(), close: math.MaxInt32}
}

func (c *Checker) closeGuards(outer *guard) {
	for ; c.fn.guard != outer; c.fn.guard = c.fn.guard.outer {
		c.fn.guard.close = c.tick()
	}
}

func (c *Checker) reportGuard(pos source.Pos, g *guard) {
	c.errorf(pos, "jump into %s", g.what)
	c.notef(g.pos, "it begins here")
}

func (c *Checker) newLabel(name string) *ast.Label {
	def := c.fn.def
	label := c.nodes.labels.New(ast.Label{Index: int32(len(def.Labels)), Name: name})
	def.Labels = append(def.Labels, label)
	return label
}

func (c *Checker) place(label *ast.Label, pos source.Pos) {
	label.At, label.Cleanup = pos, c.fn.cleanup
	c.emit(label)
	c.fn.placed++
	c.fn.reachable = true
}

func (c *Checker) bindLabel(name token.Name) {
	b := c.binding(name)
	c.fn.named = append(c.fn.named, namedLabel{label: c.newLabel(c.names.Text(name)), name: name, shadowed: b.label})
	b.label = int32(len(c.fn.named))
}

// findLabel returns the index of the label called name, declaring it if need be.
func (c *Checker) findLabel(name token.Name) int32 {
	if c.binding(name).label == 0 {
		c.bindLabel(name)
	}
	return c.binding(name).label - 1
}

func (c *Checker) useLabel(tok token.Token) int32 {
	index := c.findLabel(tok.Name)
	if named := &c.fn.named[index]; named.usePos == source.NoPos {
		named.usePos = tok.Pos
	}
	return index
}

// LocalLabel declares a label that is visible only in the current block.
func (c *Checker) LocalLabel(tok token.Token) {
	if i := c.binding(tok.Name).label; i != 0 && c.fn.named[i-1].depth == c.depth {
		c.errorf(tok.Pos, "duplicate declaration of label '%s'", c.names.Text(tok.Name))
		return
	}
	c.fn.localLabels = append(c.fn.localLabels, len(c.fn.named))
	c.bindLabel(tok.Name)
	c.fn.named[len(c.fn.named)-1].depth = c.depth
}

// unbindLocalLabels ends the scope of the local labels among named[mark:].
func (c *Checker) unbindLocalLabels(mark int) {
	for n := len(c.fn.localLabels); n > 0 && c.fn.localLabels[n-1] >= mark; n-- {
		named := &c.fn.named[c.fn.localLabels[n-1]]
		c.binding(named.name).label = named.shadowed
		c.fn.localLabels = c.fn.localLabels[:n-1]
	}
}

func (c *Checker) unbindLabels() {
	for i := range c.fn.named {
		c.binding(c.fn.named[i].name).label = 0
	}
}

// Label places a named label.
func (c *Checker) Label(tok token.Token, a *attr.Set) {
	index := c.findLabel(tok.Name)
	named := &c.fn.named[index]
	if named.placed {
		c.errorf(tok.Pos, "duplicate label '%s'", named.label.Name)
		c.notef(named.label.At, "the first is here")
		return
	}
	if a.Traits&attr.Unused != 0 {
		c.useLabel(tok)
	}
	named.placed, named.guard, named.dropped = true, c.fn.guard, c.skipping > c.fn.deadStatements
	c.place(named.label, tok.Pos)
}

// Goto appends a jump to the label called tok.
func (c *Checker) Goto(pos source.Pos, tok token.Token) {
	index := c.useLabel(tok)
	stmt := c.nodes.gotos.New(ast.Goto{Placed: placed(pos), Label: c.fn.named[index].label, Exit: c.unwindTo(nil)})
	c.fn.gotos = append(c.fn.gotos, pendingGoto{stmt, index, c.tick()})
	c.jump(stmt)
}

// ComputedGoto appends `goto *e`.
func (c *Checker) ComputedGoto(pos source.Pos, e ast.Expr) {
	if e = c.rvalue(e); !e.Type().IsPointer() && !isBad(e) {
		c.errorf(e.Pos(), "computed goto needs a pointer, not '%s'", e.Type())
	}
	c.jump(&ast.ComputedGoto{Placed: placed(pos), X: e})
}

// LabelAddress returns &&tok.
func (c *Checker) LabelAddress(pos source.Pos, tok token.Token) ast.Expr {
	if !c.InFunction() {
		return c.badf(pos, "the address of a label can be taken only in a function")
	}
	index := c.useLabel(tok)
	named, def := &c.fn.named[index], c.fn.def
	if named.address == 0 {
		def.AddrLabels = append(def.AddrLabels, named.label)
		named.address = int64(len(def.AddrLabels))
	}
	return c.intConst(types.VoidPtr, named.address, pos)
}

// resolveGotos checks the labels and gotos of a function that is complete.
func (c *Checker) resolveGotos() {
	placedNames := func(yield func(string) bool) {
		for _, named := range c.fn.named {
			if named.placed && !yield(named.label.Name) {
				return
			}
		}
	}
	for i := range c.fn.named {
		switch named := &c.fn.named[i]; {
		case !named.placed && named.usePos != source.NoPos && !c.fn.skipped:
			c.errorf(named.usePos, "label '%s' is used but not defined%s", named.label.Name, c.didYouMean(named.label.Name, placedNames))
		case named.dropped && named.address != 0:
			c.errorf(named.usePos, "the address of label '%s', which is in an operand that is never evaluated, is not supported", named.label.Name)
		case named.placed && named.usePos == source.NoPos && !c.fn.damaged:
			c.warnf(diag.UnusedLabel, named.label.At, "label '%s' is defined but not used", named.label.Name)
		}
	}
	for _, jump := range c.fn.gotos {
		if g := c.fn.named[jump.named].guard; g != nil && (jump.time < g.open || jump.time > g.close) {
			c.reportGuard(jump.stmt.At, g)
		}
		jump.stmt.Exit.To = commonCleanup(jump.stmt.Exit.From, jump.stmt.Label.Cleanup)
	}
	c.unbindLabels()
}

// commonCleanup returns the innermost cleanup that is in force at both a and b.
func commonCleanup(a, b *ast.Cleanup) *ast.Cleanup {
	for a != b {
		if cleanupDepth(a) < cleanupDepth(b) {
			a, b = b, a
		}
		a = a.Outer
	}
	return a
}
