// Package history keeps the inputs of all sessions in a file.
//
// The file is text. An entry starts at the beginning of a line, and each further
// line of it follows a tab. Entries are only ever appended, each by one write, so
// neither a crash nor another session can lose one.
package history

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// recalled is how many bytes from the end of the file a session starts with.
const recalled = 512 << 10

// A History is the latest entries of a file, and those added since.
type History struct {
	path    string
	entries []string
}

// DefaultPath returns the file's place under the XDG state directory, or "" if there is none.
func DefaultPath() string {
	state := os.Getenv("XDG_STATE_HOME")
	if !filepath.IsAbs(state) {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		state = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(state, "minijit", "history")
}

// Open reads the history in a file, which need not exist. With an empty path,
// and after an error, the History works but is not stored.
func Open(path string) (*History, error) {
	text, err := readTail(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return new(History), err
	}
	h := &History{path: path}
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		rest, continues := strings.CutPrefix(line, "\t")
		switch last := len(h.entries) - 1; {
		case continues && last >= 0:
			h.entries[last] += "\n" + rest
		case !continues && line != "":
			h.entries = append(h.entries, line)
		}
	}
	return h, nil
}

// readTail returns the whole lines among the last bytes of a file.
func readTail(path string) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return "", err
	}
	start := max(info.Size()-recalled, 0)
	bytes, err := io.ReadAll(io.NewSectionReader(f, start, recalled))
	text := string(bytes)
	if start > 0 {
		_, text, _ = strings.Cut(text, "\n")
	}
	return text, err
}

// Entries returns the entries, oldest first.
func (h *History) Entries() []string { return h.entries }

// Add appends an entry, unless it is blank or repeats the last one. After an
// error, entries are no longer stored.
func (h *History) Add(entry string) error {
	entry = strings.TrimSpace(entry)
	if n := len(h.entries); entry == "" || n > 0 && h.entries[n-1] == entry {
		return nil
	}
	h.entries = append(h.entries, entry)
	if h.path == "" {
		return nil
	}
	err := appendLine(h.path, strings.ReplaceAll(entry, "\n", "\n\t"))
	if err != nil {
		h.path = ""
	}
	return err
}

func appendLine(path, line string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	f, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	if endsMidLine(f) { // a write was cut short, as by a full disk
		line = "\n" + line
	}
	_, err = f.WriteString(line + "\n")
	return errors.Join(err, f.Close())
}

func endsMidLine(f *os.File) bool {
	info, err := f.Stat()
	if err != nil || info.Size() == 0 {
		return false
	}
	var last [1]byte
	_, err = f.ReadAt(last[:], info.Size()-1)
	return err == nil && last[0] != '\n'
}
