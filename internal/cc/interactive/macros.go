package interactive

import (
	"cmp"
	"slices"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// tryYielding checks an input, and leaves its batch open.
//
// The user did not ask for the standard headers, so their macros must not be in
// the way of `int I;` or `typedef int bool;`. An input that fails at such a
// macro is tried again without it, and that counts if it gets further. The
// result lists the macros that were undefined so.
func (s *Session) tryYielding(in Input) (yielded []token.Name) {
	mark := s.diags.Mark()
	retry := func(without []token.Name) {
		s.Undo()
		s.diags.Rewind(mark)
		s.attempt(in, without)
	}
	for s.attempt(in, nil); s.failed(); {
		before := s.firstError()
		macro := s.libraryMacroAt(before.Pos)
		if macro == token.NoName || slices.Contains(yielded, macro) {
			break
		}
		retry(append(yielded, macro))
		if s.checker.IsImplicit(macro) || s.failed() && !isAfter(s.firstError().Position, before.Position) {
			retry(yielded)
			break
		}
		yielded = append(yielded, macro)
	}
	return yielded
}

func (s *Session) firstError() diag.Diagnostic {
	all := s.diags.All()
	return all[slices.IndexFunc(all, func(d diag.Diagnostic) bool { return d.Severity == diag.Error })]
}

func isAfter(a, b source.Position) bool {
	return a.File == b.File && cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column)) > 0
}

// libraryMacroAt returns the macro of a system header that the user's text has
// at pos or just before, or NoName.
func (s *Session) libraryMacroAt(pos source.Pos) token.Name {
	suspects := []source.Pos{pos}
	if i := slices.IndexFunc(s.stream.all, func(t token.Token) bool { return t.Pos == pos }); i > 0 {
		suspects = append(suspects, s.stream.all[i-1].Pos)
	}
	for _, pos := range suspects {
		if chain := s.files.MacroChain(pos); len(chain) > 0 && s.files.InSystemHeader(chain[0].Pos) && !s.files.File(pos).System {
			return s.names.Lookup(chain[0].Macro)
		}
	}
	return token.NoName
}

// forgetMacros undefines the macros of a file that is about to be read again,
// and those of headers that have been edited, or their guards would hide the edits.
func (s *Session) forgetMacros(name string) {
	stale, seen := map[string]bool{name: true}, map[*source.File]bool{}
	for _, pos := range s.pp.Macros() {
		file := s.files.File(pos)
		if seen[file] || file.System || file.IncludedAt == source.NoPos {
			continue
		}
		seen[file] = true
		if text, err := s.fs.ReadFile(file.Name); err == nil && source.Decode(text) != file.Text {
			for ; file.IncludedAt != source.NoPos; file = s.files.File(file.IncludedAt) {
				stale[file.Name] = true
			}
		}
	}
	for macro, pos := range s.pp.Macros() {
		if stale[s.files.File(pos).Name] {
			s.pp.Undefine(macro)
		}
	}
}

// lex returns the tokens of a text that the session has made up.
func (s *Session) lex(text string) []token.Token {
	tokens, _ := s.preprocess(Input{Name: "<definition>", Text: text})
	return tokens
}
