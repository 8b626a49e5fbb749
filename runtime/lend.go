package runtime

import (
	"slices"
	"sync"
)

// A stack and its guards take several mappings, too many for each of a crowd of programs
// to keep. Such a program puts its stack down between calls, for any other to pick up.

const maxSpareStacks = 32

var spare struct {
	sync.Mutex
	stacks []stack
}

// PutStackDown leaves the machine without a stack. No call may be running, and none may
// start before [Machine.PickStackUp].
func (m *Machine) PutStackDown() {
	spare.Lock()
	defer spare.Unlock()
	if len(spare.stacks) == maxSpareStacks {
		_ = spare.stacks[0].free() // it is ours, so this cannot fail
		spare.stacks = spare.stacks[1:]
	}
	spare.stacks, m.stack = append(spare.stacks, m.stack), stack{}
}

// PickStackUp gives the machine a stack of the size that it had.
func (m *Machine) PickStackUp() (err error) {
	spare.Lock()
	defer spare.Unlock()
	for i, s := range slices.Backward(spare.stacks) {
		if int(s.usable.size()) == m.stackSize {
			m.stack, spare.stacks = s, slices.Delete(spare.stacks, i, i+1)
			return nil
		}
	}
	m.stack, err = newStack(m.stackSize)
	return err
}

// Remains returns a function that frees the machine's present stack, for use in place of
// Close once the machine is out of reach.
func (m *Machine) Remains() (free func()) {
	s := m.stack
	return func() { _ = s.free() } // it is ours, so this cannot fail
}

// Crowded reports whether so many programs were open before this one that it should
// keep no stack between calls.
func (m *Memory) Crowded() bool { return m.crowded }
