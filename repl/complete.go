package repl

import (
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"minijit/internal/cc/interactive"
	"minijit/internal/cc/sema"
)

func isWordCharacter(r rune) bool {
	return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

// lastWord divides a text before the word that it ends with, which may be empty.
func lastWord(text string) (before, word string) {
	before = strings.TrimRightFunc(text, isWordCharacter)
	return before, text[len(before):]
}

// complete returns the word at the end of a line, and those that it may be the start of.
func (s *session) complete(line string) (word string, candidates []string) {
	if trimmed := strings.TrimLeft(line, " "); strings.HasPrefix(trimmed, ":") && s.pending == "" {
		name, operand, hasOperand := strings.Cut(trimmed, " ")
		if !hasOperand {
			return name, startingWith(name, slices.Values(commandNames()))
		}
		if c, _ := findCommand(name); strings.Contains(c.operand, "FILE") {
			dir, word := filepath.Split(strings.TrimLeft(operand, " "))
			return word, startingWith(word, filesIn(fileName(dir)))
		}
	}
	before, word := lastWord(line)
	_ = s.guard(func() error { // a bug leaves no candidates
		candidates = startingWith(word, s.wordsAfter(strings.TrimRight(before, " \t"), word))
		return nil
	})
	return word, candidates
}

// wordsAfter yields the words that may follow a text.
func (s *session) wordsAfter(text, word string) iter.Seq[string] {
	front := s.program.front
	if operand, ok := strings.CutSuffix(text, "->"); ok {
		return s.members("*" + lastOperand(operand))
	}
	if operand, ok := strings.CutSuffix(text, "."); ok {
		return s.members(lastOperand(operand))
	}
	if _, keyword := lastWord(text); keyword == "struct" || keyword == "union" || keyword == "enum" {
		return front.Tags()
	}
	if word == "" {
		return slices.Values([]string(nil))
	}
	// The locals of an unfinished function are known only as words.
	typed := strings.FieldsFunc(s.pending+text, func(r rune) bool { return !isWordCharacter(r) })
	return slices.Values(slices.AppendSeq(slices.AppendSeq(typed, front.Names()), front.Keywords()))
}

// members yields the members of an expression's type.
func (s *session) members(expression string) iter.Seq[string] {
	if t := s.program.front.TypeOf(interactive.Input{Name: inputName, Text: expression}); t != nil && t.IsRecord() {
		return sema.MemberNames(t)
	}
	return slices.Values([]string(nil))
}

// lastOperand returns the postfix expression that a text ends with.
func lastOperand(text string) string {
	start, depth := len(text), 0
	for ; start > 0; start-- {
		switch c := text[start-1]; {
		case c == ')' || c == ']':
			depth++
		case depth > 0:
			if c == '(' || c == '[' {
				depth--
			}
		case strings.HasSuffix(text[:start], "->"):
			start--
		case c != '.' && c < unicode.MaxASCII && !isWordCharacter(rune(c)):
			return text[start:]
		}
	}
	return text
}

func filesIn(dir string) iter.Seq[string] {
	entries, _ := os.ReadDir(filepath.Clean(dir)) // one that cannot be read has nothing to offer
	var names []string
	for _, entry := range entries {
		if entry.IsDir() {
			names = append(names, entry.Name()+"/")
		} else {
			names = append(names, entry.Name())
		}
	}
	return slices.Values(names)
}

// startingWith returns the words with a prefix, in order. Reserved names and
// hidden files are offered only to one who has begun them.
func startingWith(prefix string, words iter.Seq[string]) (found []string) {
	for word := range words {
		hidden := strings.HasPrefix(word, "__") || strings.HasPrefix(word, ".")
		if strings.HasPrefix(word, prefix) && (prefix != "" || !hidden) {
			found = append(found, word)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}
