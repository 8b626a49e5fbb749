// Package diag collects and renders the compiler's errors, warnings and notes.
//
// Reporting an error normally returns, so that one run finds several. A fatal
// error, or one too many, unwinds the stack instead: whatever may report an
// error must run under [List.Catch].
package diag

import (
	"fmt"
	"slices"

	"minijit/internal/cc/source"
)

// Severity says how serious a diagnostic is.
type Severity uint8

// The severities.
const (
	Note Severity = iota
	Warning
	Error
)

// String returns the word that introduces a message of this severity.
func (s Severity) String() string {
	return [...]string{Note: "note", Warning: "warning", Error: "error"}[s]
}

// A Diagnostic is one message about a place in the source.
type Diagnostic struct {
	Severity Severity
	Pos      source.Pos
	Position source.Position // Pos, resolved
	Message  string
	Group    Group        // for a warning, or an error that -Werror made of one
	Notes    []Diagnostic // further explanation
}

// The most errors and warnings that a List holds.
const (
	MaxErrors   = 20
	maxWarnings = 1000
)

// A List gathers the diagnostics of a compilation.
type List struct {
	files    *source.Set
	options  Options
	pragmas  pragmaHistory
	items    []Diagnostic
	errors   int
	dropping bool // the last diagnostic was suppressed, so its notes are too

	watching []Group // see Watch
	watched  []Diagnostic

	// See Gated.
	target *List
	gate   func()
}

// abort is the panic that ends a compilation early.
type abort struct{}

// NewList returns an empty list for positions in files.
func NewList(files *source.Set, options Options) *List {
	return &List{files: files, options: options}
}

// Gated returns a stand-in for l that another goroutine can report to. It calls gate before
// each change, which must wait until l is free. Only its methods for reporting, Enabled and
// Pragma may be used, and no other goroutine may call Pragma.
func (l *List) Gated(gate func()) *List { return &List{target: l, gate: gate} }

// acquire returns the list that is to be changed.
func (l *List) acquire() *List {
	if l.target == nil {
		return l
	}
	l.gate()
	return l.target
}

// Files returns the set that the list's positions belong to.
func (l *List) Files() *source.Set { return l.files }

// All returns the diagnostics in the order they were reported.
func (l *List) All() []Diagnostic { return l.items }

// ErrorCount returns the number of errors so far.
func (l *List) ErrorCount() int { return l.errors }

// Clear forgets the diagnostics so far. The effect of pragmas remains.
func (l *List) Clear() { l.items, l.watched, l.errors = nil, nil, 0 }

// Catch calls work and reports whether it ran to its end, rather than to a fatal error.
func (l *List) Catch(work func()) (finished bool) {
	defer func() {
		if r := recover(); r != nil && r != (abort{}) {
			panic(r)
		}
	}()
	work()
	return true
}

// Errorf reports an error. One at the same position as the error before it is
// taken for a consequence and dropped. After MaxErrors, it acts as Fatalf.
func (l *List) Errorf(pos source.Pos, format string, args ...any) {
	l = l.acquire()
	if n := len(l.items); n > 0 && pos != source.NoPos && l.items[n-1].Pos == pos && l.items[n-1].Severity == Error {
		l.dropping = true
		return
	}
	l.report(Error, "", pos, fmt.Sprintf(format, args...))
}

// Fatalf reports an error and unwinds to the enclosing Catch.
func (l *List) Fatalf(pos source.Pos, format string, args ...any) {
	l = l.acquire()
	l.add(Error, "", pos, fmt.Sprintf(format, args...))
	panic(abort{})
}

// Warnf reports a warning, unless its group is off or pos is in a system header.
func (l *List) Warnf(group Group, pos source.Pos, format string, args ...any) {
	l = l.acquire()
	if slices.Contains(l.watching, group) {
		l.watched = append(l.watched, Diagnostic{Severity: Warning, Pos: pos, Message: fmt.Sprintf(format, args...), Group: group})
	}
	switch level := l.levelAt(group, pos); {
	case level == asError:
		l.report(Error, group, pos, fmt.Sprintf(format, args...))
	case level == asWarning && len(l.items) < maxWarnings:
		l.report(Warning, group, pos, fmt.Sprintf(format, args...))
	default:
		l.dropping = true
	}
}

// Notef adds a note to the last error or warning, unless that was suppressed.
func (l *List) Notef(pos source.Pos, format string, args ...any) {
	l = l.acquire()
	if l.dropping || len(l.items) == 0 {
		return
	}
	last := &l.items[len(l.items)-1]
	note := Diagnostic{Severity: Note, Pos: pos, Position: l.files.Position(pos), Message: fmt.Sprintf(format, args...)}
	last.Notes = append(last.Notes, note)
}

func (l *List) report(severity Severity, group Group, pos source.Pos, message string) {
	if severity == Error && l.errors >= MaxErrors {
		l.Fatalf(pos, "too many errors, stopping")
	}
	l.add(severity, group, pos, message)
}

func (l *List) add(severity Severity, group Group, pos source.Pos, message string) {
	if severity == Error {
		l.errors++
	}
	l.dropping = false
	l.items = append(l.items, Diagnostic{
		Severity: severity,
		Pos:      pos,
		Position: l.files.Position(pos),
		Message:  message,
		Group:    group,
	})
}
