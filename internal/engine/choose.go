package engine

import (
	"errors"
	"slices"

	"minijit/internal/system"
)

// Libc says which C library a program is to have.
type Libc uint8

// The choices.
const (
	AutoLibc    Libc = iota // built in, unless a library or the first Load needs the system's
	BuiltinLibc             // the one that minijit carries
	SystemLibc              // the machine's
)

// Linking chooses a program's libraries.
type Linking struct {
	Libc      Libc
	Libraries []string // as for -l
	Dirs      []string // as for -L
}

// NeedsSystem reports whether the settings call for the system's C library,
// whatever the source.
func (l *Linking) NeedsSystem() bool {
	isForeign := func(name string) bool { return !system.IsPartOfLibc(name) }
	return l.Libc == SystemLibc || slices.ContainsFunc(l.Libraries, isForeign)
}

// Process gives a program that has the system's C library the whole process. Run
// then returns only if something goes wrong, and the program's signals are its own.
type Process = system.Process

// chooseLibrary acts on what the options alone say.
func (e *Engine) chooseLibrary() error {
	switch linking := &e.options.Linking; {
	case !linking.NeedsSystem():
		return nil
	case linking.Libc == BuiltinLibc:
		return errors.New("-l needs the system's C library; leave out --libc=builtin")
	}
	return e.useSystemLibrary()
}
