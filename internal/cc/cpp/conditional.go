package cpp

import (
	"strings"

	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// A conditional is an #if whose #endif has not been reached.
type conditional struct {
	pos     source.Pos
	taken   bool       // one of its groups has been chosen
	sawElse bool       // its #else has been passed
	guard   token.Name // the macro of an #ifndef that may enclose the whole file
}

func (p *Preprocessor) ifDirective(hash token.Token, word string) {
	if len(p.conditionals) == maxConditionalDepth {
		p.diags.Fatalf(hash.Pos, "#if is nested more than %d deep", maxConditionalDepth)
	}
	holds, tested := p.condition(word)
	c := conditional{pos: hash.Pos, taken: holds}
	if word == "ifndef" && hash.Pos == p.current().firstToken {
		c.guard = tested
	}
	p.conditionals = append(p.conditionals, c)
	p.endDirective()
	if !holds {
		p.skipGroups()
	}
}

// condition evaluates the rest of an #if, #elif or one of their def and ndef
// forms. For those it also returns the macro tested.
func (p *Preprocessor) condition(word string) (holds bool, tested token.Name) {
	if !strings.HasSuffix(word, "def") {
		return p.evaluateLine(), token.NoName
	}
	name, ok := p.macroName()
	if !ok {
		return false, token.NoName
	}
	p.expectLineEnd(word)
	defined := p.symbol(name.Name).macro != nil
	return defined != strings.HasSuffix(word, "ndef"), name.Name
}

// elseDirective ends a group that was being read, so the remaining ones are skipped.
func (p *Preprocessor) elseDirective(hash token.Token, word string) {
	if !p.inConditional(hash, word) {
		p.endDirective()
		return
	}
	p.nextGroup(hash, word)
	p.skipGroups()
}

// nextGroup runs an #else or #elif, and reports whether its group is the chosen one.
func (p *Preprocessor) nextGroup(hash token.Token, word string) bool {
	c := &p.conditionals[len(p.conditionals)-1]
	if c.sawElse {
		p.diags.Errorf(hash.Pos, "#%s after #else", word)
		p.diags.Notef(c.pos, "the conditional began here")
	}
	chosen := !c.taken
	if word == "else" {
		c.sawElse = true
		p.expectLineEnd(word)
	} else if chosen {
		chosen, _ = p.condition(word)
	}
	c.taken, c.guard = c.taken || chosen, token.NoName
	p.endDirective()
	return chosen
}

func (p *Preprocessor) endifDirective(hash token.Token) {
	if !p.inConditional(hash, "endif") {
		p.endDirective()
		return
	}
	p.expectLineEnd("endif")
	p.endDirective()
	last := len(p.conditionals) - 1
	if guard := p.conditionals[last].guard; guard != token.NoName {
		if _, more := p.scanner.Peek(); !more {
			p.current().header.guard = guard
		}
	}
	p.conditionals = p.conditionals[:last]
}

// inConditional reports whether the current file has a conditional open, and complains if not.
func (p *Preprocessor) inConditional(hash token.Token, word string) bool {
	if len(p.conditionals) == p.current().outerConditionals {
		p.diags.Errorf(hash.Pos, "#%s without #if", word)
		return false
	}
	return true
}

// skipGroups skips to the innermost conditional's chosen group, or past its #endif.
func (p *Preprocessor) skipGroups() {
	for depth := 0; ; {
		hash := p.scanner.SkipToDirective()
		if hash.Kind == token.EOF {
			return
		}
		p.scanner.BeginDirective()
		switch word := p.names.Text(p.scanner.Next().Name); word {
		case "if", "ifdef", "ifndef":
			depth++
		case "elif", "elifdef", "elifndef", "else":
			if depth > 0 {
				break
			}
			if p.nextGroup(hash, word) {
				return
			}
			continue
		case "endif":
			if depth == 0 {
				p.endifDirective(hash)
				return
			}
			depth--
		}
		p.scanner.EndDirective()
	}
}
