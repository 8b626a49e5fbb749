package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"minijit/internal/engine"
	"minijit/internal/engine/faults"
	"minijit/internal/util/terminal"
	"minijit/runtime/libc"
)

// A style is the parameters of an escape sequence.
type style string

const (
	promptStyle  style = "1;32"
	typeStyle    style = "36"
	errorStyle   style = "1;31"
	warningStyle style = "1;35"
	asideStyle   style = "2"
)

// An output is a stream that the session shares with the C code.
type output struct {
	writer   io.Writer
	terminal *os.File // the writer, if it is one
	colour   bool
	midLine  bool
	failure  error // of the first write that had one
}

// terminalOf returns a stream as a file if it is a terminal, or else nil.
func terminalOf(stream any) *os.File {
	if f, ok := stream.(*os.File); ok && terminal.IsTerminal(f) {
		return f
	}
	return nil
}

func newOutput(w io.Writer) *output {
	if w == nil {
		w = io.Discard
	}
	return &output{writer: w, terminal: terminalOf(w), colour: terminal.WantsColour(w)}
}

// forProgram returns the stream for the C code, which must be able to tell a terminal.
func (o *output) forProgram() io.Writer {
	if o.terminal != nil {
		return o.terminal
	}
	return o
}

func (o *output) Write(p []byte) (int, error) {
	n, err := o.writer.Write(p)
	if n > 0 {
		o.midLine = p[n-1] != '\n'
	}
	if o.failure == nil {
		o.failure = err
	}
	return n, err
}

func (o *output) endLine() {
	if o.midLine {
		fmt.Fprintln(o)
	}
}

// line writes text as whole lines.
func (o *output) line(text string) {
	o.endLine()
	fmt.Fprintln(o, text)
}

func (o *output) styled(s style, text string) string {
	if !o.colour {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

func (o *output) label(s style, label, text string) { o.line(o.styled(s, label+":") + " " + text) }

// report explains why an input has not run to its end.
func (s *session) report(err error) {
	var where faults.Backtrace
	message, failed := err.Error(), true
	if fault, ok := errors.AsType[*faults.Fault](err); ok {
		where = fault.Backtrace
	} else if stop, ok := errors.AsType[*faults.Interrupted](err); ok {
		message, where = "interrupted", stop.Backtrace
		if errors.Is(err, context.DeadlineExceeded) {
			message = "timed out"
		}
	} else if exit, ok := errors.AsType[*libc.Exit](err); ok {
		message, where = fmt.Sprintf("exit was called with status %d", exit.Status), s.program.engine.ExitedAt()
		failed = exit.Status != 0
	} else if internal, ok := errors.AsType[*faults.InternalError](err); ok {
		message += "\n" + terminal.BugNotice(internal.GoStack)
	}
	s.failed = s.failed || failed
	switch {
	case errors.Is(err, engine.ErrRejected): // whose reasons have been shown
	case failed:
		s.err.label(errorStyle, "error", message)
	default:
		s.err.label(typeStyle, "note", message)
	}
	for i, frame := range where {
		if frame.File != helperName {
			place, repeats, _ := strings.Cut(where[i:i+1].String(), "\n")
			fmt.Fprint(s.err, place+s.excerpt(frame)+"\n"+repeats)
		}
	}
	fmt.Fprint(s.err, faults.Remedy(message))
}

// excerpt returns the text of a frame's line if that was typed, as there is no file to look in.
func (s *session) excerpt(frame faults.Frame) string {
	const width = 60
	if frame.File != inputName || frame.Line < 1 || frame.Line > len(s.lines) {
		return ""
	}
	return s.err.styled(asideStyle, ": "+shorten(strings.TrimSpace(s.lines[frame.Line-1]), width))
}

// shorten cuts a text down to a number of characters.
func shorten(text string, width int) string {
	if runes := []rune(text); len(runes) > width {
		return string(runes[:width-len("...")]) + "..."
	}
	return text
}
