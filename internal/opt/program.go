package opt

import "minijit/internal/ir"

// Program is the optimiser's view of everything outside the function at hand.
// An Optimizer remembers what it learns about callees, so it must be replaced
// when a body or the attributes of a symbol change.
type Program interface {
	ir.Symbols

	// Body resets f and builds in it the clean, unoptimised code of a
	// function, with the branch counts seen so far as edge weights. It reports
	// false if there is no such code.
	Body(fn ir.Sym, f *ir.Func) bool

	// BodySize estimates the number of instructions that Body would build. It
	// is zero if there is no body.
	BodySize(fn ir.Sym) int

	// AppendCallees appends the functions that fn may call, with ir.AnyPointee
	// for a call through a pointer. Those of ir.AnyPointee are the functions
	// whose addresses are taken. Only the sizes of frames depend on the answer.
	AppendCallees(callees []ir.Sym, fn ir.Sym) []ir.Sym

	// AppendCallers appends every function that calls fn. It reports false if fn may
	// be reached in any other way than by a direct call in the Body of one of them.
	AppendCallers(callers []ir.Sym, fn ir.Sym) ([]ir.Sym, bool)

	// ReadOnlyData returns the 1, 2, 4 or 8 bytes at an offset in a
	// SymReadOnly object. It reports false if they are out of bounds or hold
	// only part of an address.
	ReadOnlyData(object ir.Sym, offset int64, size int) (Datum, bool)

	// LikelyCallee returns the function that an indirect call nearly always
	// reached. The call is named by its value in the unoptimised code of caller.
	LikelyCallee(caller ir.Sym, call ir.Value) (ir.Sym, bool)

	// Routine returns a library routine that the optimiser may recognise, or
	// call from caller. It must refuse if caller is part of that routine.
	Routine(r Routine, caller ir.Sym) (ir.Sym, bool)

	// NewTable returns a SymReadOnly object, aligned to 8, that holds a copy
	// of data. It may refuse.
	NewTable(data []byte) (ir.Sym, bool)
}

// Datum is a scalar in read-only memory: plain bits, or an address.
type Datum struct {
	Bits      int64 // little-endian and zero-extended; for an address, the offset from Sym
	Sym       ir.Sym
	IsAddress bool
}

// A Routine is the name of a function of the C library, with the standard's signature.
type Routine string

// The routines that passes recognise or introduce.
const (
	Malloc  Routine = "malloc"
	Calloc  Routine = "calloc"
	Free    Routine = "free"
	Memset  Routine = "memset"
	Memmove Routine = "memmove"
	Sin     Routine = "sin"
	Cos     Routine = "cos"
	SinCos  Routine = "__sine_and_cosine" // returns both, as two results
)
