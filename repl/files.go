package repl

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"minijit/internal/cc/cpp"
	"minijit/internal/cc/interactive"
)

// fileName returns the file that an operand names. It may be in double quotes, and start with ~/.
func fileName(operand string) string {
	if len(operand) > 2 && operand[0] == '"' && operand[len(operand)-1] == '"' {
		operand = operand[1 : len(operand)-1]
	}
	if rest, ok := strings.CutPrefix(operand, "~/"); ok {
		if home, err := os.UserHomeDir(); err == nil {
			return home + "/" + rest
		}
	}
	return operand
}

func readFile(name string) (interactive.Input, error) {
	text, err := cpp.OS{}.ReadFile(name)
	return interactive.Input{Name: name, Text: text, File: true}, err
}

// replaceFile gives a file new contents, or leaves it as it was.
func replaceFile(name, text string) error {
	// Opening it finds out whether it may be written, and serves for a device or a pipe.
	old, err := os.OpenFile(name, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		return writeAndRename(name, text, nil)
	} else if err != nil {
		return err
	}
	defer old.Close()
	info, err := old.Stat()
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		_, err := old.WriteString(text)
		return err
	}
	if name, err = filepath.EvalSymlinks(name); err != nil {
		return err
	}
	return writeAndRename(name, text, info)
}

// writeAndRename makes a file appear at once, with the permissions of old if that is not nil.
func writeAndRename(name, text string, old fs.FileInfo) error {
	temporary := filepath.Join(filepath.Dir(name), ".minijit-"+strconv.FormatInt(time.Now().UnixNano(), 36))
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old != nil {
		err = f.Chmod(old.Mode().Perm())
	}
	if err == nil {
		_, err = f.WriteString(text)
	}
	if err = errors.Join(err, f.Sync(), f.Close()); err == nil {
		err = os.Rename(temporary, name)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temporary))
	}
	return nil
}
