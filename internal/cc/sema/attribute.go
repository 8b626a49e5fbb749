package sema

import (
	"math"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// traits are the attributes without arguments that have no place in ast.Flags.
type traits uint16

const (
	packed traits = 1 << iota
	mayAlias
	transparentUnion
	gnuInline
	unused
	deprecated
	mustUse
	unavailable
	packedLate // packed came after aligned, which makes gcc ignore it on an enum
)

// Attributes gathers the GNU and C23 attributes of a declaration or a type.
type Attributes struct {
	flags      ast.Flags
	traits     traits
	format     formatSpec
	priority   uint16
	align      int32 // the greatest that is asked for
	lastAlign  int32 // the one that gcc applies last
	vectorSize int32
	mode       token.Name
	cleanup    token.Name
	alias      token.Name
}

// merge adds b to a. Where the order matters, b is applied later.
func (a *Attributes) merge(b *Attributes) {
	if *b == (Attributes{}) {
		return
	}
	a.flags |= b.flags
	a.traits |= b.traits
	a.priority = max(a.priority, b.priority)
	a.setAligned(b.align)
	a.setAligned(b.lastAlign)
	a.vectorSize = max(a.vectorSize, b.vectorSize)
	a.mode = max(a.mode, b.mode)
	a.cleanup = max(a.cleanup, b.cleanup)
	a.alias = max(a.alias, b.alias)
	if b.format.style != noFormat {
		a.format = b.format
	}
}

// Prepend adds the attributes b, which gcc applies before those that a has.
func (a *Attributes) Prepend(b Attributes) {
	b.merge(a)
	*a = b
}

// ofType returns those of the attributes that can belong to a type that is not
// being defined, and warns if that leaves any out.
func (c *Checker) ofType(a *Attributes, pos source.Pos) Attributes {
	kept := Attributes{traits: a.traits & mayAlias, format: a.format, align: a.align, lastAlign: a.lastAlign, vectorSize: a.vectorSize, mode: a.mode}
	if kept != *a {
		c.warnf(diag.Attributes, pos, "an attribute in this place belongs to the type, and is ignored")
	}
	return kept
}

// AttributeForm tells the parser how to read the arguments of an attribute.
type AttributeForm uint8

// The forms of attribute.
const (
	SkipArguments AttributeForm = iota // they do not matter
	Expressions                        // all are expressions
	WordFirst                          // an identifier, then expressions

	unsupportedAttribute // ignoring it would change the program's meaning
	unknownAttribute
)

// attributeName removes the underscores from __name__.
func attributeName(name string) string {
	if len(name) > 4 && strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__") {
		return name[2 : len(name)-2]
	}
	return name
}

// describeAttribute is the table of attributes.
func describeAttribute(name string) (AttributeForm, ast.Flags, traits) {
	switch name {
	case "aligned", "vector_size", "alias", "optimize":
		return Expressions, 0, 0
	case "constructor":
		return Expressions, ast.Constructor, 0
	case "destructor":
		return Expressions, ast.Destructor, 0
	case "mode", "cleanup", "format":
		return WordFirst, 0, 0
	case "noreturn", "_Noreturn":
		return SkipArguments, ast.NoReturn, 0
	case "always_inline":
		return SkipArguments, ast.AlwaysInline, 0
	case "noinline", "noipa":
		return SkipArguments, ast.NoInline, 0
	case "minijit_uninterruptible":
		return SkipArguments, ast.Uninterruptible | ast.NoInline, 0
	case "returns_twice":
		return SkipArguments, ast.ReturnsTwice, 0
	case "cold":
		return SkipArguments, ast.Cold, 0
	case "pure":
		return SkipArguments, ast.Pure, 0
	case "const":
		return SkipArguments, ast.Const, 0
	case "weak":
		return SkipArguments, ast.Weak, 0
	case "packed":
		return SkipArguments, 0, packed
	case "may_alias":
		return SkipArguments, 0, mayAlias
	case "transparent_union":
		return SkipArguments, 0, transparentUnion
	case "gnu_inline":
		return SkipArguments, 0, gnuInline
	case "unused", "maybe_unused", "used":
		return SkipArguments, 0, unused
	case "deprecated":
		return SkipArguments, 0, deprecated
	case "unavailable":
		return SkipArguments, 0, unavailable
	case "warn_unused_result", "nodiscard":
		return SkipArguments, 0, mustUse
	case "access", "alloc_align", "alloc_size", "artificial", "assume_aligned", "cdecl", "common",
		"designated_init", "error", "externally_visible", "fallthrough", "fastcall", "flatten", "format_arg",
		"gcc_struct", "hot", "leaf", "malloc", "no_icf", "no_instrument_function", "no_reorder", "no_sanitize",
		"no_sanitize_address", "no_sanitize_thread", "no_sanitize_undefined", "no_split_stack",
		"no_stack_protector", "noclone", "nocommon", "nonnull", "nonstring", "noplt", "nothrow",
		"regparm", "reproducible", "retain", "returns_nonnull", "sentinel", "simd", "stdcall", "sysv_abi",
		"target", "target_clones", "tls_model", "unsequenced", "visibility", "warning":
		return SkipArguments, 0, 0 // hints, which a compiler is free to pass over
	case "copy", "ifunc", "interrupt", "ms_abi", "ms_struct", "naked", "scalar_storage_order", "section",
		"symver", "weakref", "ext_vector_type":
		return unsupportedAttribute, 0, 0
	}
	return unknownAttribute, 0, 0
}

// HasAttribute reports whether an attribute is supported.
func HasAttribute(name string) bool {
	form, _, _ := describeAttribute(attributeName(name))
	return form < unsupportedAttribute
}

// StandardAttributeDate returns the value of __has_c_attribute for an attribute of C23, or 0.
func StandardAttributeDate(name string) int {
	switch name {
	case "deprecated", "fallthrough", "maybe_unused", "nodiscard", "noreturn", "Noreturn", "reproducible", "unsequenced":
		return 202311
	}
	return 0
}

// IsKnownAttribute reports whether [[vendor::name]] means anything, and warns if
// not. vendor is NoName if there is no prefix.
func (c *Checker) IsKnownAttribute(vendor token.Name, tok token.Token) bool {
	name, prefix := attributeName(c.names.Text(tok.Name)), attributeName(c.names.Text(vendor))
	switch {
	case prefix == "gnu", prefix == "" && StandardAttributeDate(name) != 0:
		return true
	case prefix != "":
		c.warnf(diag.Attributes, tok.Pos, "unknown attribute '%s::%s' is ignored", prefix, name)
	case HasAttribute(name):
		c.warnf(diag.Attributes, tok.Pos, "attribute '%s' is ignored; did you mean 'gnu::%s'?", name, name)
	default:
		c.warnf(diag.Attributes, tok.Pos, "unknown attribute '%s' is ignored", name)
	}
	return false
}

// Attribute adds the attribute called tok to a. Unless the result is
// SkipArguments, a call of AttributeArguments must follow.
func (c *Checker) Attribute(a *Attributes, tok token.Token) AttributeForm {
	name := attributeName(c.names.Text(tok.Name))
	form, flags, traits := describeAttribute(name)
	if traits&^a.traits&packed != 0 && a.align != 0 {
		traits |= packedLate
	}
	a.flags |= flags
	a.traits |= traits
	switch form {
	case unsupportedAttribute:
		c.errorf(tok.Pos, "attribute '%s' is not supported", name)
	case unknownAttribute:
		c.warnf(diag.Attributes, tok.Pos, "unknown attribute '%s' is ignored", name)
	default:
		return form
	}
	return SkipArguments
}

// AttributeArguments completes the attribute called tok.
func (c *Checker) AttributeArguments(a *Attributes, tok token.Token, word token.Name, args []ast.Expr) {
	switch name := attributeName(c.names.Text(tok.Name)); {
	case name == "aligned" && len(args) == 0:
		a.setAligned(16)
	case name == "aligned" && len(args) == 1:
		a.setAligned(c.alignment(args[0]))
	case name == "vector_size" && len(args) == 1:
		a.vectorSize = int32(c.boundedConstant(args[0], "vector size", 1, 1<<12))
	case (name == "constructor" || name == "destructor") && len(args) <= 1:
		if len(args) == 1 {
			a.priority = uint16(c.boundedConstant(args[0], "priority", 1, math.MaxUint16))
		}
	case name == "alias" && len(args) == 1 && stringObject(args[0]) != nil:
		a.alias = c.names.Intern(stringText(stringObject(args[0])))
	case name == "optimize":
		for _, arg := range args {
			if list := stringObject(arg); list != nil {
				a.flags |= c.optimizeFlags(stringText(list), arg.Pos())
			}
		}
	case name == "mode" && word != token.NoName:
		a.mode = word
	case name == "cleanup" && word != token.NoName:
		a.cleanup = word
	case name == "format" && len(args) == 2:
		a.format = formatSpec{
			style:  formatStyleOf(attributeName(c.names.Text(word))),
			format: uint8(c.boundedConstant(args[0], "argument number", 1, math.MaxUint8)),
			first:  uint8(c.boundedConstant(args[1], "argument number", 0, math.MaxUint8)),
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
	name := attributeName(c.names.Text(mode))
	kind, complex := types.KindInvalid, false
	switch name {
	case "QI", "byte":
		kind = types.KindSChar
	case "HI":
		kind = types.KindShort
	case "SI":
		kind = types.KindInt
	case "DI", "word", "pointer", "unwind_word":
		kind = types.KindLong
	case "TI":
		kind = types.KindInt128
	case "SF", "SC":
		kind, complex = types.KindFloat, name == "SC"
	case "DF", "DC":
		kind, complex = types.KindDouble, name == "DC"
	case "XF", "XC":
		kind, complex = types.KindLongDouble, name == "XC"
	case "TF", "TC":
		kind, complex = types.KindFloat128, name == "TC"
	}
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
