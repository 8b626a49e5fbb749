package cpp

import (
	"slices"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// A symbol is what the preprocessor knows about an identifier.
type symbol struct {
	macro *macro
	kind  token.Kind  // Ident or a keyword; EOF until the identifier is first seen
	flags token.Flags // Soft or none
	param int32       // while a definition is being read, 1 + its index among the parameters
}

// A macro is a definition. Its body has no # or ## operators; flags stand for
// them. A Param's Name is the parameter's index, and a VaOpt's Name is the
// number of following tokens that it encloses.
type macro struct {
	body         []token.Token
	params       []token.Token
	pos          source.Pos // of its name; NoPos if it is predefined
	size         int32      // from pos to just past the start of its last token
	builtin      builtin
	functionLike bool
	variadic     bool // the last parameter takes the remaining arguments
	pastes       bool
	active       bool // its expansion is being rescanned
}

// Flags of the tokens in a macro's body.
const (
	stringify token.Flags = 1 << (6 + iota) // it follows #
	pasteNext                               // it comes before ##
)

// A change records what a name meant before a #define or #undef.
type change struct {
	name token.Name
	old  *macro
}

// A macroStore allocates macros and their tokens in blocks of growing size.
type macroStore struct {
	macros []macro
	tokens []token.Token

	macroCount, tokenCount int // in all blocks
}

// emptied returns a store that overwrites the memory of s, or has room for as much as s held.
func (s *macroStore) emptied() macroStore {
	return macroStore{macros: slices.Grow(s.macros[:0], s.macroCount), tokens: slices.Grow(s.tokens[:0], s.tokenCount)}
}

func (s *macroStore) add(m macro) *macro {
	if len(s.macros) == cap(s.macros) {
		s.macros = make([]macro, 0, min(2*cap(s.macros)+8, 256))
	}
	s.macroCount++
	s.tokenCount += len(m.params) + len(m.body)
	m.params, m.body = s.copyTokens(m.params), s.copyTokens(m.body)
	s.macros = append(s.macros, m)
	return &s.macros[len(s.macros)-1]
}

func (s *macroStore) copyTokens(tokens []token.Token) []token.Token {
	if len(tokens) > cap(s.tokens)-len(s.tokens) {
		s.tokens = make([]token.Token, 0, len(tokens)+min(2*cap(s.tokens)+32, 2048))
	}
	start := len(s.tokens)
	s.tokens = append(s.tokens, tokens...)
	return s.tokens[start:]
}

// symbol returns the entry for an identifier. The pointer is valid until the next call.
func (p *Preprocessor) symbol(name token.Name) *symbol {
	if int(name) >= len(p.symbols) || p.symbols[name].kind == token.EOF {
		p.meet(name)
	}
	return &p.symbols[name]
}

// meet fills in the entry of an identifier that has not been seen before.
func (p *Preprocessor) meet(name token.Name) {
	if int(name) >= len(p.symbols) {
		grown := make([]symbol, 2*int(name)+64)
		copy(grown, p.symbols)
		p.symbols = grown
	}
	text := p.names.Text(name)
	kind, soft := token.Keyword(text, &p.dialect)
	if soft {
		kind, p.symbols[name].flags = token.Ident, token.Soft
	}
	p.symbols[name].kind = kind
	m := p.predefined(text)
	p.symbols[name].macro = m
}

func (p *Preprocessor) setMacro(name token.Name, m *macro) {
	s := p.symbol(name)
	if p.keepsUndo {
		p.undo = append(p.undo, change{name, s.macro})
	}
	s.macro = m
}

// macroName reads the operand of #define, #undef, #ifdef or the like.
func (p *Preprocessor) macroName() (token.Token, bool) {
	t := p.scanner.Next()
	switch t.Kind {
	case token.Ident:
		return t, true
	case token.Newline:
		p.diags.Errorf(t.Pos, "macro name missing")
	default:
		p.diags.Errorf(t.Pos, "macro names must be identifiers")
	}
	return t, false
}

func (p *Preprocessor) defineDirective() {
	name, ok := p.macroName()
	if !ok {
		return
	}
	if p.is(name, "defined") {
		p.diags.Errorf(name.Pos, "'defined' cannot be used as a macro name")
		return
	}
	m := p.parseMacro(name.Pos, p.restOfLine())
	if m == nil {
		return
	}
	// A predefined macro may be overridden quietly.
	if old := p.symbol(name.Name).macro; old != nil && old.pos != source.NoPos && !old.equal(m) {
		p.diags.Warnf(diag.MacroRedefined, name.Pos, "'%s' redefined", p.names.Text(name.Name))
		p.diags.Notef(old.pos, "the previous definition is here")
	}
	p.setMacro(name.Name, m)
}

func (p *Preprocessor) undefDirective() {
	if name, ok := p.macroName(); ok {
		p.setMacro(name.Name, nil)
		p.expectLineEnd("undef")
	}
}

// equal reports whether two definitions are the same in the sense of C17 6.10.3p2.
func (m *macro) equal(other *macro) bool {
	sameName := func(a, b token.Token) bool { return a.Name == b.Name }
	sameToken := func(a, b token.Token) bool { return a.Kind == b.Kind && a.Name == b.Name && a.Flags == b.Flags }
	return m.functionLike == other.functionLike && m.variadic == other.variadic &&
		slices.EqualFunc(m.params, other.params, sameName) && slices.EqualFunc(m.body, other.body, sameToken)
}

// parseMacro makes a macro of the tokens that follow its name, which it
// overwrites. It returns nil after an error.
func (p *Preprocessor) parseMacro(pos source.Pos, line []token.Token) *macro {
	m := macro{pos: pos}
	defer func() { // also after a fatal error, as a rollback may follow
		for _, param := range m.params {
			p.symbols[param.Name].param = 0
		}
	}()
	ok := true
	if len(line) > 0 {
		m.size = int32(line[len(line)-1].Pos-pos) + 1
		if line[0].Kind == token.LParen && line[0].Flags&token.Space == 0 {
			line, ok = p.parseParams(&m, line)
		}
	}
	if ok {
		m.body, ok = p.parseBody(&m, line[:0], line)
	}
	if !ok {
		return nil
	}
	return p.store.add(m)
}

// parseParams reads a parenthesised parameter list and returns what follows it.
func (p *Preprocessor) parseParams(m *macro, line []token.Token) (body []token.Token, ok bool) {
	open := line[0]
	end := slices.IndexFunc(line, func(t token.Token) bool { return t.Kind == token.RParen })
	if end < 0 {
		p.diags.Errorf(open.Pos, "missing ')' in macro parameter list")
		return nil, false
	}
	m.functionLike, m.params = true, line[:0]
	for i := 1; end > 1 && i <= end; i += 2 {
		param := line[i]
		switch {
		case len(m.params) == maxParameters:
			p.diags.Errorf(param.Pos, "a macro cannot have more than %d parameters", maxParameters)
			return nil, false
		case param.Kind == token.Ellipsis:
			m.variadic, param.Name = true, p.names.Intern("__VA_ARGS__")
		case param.Kind != token.Ident:
			p.diags.Errorf(param.Pos, "expected a parameter name before '%s'", p.names.Spelling(param))
			return nil, false
		case line[i+1].Kind == token.Ellipsis:
			m.variadic = true
			i++
		}
		s := p.symbol(param.Name)
		if s.param != 0 {
			p.diags.Errorf(param.Pos, "duplicate macro parameter '%s'", p.names.Text(param.Name))
			return nil, false
		}
		m.params = append(m.params, param)
		s.param = int32(len(m.params))
		if next := line[i+1]; i+1 != end && (next.Kind != token.Comma || m.variadic) {
			p.diags.Errorf(next.Pos, "expected ')' before '%s' in macro parameter list", p.names.Spelling(next))
			return nil, false
		}
	}
	return line[end+1:], true
}

// parseBody appends the encoded form of a replacement list, which is never longer, to body.
func (p *Preprocessor) parseBody(m *macro, body, list []token.Token) ([]token.Token, bool) {
	first, operand := len(body), -1
	for i := 0; i < len(list); i++ {
		t := list[i]
		if t.Kind == token.HashHash {
			if operand < 0 || i == len(list)-1 {
				p.diags.Errorf(t.Pos, "'##' cannot appear at either end of a macro expansion")
				return nil, false
			}
			body[operand].Flags |= pasteNext
			m.pastes = true
			continue
		}
		if t.Kind == token.Hash && m.functionLike {
			if i++; i == len(list) || p.paramIndex(list[i]) < 0 && !p.isVaOpt(m, list[i]) {
				p.diags.Errorf(t.Pos, "'#' is not followed by a macro parameter")
				return nil, false
			}
			t.Kind, t.Name, t.Flags = token.Ident, list[i].Name, t.Flags|stringify
		}
		operand = len(body)
		body = append(body, t)
		if index := p.paramIndex(t); index >= 0 && m.functionLike {
			body[operand].Kind, body[operand].Name = token.Param, token.Name(index)
		} else if p.isVaOpt(m, t) {
			content, ok := p.vaOptContent(m, t, list[i+1:])
			if !ok {
				return nil, false
			}
			if body, ok = p.parseBody(m, body, content); !ok {
				return nil, false
			}
			body[operand].Kind, body[operand].Name = token.VaOpt, token.Name(len(body)-operand-1)
			i += len(content) + 2
		}
	}
	if len(body) > first {
		body[first].Flags &^= token.Space
	}
	return body, true
}

// paramIndex returns the index of the parameter that t names in the definition being read, or -1.
func (p *Preprocessor) paramIndex(t token.Token) int {
	if t.Kind != token.Ident || int(t.Name) >= len(p.symbols) {
		return -1
	}
	return int(p.symbols[t.Name].param) - 1
}

func (p *Preprocessor) isVaOpt(m *macro, t token.Token) bool {
	return m.variadic && p.is(t, "__VA_OPT__")
}

// vaOptContent returns the tokens inside the parentheses that start list.
func (p *Preprocessor) vaOptContent(m *macro, vaOpt token.Token, list []token.Token) ([]token.Token, bool) {
	content, _, ok := cutParenthesised(list)
	if !ok {
		p.diags.Errorf(vaOpt.Pos, "__VA_OPT__ must be followed by tokens in parentheses")
	}
	for _, t := range content {
		if p.isVaOpt(m, t) {
			p.diags.Errorf(t.Pos, "__VA_OPT__ cannot be nested")
			return nil, false
		}
	}
	return content, ok
}

// parenDelta returns the change that t makes to the depth of parentheses.
func parenDelta(t token.Token) int {
	switch t.Kind {
	case token.LParen:
		return 1
	case token.RParen:
		return -1
	}
	return 0
}

// is reports whether t is the identifier word.
func (p *Preprocessor) is(t token.Token, word string) bool {
	return t.Kind == token.Ident && p.names.Text(t.Name) == word
}
