package ir

import (
	"cmp"
	"slices"

	"minijit/internal/util/dense"
)

// SlotID names a stack slot.
type SlotID int32

// Slot is a piece of the stack frame.
type Slot struct {
	Size  int64
	Align int32
	Life  Lifetime
	// Escaped says that pointers to the slot may exist that the function's
	// instructions do not show.
	Escaped bool
	// Outer says that the slot already holds data and lies in another frame,
	// at Offset from the function's first parameter. Code that takes over a
	// running loop reaches the old frame this way.
	Outer  bool
	Offset int64
}

// StackAlign is the alignment that a slot can have at a fixed place in the frame.
const StackAlign = 16

// Lifetime says when a slot is in use. Two slots are never in use together if
// their lifetimes are on one clock and do not overlap. The zero Lifetime is the
// whole call.
//
// No instruction marks where a lifetime begins or ends, so lifetimes hold only
// while the accesses to memory are in the order in which they were built. The
// optimiser merges the slots that are to share storage before it moves any.
type Lifetime struct {
	Clock Clock
	dense.Span
}

// Clock names a way of measuring lifetimes. Times on different clocks cannot be compared.
type Clock int32

// The clocks of a function as it is first built. Inlining adds more.
const (
	NoClock        Clock = iota
	ScopeClock           // for variables
	StatementClock       // for temporaries
	NumOwnClocks
)

// SlotSharer decides which slots use the same storage. The zero SlotSharer is ready.
//
// It takes the slots from the largest down. Each joins the first earlier one
// whose storage is free for all its lifetime, which is then called its host:
//
//	{ char a[64]; { int b; } }  { char c[32]; long d; }
//
// Here a hosts c, and d hosts b. A slot starts where its host does, so slots
// that are in use together never have the same host.
type SlotSharer struct {
	hosts     []SlotID // by slot
	byRow     []SlotID
	timetable dense.Timetable
}

// Reset starts on the slots of f, each as its own host.
func (s *SlotSharer) Reset(f *Func) {
	s.hosts = s.hosts[:0]
	for id := range f.Slots {
		s.hosts = append(s.hosts, SlotID(id))
	}
}

// Host returns the slot whose storage a slot uses.
func (s *SlotSharer) Host(id SlotID) SlotID { return s.hosts[id] }

// Share finds hosts for the given slots among themselves, and raises the
// alignments of the hosts to suit their guests. It reorders slots.
func (s *SlotSharer) Share(f *Func, slots []SlotID) {
	// An address that is rounded up at run time suits only the same alignment.
	byKind := func(x, y *Slot) int {
		return cmp.Or(cmp.Compare(x.Life.Clock, y.Life.Clock), cmp.Compare(max(x.Align, StackAlign), max(y.Align, StackAlign)))
	}
	slices.SortFunc(slots, func(a, b SlotID) int {
		x, y := &f.Slots[a], &f.Slots[b]
		return cmp.Or(byKind(x, y), cmp.Compare(y.Size, x.Size), cmp.Compare(a, b))
	})
	for len(slots) > 1 {
		first, n := &f.Slots[slots[0]], 1
		for n < len(slots) && byKind(first, &f.Slots[slots[n]]) == 0 {
			n++
		}
		if first.Life.Clock != NoClock {
			s.shareAlike(f, slots[:n])
		}
		slots = slots[n:]
	}
}

func (s *SlotSharer) shareAlike(f *Func, slots []SlotID) {
	var end int32
	for _, id := range slots {
		end = max(end, f.Slots[id].Life.To)
	}
	s.timetable.Reset(end)
	s.byRow = s.byRow[:0]
	for _, id := range slots {
		row := s.timetable.Book(f.Slots[id].Life.Span)
		if row == len(s.byRow) {
			s.byRow = append(s.byRow, id)
		}
		s.hosts[id] = s.byRow[row]
		host := &f.Slots[s.hosts[id]]
		host.Align = max(host.Align, f.Slots[id].Align)
	}
}
