package cpp

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"minijit/internal/cc/token"
)

// The values of __has_embed.
const (
	embedNotFound = iota
	embedFound
	embedEmpty
)

// embedParams are the parameters of an #embed (C23 6.10.4).
type embedParams struct {
	limit                   uint64
	prefix, suffix, ifEmpty []token.Token
	unsupported             string // the first parameter that is none of these
}

func (params embedParams) truncate(data string) string {
	return data[:min(uint64(len(data)), params.limit)]
}

func (p *Preprocessor) embedDirective(directive token.Token) {
	tokens := p.embeddedTokens(directive)
	p.endDirective()
	p.pushContext(tokens)
}

// embeddedTokens reads the rest of an #embed and returns what replaces it.
func (p *Preprocessor) embeddedTokens(directive token.Token) []token.Token {
	name, ok := p.headerName()
	if !ok {
		return nil
	}
	var line []token.Token
	for t := p.expanded(); t.Kind != token.Newline; t = p.expanded() {
		t.Flags |= token.NoExpand
		line = append(line, t)
	}
	params := p.parseEmbedParams(line)
	if params.unsupported != "" {
		p.diags.Errorf(directive.Pos, "unsupported #embed parameter '%s'", params.unsupported)
	}
	resource := p.search(name, false).header
	if resource == nil {
		p.diags.Fatalf(name.pos, "file '%s' not found", name.path)
	}
	data := params.truncate(resource.data)
	if len(data) > maxEmbedBytes {
		p.diags.Fatalf(name.pos, "#embed is limited to %d MiB", maxEmbedBytes>>20)
	}
	if data == "" {
		return params.ifEmpty
	}

	tokens := make([]token.Token, 0, len(params.prefix)+2*len(data)+len(params.suffix))
	tokens = append(tokens, params.prefix...)
	var numbers [256]token.Name
	for i := range len(data) {
		if i > 0 {
			tokens = append(tokens, token.Token{Kind: token.Comma, Pos: name.pos})
		}
		number := &numbers[data[i]]
		if *number == token.NoName {
			*number = p.names.Intern(strconv.Itoa(int(data[i])))
		}
		tokens = append(tokens, token.Token{Kind: token.IntLit, Pos: name.pos, Name: *number})
	}
	return append(tokens, params.suffix...)
}

func (p *Preprocessor) parseEmbedParams(tokens []token.Token) embedParams {
	params := embedParams{limit: math.MaxUint64}
	for len(tokens) > 0 {
		first := tokens[0]
		name, rest := p.qualifiedName(tokens)
		clause, rest, hasClause := cutParenthesised(rest)
		if name == "" || !hasClause && !strings.Contains(name, "::") {
			p.diags.Errorf(first.Pos, "expected an #embed parameter, such as limit(N)")
			break
		}
		switch name {
		case "limit", "__limit__":
			params.limit = p.embedLimit(first, clause)
		case "prefix", "__prefix__":
			params.prefix = clause
		case "suffix", "__suffix__":
			params.suffix = clause
		case "if_empty", "__if_empty__":
			params.ifEmpty = clause
		default:
			params.unsupported = name
			return params
		}
		tokens = rest
	}
	return params
}

func (p *Preprocessor) embedLimit(param token.Token, clause []token.Token) uint64 {
	outer := len(p.contexts)
	p.pushContext(append(slices.Clip(clause), token.Token{Kind: token.Newline, Pos: param.Pos})).isolated = true
	limit := p.evaluate()
	for len(p.contexts) > outer {
		p.popContext()
	}
	if !limit.unsigned && int64(limit.bits) < 0 {
		p.diags.Errorf(param.Pos, "the #embed limit is negative")
	}
	return limit.bits
}

// cutParenthesised splits off the tokens inside the parentheses that start tokens, if any do.
func cutParenthesised(tokens []token.Token) (inside, rest []token.Token, found bool) {
	if len(tokens) > 0 && tokens[0].Kind == token.LParen {
		depth := 0
		for i, t := range tokens {
			if depth += parenDelta(t); depth == 0 {
				return tokens[1:i], tokens[i+1:], true
			}
		}
	}
	return nil, tokens, false
}

// hasEmbed evaluates __has_embed, from after the opening parenthesis.
func (p *Preprocessor) hasEmbed(operator token.Token) int {
	name, ok := p.headerName()
	if !ok {
		return embedNotFound
	}
	operand, _ := p.operand(operator)
	params := p.parseEmbedParams(operand)
	switch resource := p.search(name, false).header; {
	case resource == nil || params.unsupported != "":
		return embedNotFound
	case params.truncate(resource.data) == "":
		return embedEmpty
	}
	return embedFound
}
