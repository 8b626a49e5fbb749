package diag

import "slices"

// A Mark is the state of a List at some time.
type Mark struct {
	items, errors, watched int
	pragmas                pragmaHistory
}

// Mark returns the present state.
func (l *List) Mark() Mark {
	m := Mark{len(l.items), l.errors, len(l.watched), l.pragmas}
	m.pragmas.pushed = slices.Clone(l.pragmas.pushed)
	return m
}

// Since returns the diagnostics that were reported after m, and how many are errors.
func (l *List) Since(m Mark) (reported []Diagnostic, errors int) {
	return l.items[m.items:], l.errors - m.errors
}

// Watch keeps the warnings of some groups for WatchedSince, whatever the flags
// and pragmas say about reporting them.
func (l *List) Watch(groups ...Group) { l.watching = groups }

// WatchedSince returns the warnings of the watched groups that arose after m.
func (l *List) WatchedSince(m Mark) []Diagnostic { return l.watched[m.watched:] }

// Rewind forgets the diagnostics and the pragmas after m.
func (l *List) Rewind(m Mark) {
	l.items, l.errors = slices.Clip(l.items[:m.items]), m.errors
	l.watched = slices.Clip(l.watched[:m.watched])
	l.RewindPragmas(m)
}

// RewindPragmas forgets only the pragmas after m.
func (l *List) RewindPragmas(m Mark) {
	l.pragmas = m.pragmas
	l.pragmas.pushed = slices.Clone(m.pragmas.pushed)
}
