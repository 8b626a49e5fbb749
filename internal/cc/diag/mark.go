package diag

import "slices"

// A Mark is the state of a List at some time.
type Mark struct {
	items, errors int
	pragmas       pragmaHistory
}

// Mark returns the present state.
func (l *List) Mark() Mark {
	m := Mark{len(l.items), l.errors, l.pragmas}
	m.pragmas.pushed = slices.Clone(l.pragmas.pushed)
	return m
}

// Since returns the diagnostics that were reported after m, and how many are errors.
func (l *List) Since(m Mark) (reported []Diagnostic, errors int) {
	return l.items[m.items:], l.errors - m.errors
}

// Rewind forgets the diagnostics and the pragmas after m.
func (l *List) Rewind(m Mark) {
	l.items, l.errors = slices.Clip(l.items[:m.items]), m.errors
	l.RewindPragmas(m)
}

// RewindPragmas forgets only the pragmas after m.
func (l *List) RewindPragmas(m Mark) {
	l.pragmas = m.pragmas
	l.pragmas.pushed = slices.Clone(m.pragmas.pushed)
}
