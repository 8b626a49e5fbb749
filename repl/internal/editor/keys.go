package editor

import (
	"io"
	"strings"
	"time"
	"unicode/utf8"
)

// The keys that the editor knows by name.
const (
	ctrlA     = "\x01"
	ctrlB     = "\x02"
	ctrlC     = "\x03"
	ctrlE     = "\x05"
	ctrlG     = "\x07"
	ctrlH     = "\x08"
	ctrlR     = "\x12"
	ctrlW     = "\x17"
	ctrlZ     = "\x1a"
	escape    = "\x1b"
	backspace = "\x7f"

	pasteStart = "\x1b[200~"
	pasteEnd   = "\x1b[201~"
	left       = "\x1b[D"
	wordLeft   = "\x1b[1;3D"
	wordRight  = "\x1b[1;3C"
)

// nextKeys waits for a key, and returns those that the library is to get for it.
func (e *Editor) nextKeys() (string, error) {
	if e.searching {
		e.searching = false
		return e.search()
	}
	key, err := e.readKey()
	if err != nil {
		return "", err
	}
	e.fit()
	return e.translate(key)
}

func (e *Editor) translate(key string) (string, error) {
	switch key {
	case "\n":
		return "\r", nil
	case ctrlC:
		e.canceled = true
		return ctrlE + "^C\r", nil
	case ctrlZ:
		err := e.device.suspend()
		e.repaint(e.prompt)
		return "", err
	case pasteStart:
		return e.readPaste()
	case "\x1bOH", "\x1b[1~", "\x1b[7~":
		return ctrlA, nil
	case "\x1bOF", "\x1b[4~", "\x1b[8~":
		return ctrlE, nil
	case "\x1bb", "\x1b[1;5D":
		return wordLeft, nil
	case "\x1bf", "\x1b[1;5C":
		return wordRight, nil
	case escape + backspace:
		return ctrlW, nil
	case "\x1bOA", "\x1bOB", "\x1bOC", "\x1bOD", "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D", "\x1b[H", "\x1b[F":
		return "\x1b[" + key[2:], nil
	case "\x1b[3~", wordLeft, wordRight:
		return key, nil
	}
	if strings.HasPrefix(key, escape) || strings.ContainsRune(key, utf8.RuneError) {
		return "", nil
	}
	return key, nil
}

// readKey returns one character or one escape sequence. It reads no further,
// since what follows may be input for the program.
func (e *Editor) readKey() (key string, err error) {
	const patience = 50 * time.Millisecond // after which an Escape is taken to be by itself
	for err == nil && !isWholeKey(key) {
		if key == escape && !e.device.hasInput(patience) {
			break
		}
		var c byte
		c, err = e.device.readByte()
		key += string([]byte{c})
	}
	return key, err
}

func isWholeKey(key string) bool {
	switch {
	case !strings.HasPrefix(key, escape):
		return utf8.FullRuneInString(key)
	case key == escape:
		return false
	case key[1] == '[' || key[1] == 'O':
		last := key[len(key)-1]
		return len(key) > 2 && (last < ' ' || last >= '@')
	}
	return true
}

// readPaste reads a bracketed paste, and returns the keys that type it in.
func (e *Editor) readPaste() (string, error) {
	var pasted strings.Builder
	for !strings.HasSuffix(pasted.String(), pasteEnd) {
		c, err := e.device.readByte()
		if err != nil {
			return "", io.EOF
		}
		pasted.WriteByte(c)
	}
	text := strings.ReplaceAll(strings.TrimSuffix(pasted.String(), pasteEnd), "\r\n", "\n")
	var keys strings.Builder
	for line := range strings.Lines(strings.ReplaceAll(text, "\r", "\n")) {
		line, ended := strings.CutSuffix(line, "\n")
		code := strings.TrimLeft(line, " \t")
		indentation := strings.ReplaceAll(line[:len(line)-len(code)], "\t", indent)
		keys.WriteString(verbatim(indentation + code))
		if ended {
			keys.WriteString("\r")
		}
	}
	return keys.String(), nil
}

// verbatim returns keys that insert a text, however long.
func verbatim(text string) string { return pasteStart + encode(text) + pasteEnd + mendKey }

// repaint draws the line anew after another prompt.
func (e *Editor) repaint(prompt string) {
	e.terminal.SetPrompt(prompt)
	e.print("")
}

// print writes whole lines above the one that is being edited.
func (e *Editor) print(text string) {
	_, _ = io.WriteString(e.terminal, fill(text)) // a terminal that cannot be written to soon cannot be read either
}

// onKey handles the keys that need to see the line, which the library passes on.
func (e *Editor) onKey(line string, pos int, key rune) (newLine string, newPos int, handled bool) {
	switch string(key) {
	case ctrlR:
		e.searching, e.draft = true, decode(line)
		return "", 0, true
	case mendKey, mendLeftKey, mendEraseKey:
		return mend(line, pos, string(key))
	case "\t":
		insertion := e.complete(decode(line[:pos]))
		return line[:pos] + insertion + line[pos:], pos + len(insertion), true
	}
	return "", 0, false
}
