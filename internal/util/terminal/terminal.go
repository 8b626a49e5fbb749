// Package terminal holds what the command and the REPL both need in order to
// address a person: whether a stream is a terminal, whether to colour it, and how
// to own up to a bug.
package terminal

import (
	"os"
	"strings"

	"golang.org/x/term"
)

// IsTerminal reports whether a reader or writer is an [*os.File] that is a terminal.
func IsTerminal(stream any) bool {
	f, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(f.Fd()))
}

// TakesEscapes reports whether a stream is a terminal that obeys escape sequences.
func TakesEscapes(stream any) bool { return os.Getenv("TERM") != "dumb" && IsTerminal(stream) }

// WantsColour reports whether output to a stream should be coloured (no-color.org).
func WantsColour(stream any) bool { return os.Getenv("NO_COLOR") == "" && TakesEscapes(stream) }

// Debugging reports whether the user has asked to see Go's stacks.
func Debugging() bool { return os.Getenv("MINIJIT_DEBUG") != "" }

// BugNotice returns the lines that follow an internal error, without a final
// newline. goStack may be empty.
func BugNotice(goStack []byte) string {
	const notice = "This is a bug in minijit. MINIJIT_DEBUG=1 shows where."
	if !Debugging() {
		return notice
	}
	return strings.TrimSuffix(notice+"\n"+string(goStack), "\n")
}
