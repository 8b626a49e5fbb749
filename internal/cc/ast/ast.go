// Package ast defines the typed tree, which is a C translation unit after checking.
//
// The tree is lower than the source. Names are resolved, constant expressions are folded, and
// conversions are explicit. Typedefs, sizeof, _Generic, a[i], p->m, the sizes of variable-length
// arrays and most builtins have been rewritten into the few nodes here, with hidden locals where
// a value is needed twice. Code that a constant condition rules out is dropped. For example,
// if p points to a structure whose member n is a long, and c is a char, then
//
//	p->n = c;
//
// is an Assign, whose target is a Member of a Deref of p, and whose value is a Convert of c.
//
// A checked tree is read-only. A leaf may be shared, but any other node has one parent. The
// checker bounds the depth of a tree (see MaxDepth), so it may be walked recursively.
package ast

import (
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// MaxDepth bounds, to within a small factor, the depth of a tree. It matters for
// chains that the source writes flat, such as a+b+c+… and else-if ladders.
const MaxDepth = 100_000

// A Unit is the result of checking a source file, or one more input of a session.
type Unit struct {
	// Objects lists, in order of ID, the functions and static objects that this
	// input defines or refers to for the first time; mere declarations are left
	// out. IDs start at 0 and continue across the inputs of a session.
	Objects []*Object

	// Completed lists objects from earlier inputs that this one defines or, at
	// a prompt, undefines.
	Completed []*Object

	// ReadsReturnAddress says that it uses __builtin_return_address.
	ReadsReturnAddress bool

	// Overlays holds the records that it may lay over memory of another type: those
	// that a union holds or points to, and those that it points to by a conversion,
	// other than of a null pointer or the result of an allocator. Those in the type of
	// a converted function count too, as do all that the members of any of these lead to.
	Overlays []types.Key
}

// ObjectKind says what an Object is.
type ObjectKind uint8

// The kinds of object.
const (
	VarObject    ObjectKind = iota // a variable or compound literal with static or thread storage
	FuncObject                     // a function
	StringObject                   // a string literal
)

// Linkage is the linkage of an Object (C17 6.2.2).
type Linkage uint8

// The linkages.
const (
	NoLinkage Linkage = iota // static locals and literals; Name is not unique
	Internal
	External
)

// An Object is a function or a piece of data that has a fixed address. All the
// declarations of one entity in a unit share one Object.
type Object struct {
	Name   string // as the source spells it; empty for a literal
	Symbol string // for linking: Name, unless an asm label renames it
	Type   *types.Type

	Func  *Func   // the definition of a function, or nil
	Init  *Init   // the initial value of data; nil means all zeros
	Alias *Object // attribute alias: this object is another name for Alias

	// Refs lists, once each, the objects that the body or initialiser mentions.
	Refs []*Object

	// Size is the number of bytes of defined data. It exceeds Type.Size() if a
	// flexible array member is initialised.
	Size  int64
	Align int32

	ID      int32      // dense; see Unit.Objects. -1 if unlisted
	Pos     source.Pos // the definition, or else the first declaration
	UsePos  source.Pos // the first reference
	Kind    ObjectKind
	Linkage Linkage
	Flags   Flags

	// Priority orders constructors (low first) and destructors (low last). It
	// is 65535 if the attribute gives none.
	Priority uint16
}

// Flags is a set of facts about an Object.
type Flags uint32

// The flags. AddrTaken, Escapes and Written describe this unit only.
const (
	Defined     Flags = 1 << iota // this unit provides the body, the storage or an alias
	Tentative                     // defined without an initialiser
	ReadOnly                      // a const object or a string literal
	ThreadLocal                   // _Thread_local
	Weak                          // yields to another definition; null if undefined

	// InlineOnly marks a C99 inline definition or a GNU extern inline one. It
	// may be used by this unit, but does not define the symbol for others.
	InlineOnly

	AddrTaken // under an AddrOf or in a Reloc; a direct call does not count
	Escapes   // as AddrTaken, but subscripting an array, a[i], does not count
	Written   // assigned by name, in whole or part; says nothing if Escapes

	Inline        // declared inline
	AlwaysInline  // attribute always_inline
	NoInline      // attribute noinline or noipa
	NoReturn      // never returns
	ReturnsTwice  // setjmp and its kin
	Cold          // attribute cold
	Pure          // attribute pure
	Const         // attribute const
	Constructor   // runs before main
	Destructor    // runs at exit
	Wraps         // compiled as with -fwrapv
	AliasesFreely // compiled as with -fno-strict-aliasing

	Uninterruptible // in the built-in library: cancellation waits until it returns
)

// Is reports whether o has any of the flags f.
func (o *Object) Is(f Flags) bool { return o.Flags&f != 0 }

// A Func is the definition of a function.
type Func struct {
	// Params receive the arguments, in order and in the types that they are
	// passed in. Conversions for old-style parameters are part of Body.
	Params []*Local
	Locals []*Local // by Local.Index; parameters included
	Labels []*Label // by Label.Index; case labels included

	// AddrLabels lists the labels whose address is taken. The value of
	// &&AddrLabels[i] is the constant i+1.
	AddrLabels []*Label

	// Body may run off its end, which returns an unspecified value. The body of
	// main ends with an explicit return 0.
	Body *Block
	End  source.Pos // the closing brace

	CallsPointer bool // calls a function through a pointer
	CallsSetjmp  bool // calls a ReturnsTwice function
	// AcrossSetjmp counts the leading Locals that may hold a value during such
	// a call. The others are declared after the last one, with no goto to lead
	// past their declarations.
	AcrossSetjmp int32
}

// A Local is a parameter, an automatic variable or a hidden temporary.
type Local struct {
	Name  string // empty for a temporary
	Type  *types.Type
	Pos   source.Pos
	Index int32
	Align int32

	// BlockStart and BlockEnd bound the Locals of the block whose end ends this
	// one's life, those of inner blocks included. Two locals whose bounds do not
	// overlap are never alive together. BlockEnd is zero if it lives for the
	// whole call.
	BlockStart, BlockEnd int32

	// AddrTaken is set if the local or a part of it is under an AddrOf, which
	// includes the decay of an array.
	AddrTaken bool
	Register  bool // declared register
}

// An Init is the initial value of an object, with designators and overriding
// resolved. Offsets count bytes from the start of the object. Each list is
// sorted by offset.
//
// A static initialiser has only Runs and Relocs, over a background of zeros.
// An automatic one has no Relocs: clear the object if Zero is set, copy the
// Runs, then perform the Stores.
type Init struct {
	Runs   []Run
	Relocs []Reloc
	Stores []Store
	Zero   bool
}

// A Run is a stretch of constant bytes. Runs do not overlap.
type Run struct {
	Offset int64
	Bytes  []byte
}

// A Reloc sets the eight bytes at Offset to the address of Target plus Addend.
// Apply it after the Runs.
type Reloc struct {
	Offset int64
	Target *Object
	Addend int64
}

// A Store puts the value X, of any type but an array, at Offset. If BitField is
// set, Offset already includes BitField.Offset.
type Store struct {
	Offset   int64
	BitField *types.Field
	X        Expr
}
