package ir

// An instruction may carry promises, which come from the source language. A
// program that breaks one is undefined from there on, even if nothing uses the
// value, so a pass may rely on a promise wherever its instruction has run.
//
//   - NoWrap promises that signed arithmetic does not overflow.
//   - The Alias tag of a Load promises that the memory has that type. A Store
//     gives memory the type of its own tag, whatever it had (C17 6.5p6). So tags
//     that exclude each other let a load pass an earlier store. They never let a
//     store pass another store, or an earlier load, in any kind of object.
//   - A tag's offset promises that the record around the member exists.
//   - PtrAdd promises that its result is used to reach only the object that its
//     pointer does. That binds the accesses and not the addition, which may run
//     anywhere. But a pointer cannot stand for another just because they are
//     equal: the end of one object may be the start of the next.
//   - Restrict promises that a byte which is written during the call, and is reached
//     through a pointer based on this one, is reached in no other way (C17 6.7.3.1).
//     It says nothing of what comes before or after the call, so it is lost when
//     the function is inlined.
//
// The source vouches for a promise only where and when it ran the instruction.
// This file is the one home of what follows from that:
//
//	a pass that                                 calls          and then
//	runs an instruction where it might not run  Speculate      its promise is only Tentative
//	gives arithmetic other operands             Regroup        it promises nothing
//	invents an access whose value matters       Unpromised     there is no tag
//	uses one result in place of another         CanStandFor    which must promise no more
//	makes one access of two                     Merge          it promises what both did
//
// A result that is cached for later instructions stands for them, so the key of
// the cache includes the promises that the result relied on. A rewrite may put
// NoWrap on a new instruction only if the promises of the old ones imply it.
//
// For example, in "if (c) y = x + 1" the sum promises not to overflow only if c is
// true. A pass that computes it ahead of the test must call Speculate. Otherwise a
// later pass could conclude that x is below the largest int even where c is false.
//
// Breaking a Tentative promise is not undefined. A load then gives poison: a value
// that is fixed but arbitrary, as is all that is computed from it. Poison may be
// compared and branched on, but it must not decide what the program does.
// Arithmetic simply wraps, and nothing may be learnt from it: a range that was
// worked out from its promise would outlive it, and spread to sound values.

// Speculate weakens the promises of in, which is to run where or when the source
// might not have run it.
func (in *Inst) Speculate() {
	switch {
	case in.Op == Load:
		in.Flags = in.Access().Speculate().Flags
	case in.Flags&NoWrap != 0:
		in.Flags = in.Flags&^NoWrap | Tentative
	}
}

// Regroup drops the promise of arithmetic that is to work on other values than it
// did in the source.
func (in *Inst) Regroup() { in.Flags &^= NoWrap | Tentative }

// Speculate returns the description of a load like a that the source might not
// have made. Its value may be used only where the source did make it.
func (a Access) Speculate() Access {
	if a.Alias != 0 {
		a.Flags |= Tentative
	}
	return a
}

// Unpromised returns the description of an access like a that is right whatever
// type the memory has.
func (a Access) Unpromised() Access { return Access{Width: a.Width, Flags: a.Flags &^ Tentative} }

// IsTentative reports whether a load says nothing about the type of the memory.
func (a Access) IsTentative() bool { return a.Flags&Tentative != 0 }

// CanStandFor reports whether the result of in may replace that of other, which
// computes the same. NoWrap does not spread to arithmetic that never had it, since
// programs that overflow in spite of it count on their unsigned sums at least.
func (in *Inst) CanStandFor(other *Inst) bool {
	if in.Op == Load {
		return in.Access().CanStandFor(other.Access())
	}
	allowed := other.Flags | Tentative
	if other.Flags&Tentative != 0 {
		allowed |= NoWrap
	}
	return in.Flags&^allowed == 0
}

// CanStandFor reports whether what the access a loaded or stored may replace the
// result of a later load of the same bytes: it is not poison unless that is.
func (a Access) CanStandFor(load Access) bool {
	return !a.IsTentative() || a.Alias.Common(load.Alias) == a.Alias
}

// Merge returns the description of one access that does the work of either a or
// b, which have the same width.
func (a Access) Merge(b Access) Access {
	a.Flags, a.Alias = a.Flags|b.Flags, a.Alias.Common(b.Alias)
	if a.Alias == 0 {
		return a.Unpromised()
	}
	return a
}
