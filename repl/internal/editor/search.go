package editor

import (
	"strings"
	"unicode/utf8"
)

// search runs an incremental search backwards through the history. It returns
// the keys that enter what was found, and then act as the key that ended it.
func (e *Editor) search() (keys string, err error) {
	defer e.repaint(e.prompt)
	entries := e.config.History()
	query, at, found := "", len(entries), e.draft
	for failed := false; ; {
		e.repaint(searchPrompt(query, found, failed))
		key, err := e.readKey()
		from := at
		switch {
		case err != nil:
			return "", err
		case key == ctrlG:
			return verbatim(e.draft), nil
		case key == ctrlR:
			for from--; from >= 0 && entries[from] == found; {
				from--
			}
		case key == backspace || key == ctrlH:
			_, size := utf8.DecodeLastRuneInString(query)
			query, from = query[:len(query)-size], len(entries)
		case key >= " ":
			query += key
		default:
			keys, err = e.translate(key)
			return verbatim(found) + keys, err
		}
		match := lastMatch(entries[:min(from+1, len(entries))], query)
		if failed = match < 0; !failed {
			at, found = match, entries[match]
		}
	}
}

// lastMatch returns the index of the last entry that contains query, or -1.
func lastMatch(entries []string, query string) int {
	i := len(entries) - 1
	for i >= 0 && !strings.Contains(entries[i], query) {
		i--
	}
	return i
}

func searchPrompt(query, found string, failed bool) string {
	const shown = 200 // characters
	label := "(search)"
	if failed {
		label = "(no match)"
	}
	if text := []rune(found); len(text) > shown {
		found = string(text[:shown]) + "..."
	}
	return encode(label + " '" + query + "': " + found)
}
