package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// declareLinked returns the entity that a declaration with linkage refers to,
// with its type updated (C17 6.2.2, 6.2.7).
func (c *Checker) declareLinked(s *Specifiers, d *Declarator, t *types.Type) *Entity {
	if old := c.lookup(d.Name); old.kind != objectSymbol || old.entity.Linkage == ast.NoLinkage {
		c.checkUnique(d.Name, d.Pos, objectSymbol)
	}
	linkage := ast.External
	if s.storage == token.Static || s.constexpr {
		linkage = ast.Internal
	}
	c.mention(&c.symbols[0], Key{Name: d.Name}) // it refers to file scope from any block
	e := c.linked(d.Name)
	if e != nil && c.redeclare(e, s, d, t, linkage) {
		return e
	}
	e = c.newEntity(d.Name, d.Pos, t, linkage)
	c.link(e)
	return e
}

// redeclare merges a declaration into e, or reports that it is of something else.
func (c *Checker) redeclare(e *Entity, s *Specifiers, d *Declarator, t *types.Type, linkage ast.Linkage) bool {
	c.touch(e)
	switch {
	case e.Library && !e.Implicit && (linkage == ast.Internal || !t.IsFunc()):
		return false // only a builtin has mentioned it, and that means the library's
	case e.Type.IsFunc() != t.IsFunc():
		c.errorf(d.Pos, "'%s' redeclared as a different kind of symbol", e.Name)
		c.notef(e.Pos, "the previous declaration is here")
		return false
	case e.Library:
		if !types.Compatible(e.Type, t) {
			e.Flags &^= ast.NoReturn
		}
		e.Type, e.Pos = t, d.Pos
	case e.Func != nil && !e.Type.Sig.Prototype && t.Sig.Prototype && len(t.Sig.Params) != len(e.Type.Sig.Params):
		c.conflict(d, t, e.Type, e.Pos)
		return false
	case types.Compatible(e.Type, t):
		// A function that is defined keeps the parameters that its body has.
		if !e.Is(ast.Defined) || !t.IsFunc() || len(t.Sig.Params) == len(e.Type.Sig.Params) {
			e.Type = c.types.Composite(t, e.Type)
		}
	case e.Implicit && t.Sig.Result.IsVoid():
		c.warnf(diag.Declarations, d.Pos, "conflicting types for '%s', which was implicitly declared to return 'int'", e.Name)
		e.Type = t
	default:
		c.conflict(d, t, e.Type, e.Pos)
		return false
	}
	switch {
	case linkage == ast.Internal && e.Linkage == ast.External && (e.exported || !e.Is(ast.Inline)):
		c.errorf(d.Pos, "static declaration of '%s' follows a non-static one", e.Name)
		c.notef(e.Pos, "the previous declaration is here")
	case linkage == ast.Internal:
		e.Linkage = linkage
	case e.Linkage == ast.Internal && !t.IsFunc() && c.policy == nil && c.lookup(d.Name).entity != e:
		c.errorf(d.Pos, "'%s' is static, but a local declaration hides that, so this one is external", e.Name)
		c.notef(e.Pos, "the previous declaration is here")
	case e.Linkage == ast.Internal && s.storage != token.Extern && !t.IsFunc():
		c.errorf(d.Pos, "non-static declaration of '%s' follows a static one", e.Name)
		c.notef(e.Pos, "the previous declaration is here")
	}
	if s.threadLocal != e.Is(ast.ThreadLocal) {
		c.errorf(d.Pos, "'%s' is thread-local in only some of its declarations", e.Name)
	}
	e.Library, e.Implicit = false, false
	return true
}

// repeatTypedef returns the type of a typedef name that is declared again as t
// (C17 6.7p3). As in gcc, an attribute can raise its alignment but not lower it.
func (c *Checker) repeatTypedef(d *Declarator, t *types.Type, old *symbol) *types.Type {
	switch {
	case !types.Compatible(old.typ, t) || !types.Same(old.typ, t):
		c.conflict(d, t, old.typ, old.pos)
	case t.IsVariablyModified():
		c.errorf(d.Pos, "redefinition of '%s', which has a variably modified type", c.names.Text(d.Name))
		c.notef(old.pos, "the previous declaration is here")
	case !old.typ.IsInvalid() && (!t.Realigned || t.Align() < old.typ.Align()):
		if t.MayAlias {
			return c.types.Aliasing(old.typ)
		}
		return old.typ
	}
	return t
}

func (c *Checker) conflict(d *Declarator, t, old *types.Type, oldPos source.Pos) {
	c.errorf(d.Pos, "conflicting types for '%s': '%s' here, '%s' before", c.names.Text(d.Name), t, old)
	c.notef(oldPos, "the previous declaration is here")
}

func (c *Checker) checkFirstDefinition(e *Entity, pos source.Pos) {
	if e.Is(ast.Defined) && !e.Is(ast.Tentative) {
		c.reportRedefinition(e, pos)
	}
}

func (c *Checker) reportRedefinition(e *Entity, pos source.Pos) {
	c.errorf(pos, "redefinition of '%s'", e.Name)
	c.notef(e.Pos, "the previous definition is here")
}
