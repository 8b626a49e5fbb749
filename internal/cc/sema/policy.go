package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// A Policy relaxes C's rules for a unit that is typed at a prompt, where a name may be
// defined again. The checker consults it at the points below, and the policy acts
// through the [Editor] that [Checker.Attach] gave it. Package prompt has the one in use.
type Policy interface {
	// Mention notes that the code being checked depends on what a name means at file scope.
	// If earlier is set, an earlier generation declared the name.
	Mention(key Key, earlier bool)
	// Undeclared returns what an identifier without a declaration stands for in a step, or nil.
	Undeclared(tok token.Token) ast.Expr
	// Tag comes before a struct, union or enum specifier at file scope, and returns the
	// use that the specifier is to make of its tag.
	Tag(keyword token.Kind, tag token.Token, use TagUse) TagUse
	// Function comes before a declaration of a function at file scope.
	Function(d Head)
	// Variable declares a variable at file scope, and Static a static variable of a block.
	// Each must call one of the methods of v.
	Variable(v *PendingVariable)
	Static(v *PendingVariable)
}

// A Key is a name at file scope.
type Key struct {
	Name token.Name
	Tag  bool // of a struct, union or enum
}

// A Head is what a declaration says of a function or a variable, short of its body or value.
type Head struct {
	Name        token.Name
	Pos         source.Pos
	Type        *types.Type
	Flags       ast.Flags // from its attributes
	Align       int32     // likewise, or 0
	Internal    bool      // it is static or constexpr
	ThreadLocal bool
	Defines     bool
}

func headOf(s *Specifiers, d *Declarator, t *types.Type, defines bool) Head {
	return Head{
		Name: d.Name, Pos: d.Pos, Type: t, Flags: d.Attrs.Flags, Align: d.Attrs.Align,
		Internal: s.storage == token.Static || s.constexpr, ThreadLocal: s.threadLocal, Defines: defines,
	}
}

// A PendingVariable is the declaration of a static variable that awaits the decision of a Policy.
type PendingVariable struct {
	Head
	c *Checker
	// These are copies, since pointers would move every declaration of every program to the heap.
	variable   Variable
	specifiers Specifiers
	declarator Declarator
	hasInit    bool
}

// Declare declares the variable by C's own rules.
func (p *PendingVariable) Declare() *Entity {
	p.c.declareStatic(&p.variable, &p.specifiers, &p.declarator, p.hasInit)
	return p.variable.entity
}

// DefineAgain gives the name to e once more, and returns an object of its own for the new
// value. So the initialiser sees the old value, which also outlives a fault in the initialiser.
func (p *PendingVariable) DefineAgain(e *Entity) *ast.Object {
	c, v := p.c, &p.variable
	c.bind(symbol{kind: objectSymbol, name: p.Name, pos: p.Pos, typ: e.Type, entity: e})
	v.entity = c.newEntity(p.Name, p.Pos, v.typ, ast.NoLinkage)
	value := &v.entity.Object
	c.define(value, p.Pos)
	if !p.hasInit {
		c.allocate(value)
	}
	return value
}

// declareByPolicy is declareStatic for a variable that may exist already.
func (c *Checker) declareByPolicy(v Variable, s *Specifiers, d *Declarator, hasInit bool) Variable {
	head := headOf(s, d, v.typ, hasInit || s.storage != token.Extern)
	pending := &PendingVariable{head, c, v, *s, *d, hasInit}
	if c.depth == 0 {
		c.policy.Variable(pending)
	} else {
		c.policy.Static(pending)
	}
	return pending.variable
}

// replacing reports whether the declaration at hand may replace earlier ones.
func (c *Checker) replacing() bool { return c.policy != nil && c.depth == 0 && !c.strict }

// mention tells the policy of a use of a name, unless sym, which the name refers to, is local.
func (c *Checker) mention(sym *symbol, key Key) {
	if c.policy != nil && sym.depth == 0 {
		c.policy.Mention(key, sym.kind != noSymbol && sym.generation != c.generation)
	}
}
