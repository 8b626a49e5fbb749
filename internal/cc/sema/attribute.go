package sema

import (
	"math"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/format"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// ofType returns those of the attributes that can belong to a type that is not
// being defined, and warns if that leaves any out.
func (c *Checker) ofType(a *attr.Set, pos source.Pos) attr.Set {
	kept := attr.Set{Traits: a.Traits & attr.MayAlias, Format: a.Format, Align: a.Align, LastAlign: a.LastAlign, VectorSize: a.VectorSize, Mode: a.Mode}
	if kept != *a {
		c.warnf(diag.Attributes, pos, "an attribute in this place belongs to the type, and is ignored")
	}
	return kept
}

// IsKnownAttribute reports whether [[vendor::name]] means anything, and warns if
// not. vendor is NoName if there is no prefix.
func (c *Checker) IsKnownAttribute(vendor token.Name, tok token.Token) bool {
	name, prefix := attr.Name(c.names.Text(tok.Name)), attr.Name(c.names.Text(vendor))
	switch {
	case prefix == "gnu", prefix == "" && attr.StandardDate(name) != 0:
		return true
	case prefix != "":
		c.warnf(diag.Attributes, tok.Pos, "unknown attribute '%s::%s' is ignored", prefix, name)
	case attr.Has(name):
		c.warnf(diag.Attributes, tok.Pos, "attribute '%s' is ignored; did you mean 'gnu::%s'?", name, name)
	default:
		c.warnf(diag.Attributes, tok.Pos, "unknown attribute '%s' is ignored", name)
	}
	return false
}

// Attribute adds the attribute called tok to a. Unless the result is
// SkipArguments, a call of AttributeArguments must follow.
func (c *Checker) Attribute(a *attr.Set, tok token.Token) attr.Form {
	name := attr.Name(c.names.Text(tok.Name))
	form, flags, traits := attr.Describe(name)
	if traits&^a.Traits&attr.Packed != 0 && a.Align != 0 {
		traits |= attr.PackedLate
	}
	a.Flags |= flags
	a.Traits |= traits
	switch form {
	case attr.Unsupported:
		c.errorf(tok.Pos, "attribute '%s' is not supported", name)
	case attr.Unknown:
		c.warnf(diag.Attributes, tok.Pos, "unknown attribute '%s' is ignored", name)
	default:
		return form
	}
	return attr.SkipArguments
}

// AttributeArguments completes the attribute called tok.
func (c *Checker) AttributeArguments(a *attr.Set, tok token.Token, word token.Name, args []ast.Expr) {
	switch name := attr.Name(c.names.Text(tok.Name)); {
	case name == "aligned" && len(args) == 0:
		a.SetAligned(16)
	case name == "aligned" && len(args) == 1:
		a.SetAligned(c.alignment(args[0]))
	case name == "vector_size" && len(args) == 1:
		a.VectorSize = int32(c.boundedConstant(args[0], "vector size", 1, 1<<12))
	case (name == "constructor" || name == "destructor") && len(args) <= 1:
		if len(args) == 1 {
			a.Priority = uint16(c.boundedConstant(args[0], "priority", 1, math.MaxUint16))
		}
	case name == "alias" && len(args) == 1 && stringObject(args[0]) != nil:
		a.Alias = c.names.Intern(stringText(stringObject(args[0])))
	case name == "optimize":
		for _, arg := range args {
			if list := stringObject(arg); list != nil {
				a.Flags |= c.optimizeFlags(stringText(list), arg.Pos())
			}
		}
	case name == "mode" && word != token.NoName:
		a.Mode = word
	case name == "cleanup" && word != token.NoName:
		a.Cleanup = word
	case name == "format" && len(args) == 2:
		a.Format = format.Spec{
			Style:  format.StyleOf(attr.Name(c.names.Text(word))),
			Format: uint8(c.boundedConstant(args[0], "argument number", 1, math.MaxUint8)),
			First:  uint8(c.boundedConstant(args[1], "argument number", 0, math.MaxUint8)),
		}
	default:
		c.errorf(tok.Pos, "wrong arguments for attribute '%s'", name)
	}
}

// checkAvailable reports an error if sym has the attribute unavailable.
func (c *Checker) checkAvailable(sym *symbol, pos source.Pos) {
	if sym.unavailable {
		c.reportUnavailable(c.names.Text(sym.name), pos)
	}
}

func (c *Checker) reportUnavailable(name string, pos source.Pos) {
	c.errorf(pos, "'%s' is unavailable", name)
}

// applyMode returns the type of the machine mode that the attribute mode names.
func (c *Checker) applyMode(t *types.Type, mode token.Name, pos source.Pos) *types.Type {
	name := attr.Name(c.names.Text(mode))
	kind, complex := attr.Mode(name)
	switch m := types.Basic(kind); {
	case t.IsInvalid(), t.IsPointer() && kind == types.KindLong:
		return t
	case m.IsInteger() && t.IsInteger():
		return c.types.Qualified(types.Integer(m.Size(), t.IsSigned()), t.Qual)
	case m.IsFloat() && t.IsFloat() && !complex:
		return c.types.Qualified(m, t.Qual)
	case t.IsComplex() && complex:
		return c.types.Qualified(c.types.Complex(m), t.Qual)
	}
	c.errorf(pos, "mode '%s' is not supported for type '%s'", name, t)
	return types.Invalid
}

func (c *Checker) applyVectorSize(elem *types.Type, size int64, pos source.Pos) *types.Type {
	switch {
	case elem.IsInvalid():
	case !elem.IsReal() || elem.Kind == types.KindBool || elem.Size() > 8:
		c.errorf(pos, "vectors of '%s' are not supported", elem)
	case size < elem.Size() || size&(size-1) != 0:
		c.errorf(pos, "vector size %d is not a power of 2 times the size of '%s'", size, elem)
	default:
		return c.types.Qualified(c.types.Vector(elem.Unqualified(), size/elem.Size()), elem.Qual)
	}
	return types.Invalid
}
