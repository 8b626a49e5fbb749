// Package attr is the table of attributes, in GNU's syntax and in that of C23.
//
// The attributes of one declaration are gathered in a [Set]. After
//
//	__attribute__((noinline, unused, aligned(32)))
//
// the set has the flag NoInline, which goes on into the typed tree, the trait Unused, which
// only the checker needs, and an Align of 32. The checker evaluates the arguments, and
// applies the set to what is being declared.
package attr

import (
	"cmp"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/format"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// Traits are the attributes without arguments that have no place in ast.Flags.
type Traits uint16

// The traits.
const (
	Packed Traits = 1 << iota
	MayAlias
	TransparentUnion
	GNUInline
	Unused
	Deprecated
	MustUse
	Unavailable
	PackedLate // packed came after aligned, which makes gcc ignore it on an enum
)

// A Set gathers the GNU and C23 attributes of a declaration or a type.
type Set struct {
	Flags      ast.Flags
	Traits     Traits
	Format     format.Spec
	Priority   uint16
	Align      int32 // the greatest that is asked for
	LastAlign  int32 // the one that gcc applies last
	VectorSize int32
	Mode       token.Name
	Cleanup    token.Name
	Alias      token.Name
}

// Merge adds b to a. Where the order matters, b is applied later.
func (a *Set) Merge(b *Set) {
	if *b == (Set{}) {
		return
	}
	a.Flags |= b.Flags
	a.Traits |= b.Traits
	a.Priority = max(a.Priority, b.Priority)
	a.SetAligned(b.Align)
	a.SetAligned(b.LastAlign)
	a.VectorSize = max(a.VectorSize, b.VectorSize)
	a.Mode = cmp.Or(b.Mode, a.Mode)
	a.Cleanup = cmp.Or(b.Cleanup, a.Cleanup)
	a.Alias = cmp.Or(b.Alias, a.Alias)
	if b.Format.Style != format.None {
		a.Format = b.Format
	}
}

// Prepend adds the attributes b, which gcc applies before those that a has.
func (a *Set) Prepend(b Set) {
	b.Merge(a)
	*a = b
}

// SetAligned applies a request for an alignment of n bytes. Zero asks for nothing.
func (a *Set) SetAligned(n int32) {
	if n != 0 {
		a.Align, a.LastAlign = max(a.Align, n), n
	}
}

// Form tells the parser how to read the arguments of an attribute.
type Form uint8

// The forms of attribute.
const (
	SkipArguments Form = iota // they do not matter
	Expressions               // all are expressions
	WordFirst                 // an identifier, then expressions

	Unsupported // ignoring it would change the program's meaning
	Unknown
)

// Name removes the underscores from __name__.
func Name(name string) string {
	if len(name) > 4 && strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__") {
		return name[2 : len(name)-2]
	}
	return name
}

// Describe is the table of attributes. It says how to read the arguments of one, and what it adds to a Set.
func Describe(name string) (Form, ast.Flags, Traits) {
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
		return SkipArguments, 0, Packed
	case "may_alias":
		return SkipArguments, 0, MayAlias
	case "transparent_union":
		return SkipArguments, 0, TransparentUnion
	case "gnu_inline":
		return SkipArguments, 0, GNUInline
	case "unused", "maybe_unused", "used":
		return SkipArguments, 0, Unused
	case "deprecated":
		return SkipArguments, 0, Deprecated
	case "unavailable":
		return SkipArguments, 0, Unavailable
	case "warn_unused_result", "nodiscard":
		return SkipArguments, 0, MustUse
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
		return Unsupported, 0, 0
	}
	return Unknown, 0, 0
}

// Has reports whether an attribute is supported.
func Has(name string) bool {
	form, _, _ := Describe(Name(name))
	return form < Unsupported
}

// StandardDate returns the value of __has_c_attribute for an attribute of C23, or 0.
func StandardDate(name string) int {
	switch name {
	case "deprecated", "fallthrough", "maybe_unused", "nodiscard", "noreturn", "Noreturn", "reproducible", "unsequenced":
		return 202311
	}
	return 0
}

// Mode returns the kind of type that a machine mode stands for, such as SI in mode(SI), or KindInvalid.
// If complex is set, the mode is a complex number with parts of that kind.
func Mode(name string) (kind types.Kind, complex bool) {
	kind = types.KindInvalid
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
	return kind, complex
}
