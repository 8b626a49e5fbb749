package cpp

import (
	"slices"

	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// A context is a list of tokens that is read before the rest of the input.
type context struct {
	tokens   []token.Token
	next     int
	macro    *macro        // that was replaced by the tokens, if any
	origin   source.Pos    // of the tokens, if there is a macro; see Preprocessor.origin
	isolated bool          // it is an argument, whose end is the end of the input
	buffer   []token.Token // spare storage that stays with this level of the stack
}

// A call is one use of a macro.
type call struct {
	macro    *macro
	site     source.Pos
	base     source.Pos // of the expansion in the source.Set, or NoPos
	args     []argument
	written  []token.Token // the arguments, one after another
	expanded []token.Token // those that have been macro-expanded
	result   []token.Token
	omitted  bool // the variable arguments were left out altogether
}

// An argument is a range of call.written and, once needed, one of call.expanded.
type argument struct {
	start, end                 int
	expandedStart, expandedEnd int
	isExpanded                 bool
}

// spacing is the flags that a macro's name hands on to the first token that replaces it.
const spacing = token.Space | token.LineStart

// maxSpareTokens is the size of the largest buffer that is kept for reuse.
const maxSpareTokens = 1 << 12

// raw returns the next token without replacing macros. It returns EOF at the
// end of a file or an isolated context, and Newline at the end of a directive.
func (p *Preprocessor) raw() token.Token {
	for {
		if n := len(p.contexts); n > 0 {
			c := &p.contexts[n-1]
			if c.next < len(c.tokens) {
				c.next++
				return c.tokens[c.next-1]
			}
			if c.isolated {
				return token.Token{}
			}
			p.popContext()
			continue
		}
		t := p.scanner.Next()
		if t.Kind != token.Hash || t.Flags&token.LineStart == 0 {
			return t
		}
		p.directive(t)
	}
}

// expanded is raw with macros replaced. Every identifier that it returns has a symbol.
func (p *Preprocessor) expanded() token.Token {
	var inherited token.Flags
	for {
		t := p.raw()
		t.Flags |= inherited
		if t.Kind != token.Ident {
			return t
		}
		m := p.symbol(t.Name).macro
		if m == nil || t.Flags&token.NoExpand != 0 {
			return t
		}
		switch origin := p.origin(t, m); {
		case m.active:
			t.Flags |= token.NoExpand
			return t
		case m.builtin != notBuiltin:
			if result, ok := p.expandBuiltin(t, m.builtin, origin); ok {
				return result
			}
		case m.functionLike && !p.parenFollows():
			return t
		default:
			p.expand(t, m, origin)
		}
		inherited = t.Flags & spacing
	}
}

// origin returns the place that __LINE__ and __FILE__ describe if they come of
// name, which was just read and stands for m. As in gcc, that is the name of the
// outermost macro that produced it. An argument is expanded in its own place,
// unless the whole expansion began with an object-like macro.
func (p *Preprocessor) origin(name token.Token, m *macro) source.Pos {
	switch n := len(p.contexts); {
	case n == 0 && p.depth == 0:
		if p.objectOrigin = name.Pos; m.functionLike {
			p.objectOrigin = source.NoPos
		}
	case p.objectOrigin != source.NoPos && !p.scanner.InDirective():
		return p.objectOrigin
	case n > 0 && p.contexts[n-1].macro != nil:
		return p.contexts[n-1].origin
	}
	return name.Pos
}

// parenFollows reports whether the next token is '(', without running directives.
func (p *Preprocessor) parenFollows() bool {
	for len(p.contexts) > 0 {
		c := &p.contexts[len(p.contexts)-1]
		if c.next < len(c.tokens) {
			return c.tokens[c.next].Kind == token.LParen
		}
		if c.isolated {
			return false
		}
		p.popContext()
	}
	c, _ := p.scanner.Peek()
	return c == '('
}

// pushContext makes tokens the next input.
func (p *Preprocessor) pushContext(tokens []token.Token) *context {
	n := len(p.contexts)
	if n < cap(p.contexts) {
		p.contexts = p.contexts[:n+1]
	} else {
		p.contexts = append(p.contexts, context{})
	}
	c := &p.contexts[n]
	c.tokens, c.next, c.macro, c.isolated = tokens, 0, nil, false
	return c
}

func (p *Preprocessor) popContext() {
	n := len(p.contexts) - 1
	c := &p.contexts[n]
	if c.macro != nil {
		c.macro.active = false
	}
	if len(c.tokens) > maxSpareTokens {
		*c = context{}
	}
	p.contexts = p.contexts[:n]
}

// beginCall returns a cleared call record, which lasts until endCall.
func (p *Preprocessor) beginCall(site source.Pos) *call {
	switch {
	case p.depth == maxNesting:
		p.diags.Fatalf(site, "macro calls are nested more than %d deep", maxNesting)
	case len(p.contexts) >= maxExpansionDepth:
		p.diags.Fatalf(site, "macro expansion is more than %d levels deep", maxExpansionDepth)
	}
	if p.depth == len(p.calls) {
		p.calls = append(p.calls, new(call))
	}
	c := p.calls[p.depth]
	p.depth++
	c.site, c.omitted = site, false
	c.args, c.written, c.expanded = c.args[:0], c.written[:0], c.expanded[:0]
	return c
}

func (p *Preprocessor) endCall() {
	p.depth--
	if c := p.calls[p.depth]; len(c.written)+len(c.expanded) > maxSpareTokens {
		*c = call{}
	}
}

// charge counts work against the limit for the source.
func (p *Preprocessor) charge(amount int, site source.Pos) {
	if p.work += amount; p.work > maxExpansionWork {
		p.expansionTooLarge(site)
	}
}

func (p *Preprocessor) expansionTooLarge(site source.Pos) {
	p.diags.Fatalf(p.files.Site(site), "macro expansion is too large (the limit is %d tokens for a source file)", maxExpansionWork)
}

// expand reads the arguments, if m takes any, and makes its replacement the next input.
func (p *Preprocessor) expand(name token.Token, m *macro, origin source.Pos) {
	c := p.beginCall(name.Pos)
	c.macro = m
	if (!m.functionLike || p.readArguments(c, name)) && len(m.body) > 0 {
		c.base = source.NoPos
		if m.pos != source.NoPos {
			c.base = p.files.AddExpansion(m.pos, m.size, name.Pos)
		}
		c.result = p.substitute(c, c.result[:0], m.body)
		if m.pastes {
			c.result = removePlacemarkers(c.result)
		}
		context := p.pushContext(c.result)
		context.buffer, c.result = c.result, context.buffer
		context.macro, context.origin, m.active = m, origin, true
	}
	p.endCall()
}

// readArguments reads from the opening parenthesis to the closing one, and reports whether the call is valid.
func (p *Preprocessor) readArguments(c *call, name token.Token) bool {
	p.raw()
	m := c.macro
	start := 0
	for depth := 1; depth > 0; {
		t := p.raw()
		p.charge(1, c.site)
		depth += parenDelta(t)
		switch {
		case t.Kind == token.Ident:
			if named := p.symbol(t.Name).macro; named != nil && named.active {
				t.Flags |= token.NoExpand
			}
		case t.Kind == token.EOF || t.Kind == token.Newline:
			p.diags.Errorf(name.Pos, "unterminated argument list in call of macro '%s'", p.names.Text(name.Name))
			return false
		case depth == 0, depth == 1 && t.Kind == token.Comma && !(m.variadic && len(c.args) == len(m.params)-1):
			if len(c.args) == maxParameters {
				p.diags.Fatalf(name.Pos, "a macro cannot have more than %d arguments", maxParameters)
			}
			c.args = append(c.args, argument{start: start, end: len(c.written)})
			start = len(c.written)
			continue
		}
		t.Flags &^= token.LineStart
		c.written = append(c.written, t)
	}
	return p.checkArgumentCount(c, name)
}

func (p *Preprocessor) checkArgumentCount(c *call, name token.Token) bool {
	m := c.macro
	given, wanted := len(c.args), len(m.params)
	empty := given == 1 && len(c.written) == 0
	switch {
	case given == wanted:
		c.omitted = m.variadic && empty && p.dialect.EmptyVariadicOmits
		return true
	case wanted == 0 && empty:
		return true
	case m.variadic && given == wanted-1:
		c.args, c.omitted = append(c.args, argument{}), true
		return true
	}
	problem, least := "many", ""
	if given < wanted {
		problem = "few"
	}
	if m.variadic {
		wanted, least = wanted-1, "at least "
	}
	p.diags.Errorf(name.Pos, "too %s arguments to macro '%s': it takes %s%d, not %d",
		problem, p.names.Text(name.Name), least, wanted, given)
	if m.pos != source.NoPos {
		p.diags.Notef(m.pos, "the macro is defined here")
	}
	return false
}

// writtenArgument returns an argument as it was written.
func (c *call) writtenArgument(index int) []token.Token {
	return c.written[c.args[index].start:c.args[index].end]
}

// expandedArgument returns an argument with its macros replaced, as if it were the whole input.
func (p *Preprocessor) expandedArgument(c *call, index int) []token.Token {
	arg := &c.args[index]
	if !arg.isExpanded {
		written := c.writtenArgument(index)
		if !slices.ContainsFunc(written, p.namesMacro) {
			return written
		}
		arg.isExpanded, arg.expandedStart = true, len(c.expanded)
		p.pushContext(written).isolated = true
		for t := p.expanded(); t.Kind != token.EOF; t = p.expanded() {
			c.expanded = append(c.expanded, t)
		}
		p.popContext()
		arg.expandedEnd = len(c.expanded)
	}
	return c.expanded[arg.expandedStart:arg.expandedEnd]
}

// namesMacro reports whether t, a token that readArguments has seen, is the name of a macro.
func (p *Preprocessor) namesMacro(t token.Token) bool {
	return t.Kind == token.Ident && p.symbols[t.Name].macro != nil
}
