package interactive

import (
	"strings"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/scan"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// An Ending says whether a text is all of an input.
type Ending uint8

// The endings.
const (
	Complete   Ending = iota // or wrong in a way that more text cannot mend
	Open                     // inside braces, a comment or an #if, or after a backslash
	Unfinished               // in the middle of a construct
	BeforeBody               // complete, unless a brace comes next
	BeforeElse               // complete, unless else comes next
)

// Ending finds out how a typed text ends. It changes nothing.
//
// Open braces count even after an error, so that the rest of a faulty function
// is not run as statements.
func (s *Session) Ending(text string) Ending {
	outline := s.outline(text)
	if outline.braces > 0 || outline.conditionals > 0 || outline.inComment || strings.HasSuffix(text, "\\") {
		return Open
	}
	s.diags.Clear()
	mark := s.diags.Mark()
	defer s.diags.Rewind(mark)
	defer s.Undo()
	s.begin(Input{Text: text}, nil)
	if s.failed() && outline.parentheses > 0 && !outline.stray {
		return Unfinished // the arguments of a macro
	}
	s.stream.lenient = true
	s.diags.Catch(s.checkStream)
	switch last := s.stream.last; {
	case outline.stray:
		return Complete
	case last.Unfinished:
		return Unfinished
	case last.Sequel == token.LBrace:
		return BeforeBody
	case last.Sequel == token.Else:
		return BeforeElse
	}
	return Complete
}

// An outline counts what a text leaves open, before it is preprocessed.
type outline struct {
	braces, parentheses, conditionals int
	inComment                         bool
	stray                             bool // it has something that is no token
}

func (s *Session) outline(text string) (o outline) {
	// A last word that does not come out of the scanner has ended up in a comment.
	const sentinel = "sentinel"
	var names token.Names
	diags := diag.NewList(new(source.Set), diag.Options{Silent: true})
	file := diags.Files().AddFile("", source.Decode(text+"\n\n"+sentinel), source.NoPos, false)
	scanner := scan.New(&names, diags, new(s.config.Std.Traits()))
	scanner.Open(file)
	end := file.Base + source.Pos(strings.LastIndex(file.Text, sentinel))
	diags.Catch(func() {
		o.inComment = true
		for t := scanner.Next(); t.Kind != token.EOF; t = scanner.Next() {
			if t.Kind == token.Hash && t.Flags&token.LineStart != 0 {
				scanner.BeginDirective()
				o.directive(names.Text(scanner.Next().Name))
				scanner.EndDirective()
			}
			o.token(t.Kind)
			o.inComment = t.Pos != end
		}
	})
	return o
}

func (o *outline) directive(word string) {
	switch word {
	case "if", "ifdef", "ifndef":
		o.conditionals++
	case "endif":
		o.conditionals--
	}
}

func (o *outline) token(kind token.Kind) {
	switch kind {
	case token.LBrace:
		o.braces++
	case token.RBrace:
		o.braces--
	case token.LParen:
		o.parentheses++
	case token.RParen:
		o.parentheses--
	case token.Other:
		o.stray = true
	}
}
