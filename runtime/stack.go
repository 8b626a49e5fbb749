package runtime

import (
	"fmt"

	"minijit/internal/util/round"
)

// StackFactor is how many times more stack a program gets than Linux would give
// it. That is the margin for frames that are larger than gcc's. Stack that is
// not used costs only addresses.
const StackFactor = 4

// DefaultStackSize is the size of a machine's stack, unless its [Config] gives one
// or the process may have more than the usual 8 MiB.
const DefaultStackSize = StackFactor * 8 << 20

// stackSizeUnder returns the size of a stack that suits the limits of the process
// on its own stack and on its address space.
func stackSizeUnder(stackLimit, spaceLimit uint64) int {
	const (
		unlimited    = 2 << 30 // stands in for no limit, so that a runaway recursion ends
		shareOfSpace = 8
	)
	size := uint64(unlimited)
	if stackLimit < userSpaceEnd/StackFactor {
		size = StackFactor * stackLimit
	}
	return int(max(min(size, spaceLimit/shareOfSpace), DefaultStackSize))
}

const (
	minStackSize = 16 << 10
	guardSize    = 1 << 20
	redZoneSize  = 128
	deepStack    = 32 << 10
	stackAlign   = 64 // enough for any argument type

	// headroom lies above the first frame, where a process has its arguments and
	// environment, so that a small overrun of a local array behaves as it does there.
	headroom = 512
)

// A stack is a C stack with inaccessible memory on both sides.
type stack struct {
	mapping, usable span
	region          *Region // if it is watched
}

func newStack(size int) (stack, error) {
	if size < 0 || uint64(size) >= userSpaceEnd {
		return stack{}, fmt.Errorf("invalid stack size %d", size)
	}
	if size == 0 {
		size = stackSizeUnder(processLimits())
	}
	mapping, usable, err := mapGuarded(round.Up(uintptr(max(size, minStackSize)), PageSize), guardSize, PageSize)
	if err != nil {
		return stack{}, fmt.Errorf("cannot map a stack of %d bytes: %w", size, err)
	}
	return stack{mapping: mapping, usable: usable}, nil
}

// watchStack lets the stack earn huge pages. It waits until C has been seen well down in it,
// so that most programs never pay for the looking.
func (m *Machine) watchStack() {
	m.watchBelow = 0
	m.stack.region = m.pager.watch(m.stack.usable.start, m.stack.usable.end)
}

func (s *stack) free() error {
	if s.region != nil {
		s.region.Release()
	}
	if s.mapping.size() == 0 {
		return nil
	}
	return unmap(s.mapping)
}

func (s *stack) top() uintptr { return s.usable.end - headroom }
func (s *stack) guard() span  { return span{s.mapping.start, s.usable.start} }

func (s *stack) holdsWord(addr uintptr) bool {
	return s.usable.contains(addr) && s.usable.contains(addr+7)
}

// overflows reports whether moving the stack pointer down from top to base leaves no
// room for a call. C may have switched to a stack of its own, whose size is unknown.
func (s *stack) overflows(top, base uintptr) bool {
	return s.mapping.contains(top) && (base > top || base < s.usable.start+redZoneSize)
}
