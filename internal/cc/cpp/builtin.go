package cpp

import (
	"path"
	"strconv"
	"time"

	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// A builtin is a macro whose replacement is computed.
type builtin uint8

const (
	notBuiltin builtin = iota
	builtinFile
	builtinFileName
	builtinBaseFile
	builtinLine
	builtinCounter
	builtinIncludeLevel
	builtinDate
	builtinTime
	builtinTimestamp

	// These take an operand in parentheses.
	builtinPragma
	builtinHasInclude
	builtinHasIncludeNext
	builtinHasEmbed
	builtinHasAttribute
	builtinHasCAttribute
	builtinHasBuiltin
	builtinHasFeature
	builtinHasExtension
)

var builtinNames = [...]string{
	builtinFile:           "__FILE__",
	builtinFileName:       "__FILE_NAME__",
	builtinBaseFile:       "__BASE_FILE__",
	builtinLine:           "__LINE__",
	builtinCounter:        "__COUNTER__",
	builtinIncludeLevel:   "__INCLUDE_LEVEL__",
	builtinDate:           "__DATE__",
	builtinTime:           "__TIME__",
	builtinTimestamp:      "__TIMESTAMP__",
	builtinPragma:         "_Pragma",
	builtinHasInclude:     "__has_include",
	builtinHasIncludeNext: "__has_include_next",
	builtinHasEmbed:       "__has_embed",
	builtinHasAttribute:   "__has_attribute",
	builtinHasCAttribute:  "__has_c_attribute",
	builtinHasBuiltin:     "__has_builtin",
	builtinHasFeature:     "__has_feature",
	builtinHasExtension:   "__has_extension",
}

// expandBuiltin returns the token that replaces name, if one does.
func (p *Preprocessor) expandBuiltin(name token.Token, b builtin, origin source.Pos) (token.Token, bool) {
	p.charge(len(p.contexts), name.Pos) // resolving a position walks the chain of expansions
	if b < builtinPragma {
		return p.literal(name, p.builtinValue(origin, b)), true
	}
	// _Pragma takes effect where it ends up, not in an argument on its way there.
	if b == builtinPragma && (p.depth > 0 || p.scanner.InDirective()) {
		return name, true
	}
	if !p.parenFollows() {
		p.diags.Errorf(name.Pos, "missing '(' after '%s'", builtinNames[b])
		return p.literal(name, "0"), b != builtinPragma
	}
	p.beginCall(name.Pos)
	defer p.endCall()
	p.raw()
	if b == builtinPragma {
		p.pragmaOperator(name)
		return token.Token{}, false
	}
	return p.literal(name, strconv.Itoa(p.featureTest(name, b))), true
}

// literal returns the token with the given spelling, in the place of name.
func (p *Preprocessor) literal(name token.Token, spelling string) token.Token {
	t, _ := p.scanner.Single(spelling)
	if name.Pos.FromMacro() {
		p.charge(len(spelling), name.Pos)
	}
	t.Flags, t.Pos = name.Flags&spacing, name.Pos
	return t
}

func (p *Preprocessor) builtinValue(origin source.Pos, b builtin) string {
	switch b {
	case builtinFile:
		return quote(p.files.Position(origin).File)
	case builtinFileName:
		return quote(path.Base(p.files.Position(origin).File))
	case builtinBaseFile:
		return quote(p.includes[0].file.Name)
	case builtinLine:
		return strconv.Itoa(p.files.Position(origin).Line)
	case builtinIncludeLevel:
		return strconv.Itoa(len(p.includes) - 1)
	case builtinCounter:
		p.counter++
		return strconv.Itoa(p.counter - 1)
	case builtinDate:
		return p.formatTime("Jan _2 2006")
	case builtinTime:
		return p.formatTime(time.TimeOnly)
	default:
		return p.formatTime(time.ANSIC)
	}
}

func (p *Preprocessor) formatTime(layout string) string {
	if p.config.Time.IsZero() {
		p.config.Time = time.Now()
	}
	return quote(p.config.Time.Format(layout))
}

// operand returns the macro-expanded tokens up to the parenthesis that closes an operator's operand.
func (p *Preprocessor) operand(operator token.Token) ([]token.Token, bool) {
	var tokens []token.Token
	for depth := 1; ; {
		t := p.expanded()
		if depth += parenDelta(t); depth == 0 {
			return tokens, true
		}
		if t.Kind == token.EOF || t.Kind == token.Newline {
			p.diags.Errorf(operator.Pos, "missing ')' after the operand of '%s'", p.names.Text(operator.Name))
			return nil, false
		}
		tokens = append(tokens, t)
	}
}

// featureTest evaluates one of the __has_ operators, from after its opening parenthesis.
func (p *Preprocessor) featureTest(operator token.Token, b builtin) int {
	switch b {
	case builtinHasInclude, builtinHasIncludeNext:
		return p.hasInclude(operator, b == builtinHasIncludeNext)
	case builtinHasEmbed:
		return p.hasEmbed(operator)
	case builtinHasAttribute:
		return p.ask(operator, HasAttribute)
	case builtinHasCAttribute:
		return p.ask(operator, HasCAttribute)
	case builtinHasBuiltin:
		return p.ask(operator, HasBuiltin)
	default:
		return p.ask(operator, HasFeature)
	}
}

func (p *Preprocessor) ask(operator token.Token, q Query) int {
	operand, ok := p.operand(operator)
	if !ok {
		return 0
	}
	name, rest := p.qualifiedName(operand)
	if name == "" || len(rest) > 0 {
		p.diags.Errorf(operator.Pos, "'%s' needs an identifier", p.names.Text(operator.Name))
		return 0
	}
	if p.config.Has == nil {
		return 0
	}
	return p.config.Has(q, name)
}

// qualifiedName splits "name" or "prefix::name" off tokens. The name is "" if they start with neither.
func (p *Preprocessor) qualifiedName(tokens []token.Token) (name string, rest []token.Token) {
	if len(tokens) == 0 || tokens[0].Kind != token.Ident {
		return "", tokens
	}
	name = p.names.Text(tokens[0].Name)
	if len(tokens) >= 3 && tokens[1].Kind == token.ColonColon && tokens[2].Kind == token.Ident {
		return name + "::" + p.names.Text(tokens[2].Name), tokens[3:]
	}
	return name, tokens[1:]
}
