package repl

import (
	"bufio"
	"io"
	"os"
	"strings"
	"sync"
	"sync/atomic"

	"minijit/internal/cc/interactive"
)

// A lineReader supplies the lines of the inputs.
type lineReader interface {
	readLine() (string, error)
	// continues reports whether the next line belongs with a text that ends in some
	// way, as far as that can be told. ending is slow.
	continues(ending func() interactive.Ending) bool
}

// readInput gathers lines up to the end of an input. The text counts even if
// there is an error.
func (s *session) readInput() (in interactive.Input, err error) {
	defer func() { s.pending = "" }()
	for {
		line, err := s.nextLine()
		if s.pending == "" {
			in = interactive.Input{Name: inputName, Line: len(s.lines) - strings.Count(line, "\n")}
		}
		blank := strings.TrimSpace(line) == ""
		switch {
		case err != nil:
			return in, err
		case s.pending != "" && isCommand(line):
			s.unread = true
			return in, nil
		case s.pending == "" && (blank || strings.HasPrefix(strings.TrimSpace(line), ":")):
			in.Text = line
			return in, nil
		}
		in.Text = s.pending + line
		ending := func() interactive.Ending {
			ending := s.ending(in.Text)
			if blank && ending != interactive.Open {
				return interactive.Complete // the user insists
			}
			return ending
		}
		if !s.input.continues(ending) {
			return in, nil
		}
		s.pending = in.Text + "\n"
	}
}

// ending says how a text ends. One that breaks the front end is complete, so
// that evaluating it reports the bug.
func (s *session) ending(text string) (ending interactive.Ending) {
	_ = s.guard(func() error {
		ending = s.program.front.Ending(text)
		return nil
	})
	return ending
}

func (s *session) nextLine() (string, error) {
	if s.unread {
		s.unread = false
		return s.lines[len(s.lines)-1], nil
	}
	line, err := s.input.readLine()
	if err == nil {
		s.lines = append(s.lines, strings.Split(line, "\n")...)
	}
	return line, err
}

// promptedInput reads from a terminal.
type promptedInput struct{ *session }

func (p promptedInput) readLine() (string, error) {
	prompt := "c> "
	if p.pending != "" {
		prompt = ".. "
	}
	return p.editor.ReadLine(p.out.styled(promptStyle, prompt))
}

// continues takes a paste for one input. An if statement is run at once, as the
// user is waiting for that.
func (p promptedInput) continues(ending func() interactive.Ending) bool {
	if p.editor.Pasting() {
		return true
	}
	e := ending()
	return e != interactive.Complete && e != interactive.BeforeElse
}

// sharedInput reads from a pipe or a file, which the C code may read from too.
// Neither takes more than a line at a time.
type sharedInput struct {
	// A read by code that was interrupted goes on in the background. While the
	// session is waiting, that must leave the line alone.
	waiting atomic.Bool

	mu     sync.Mutex
	source *bufio.Reader
	line   string // read, and not yet taken
	err    error  // follows line
}

func newSharedInput(r io.Reader) *sharedInput {
	if r == nil {
		r = strings.NewReader("")
	}
	if r == io.Reader(os.Stdin) {
		r = bytewise{r}
	}
	return &sharedInput{source: bufio.NewReader(r)}
}

// bytewise keeps a buffer from reading past the end of a line, as a shell does. The
// system's C library and child processes read the descriptor themselves.
type bytewise struct{ io.Reader }

func (b bytewise) Read(p []byte) (int, error) { return b.Reader.Read(p[:min(len(p), 1)]) }

// peek returns the next line with its newline. If that is "", err is set. mu is held.
func (in *sharedInput) peek() string {
	if in.line == "" && in.err == nil {
		in.line, in.err = in.source.ReadString('\n')
	}
	return in.line
}

// Read serves the C code.
func (in *sharedInput) Read(p []byte) (int, error) {
	in.mu.Lock()
	defer in.mu.Unlock()
	if in.peek() == "" {
		return 0, in.err
	}
	if in.waiting.Load() {
		return 0, nil
	}
	n := copy(p, in.line)
	in.line = in.line[n:]
	return n, nil
}

func (in *sharedInput) readLine() (string, error) {
	in.waiting.Store(true)
	defer in.waiting.Store(false)
	in.mu.Lock()
	defer in.mu.Unlock()
	line := in.peek()
	if line == "" {
		return "", in.err
	}
	in.line = ""
	return strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r"), nil
}

func (in *sharedInput) continues(ending func() interactive.Ending) bool {
	switch e := ending(); e {
	case interactive.BeforeBody:
		return strings.HasPrefix(in.nextText(), "{")
	case interactive.BeforeElse:
		rest, ok := strings.CutPrefix(in.nextText(), "else")
		return ok && strings.TrimLeftFunc(rest, isWordCharacter) == rest
	default:
		return e != interactive.Complete
	}
}

// nextText returns the next line without its indentation, and leaves it to be read.
func (in *sharedInput) nextText() string {
	in.mu.Lock()
	defer in.mu.Unlock()
	return strings.TrimSpace(in.peek())
}
