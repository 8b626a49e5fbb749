// Package editor reads lines from a terminal.
//
// The editing and the display are those of golang.org/x/term. This package
// stands between that and the keyboard, where it adds reverse search, Ctrl-C and
// Ctrl-Z, the keys of more terminals, and text with tabs and several lines.
package editor

import (
	"errors"
	"io"
	"os"
	"strings"

	"golang.org/x/term"
)

// ErrCanceled says that the user has abandoned the line with Ctrl-C.
var ErrCanceled = errors.New("canceled")

// Config describes an Editor.
type Config struct {
	In, Out *os.File
	// History returns the earlier inputs, oldest first.
	History func() []string
	// Complete returns the word at the end of a text, and the words that it may be the start of.
	Complete func(before string) (word string, candidates []string)
}

// An Editor edits one line at a time.
type Editor struct {
	config   Config
	device   *device
	terminal *term.Terminal
	prompt   string

	queued    string // keys to take before those of the keyboard
	canceled  bool
	searching bool
	draft     string // the line before the search
}

// New returns an editor for a terminal.
func New(config Config) (*Editor, error) {
	device, err := openDevice(config.In, config.Out)
	if err != nil {
		return nil, err
	}
	e := &Editor{config: config, device: device}
	e.terminal = term.NewTerminal(link{e}, "")
	e.terminal.History, e.terminal.AutoCompleteCallback = recall(config.History), e.onKey
	return e, nil
}

// ReadLine returns the next line, which may be several if it comes from the
// history. The error is io.EOF after Ctrl-D. The terminal stays in the editor's
// mode until Release.
func (e *Editor) ReadLine(prompt string) (string, error) {
	if err := e.device.acquire(); err != nil {
		return "", err
	}
	e.prompt, e.canceled = prompt, false
	e.terminal.SetPrompt(prompt)
	e.fit()
	line, err := e.terminal.ReadLine()
	switch {
	case e.canceled:
		return "", ErrCanceled
	case err != nil && err != term.ErrPasteIndicator:
		_, _ = io.WriteString(e.config.Out, "\n") // only for looks
		return "", err
	}
	return decode(line), nil
}

// Pasting reports whether more of a pasted text is to come.
func (e *Editor) Pasting() bool { return e.queued != "" }

// Release gives the terminal the mode that it had at first. Any goroutine may call it.
func (e *Editor) Release() { e.device.release() }

// FreshLine moves the cursor to a new line, unless it is at the start of one.
func (e *Editor) FreshLine() { e.device.freshLine() }

// fit tells the library the size of the terminal.
func (e *Editor) fit() {
	_ = e.terminal.SetSize(e.device.size()) // a terminal that cannot be written to soon cannot be read either
}

// The library has no notion of tabs and newlines in a line.
// Characters for private use stand in for them.
const (
	tabMark     = '\uE009'
	newlineMark = '\uE00A'
)

// encode returns text as the library holds it.
func encode(text string) string {
	return fill(strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return tabMark
		case r == '\n':
			return newlineMark
		case r < ' ' || r == 0x7f:
			return -1
		case r == '\uFFFD':
			return '?'
		}
		return r
	}, text))
}

func replaceMarks(text, tab, newline string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, string(tabMark), tab), string(newlineMark), newline)
}

func decode(line string) string {
	return replaceMarks(strings.ReplaceAll(line, string(filler), ""), "\t", "\n")
}

// link is the terminal as the library sees it.
type link struct{ *Editor }

func (l link) Write(p []byte) (int, error) {
	_, err := io.WriteString(l.config.Out, replaceMarks(unfill(string(p)), " ", "↵"))
	return len(p), err
}

// Read yields no more than a line at a time, so that the library never holds
// keys that are meant for the next one.
func (l link) Read(p []byte) (n int, err error) {
	for l.queued == "" && err == nil {
		l.queued, err = l.nextKeys()
		l.queued = withMending(l.queued)
	}
	keys := l.queued
	if end := strings.IndexByte(keys, '\r'); end >= 0 {
		keys = keys[:end+1]
	}
	n = copy(p, keys)
	l.queued = l.queued[n:]
	return n, err
}

// recall is the history as the library sees it. Entries are whole inputs, so it
// is not for the library to add its lines.
type recall func() []string

func (recall) Add(string) {}

func (r recall) Len() int { return len(r()) }

func (r recall) At(age int) string { return encode(r()[r.Len()-1-age]) }
