package runtime

import (
	"iter"
	"math/bits"
)

// LastSignal is the highest number that a signal can have.
const LastSignal Signal = 64

// A SignalSet is the kernel's sigset_t: signal n is bit n-1.
type SignalSet uint64

// ReservedSignals are those of faults and of cancellation, which machines and Go's
// runtime cannot do without.
const ReservedSignals SignalSet = (1<<SIGILL | 1<<SIGTRAP | 1<<SIGABRT | 1<<SIGBUS | 1<<SIGFPE | 1<<SIGSEGV | 1<<cancelSignal) >> 1

// ThreadSignals are 32 and 33, which glibc keeps for its threads.
const ThreadSignals SignalSet = 3 << 31

// An Inheritance is what a process got from its parent, and Go's runtime has covered up.
type Inheritance struct {
	Ignored, Blocked SignalSet
	Closed           [3]bool // of the standard descriptors
}

// Default returns the disposition of a signal that a program has left at its default.
// The SIGPIPE of a failed write is let pass, as the built-in library answers that with an exit status.
func (s Signal) Default() Disposition {
	const sigPIPE = 13
	if s == sigPIPE {
		return IgnoreOwn
	}
	return DefaultAction
}

// Set returns the set that holds only s.
func (s Signal) Set() SignalSet { return 1 << (s - 1) }

// Has reports whether the set holds a signal.
func (s SignalSet) Has(signal Signal) bool { return s&signal.Set() != 0 }

// First returns the lowest signal of a set that is not empty.
func (s SignalSet) First() Signal { return Signal(bits.TrailingZeros64(uint64(s)) + 1) }

// All yields the signals of the set, lowest first.
func (s SignalSet) All() iter.Seq[Signal] {
	return func(yield func(Signal) bool) {
		for rest := s; rest != 0 && yield(rest.First()); {
			rest &= rest - 1
		}
	}
}
