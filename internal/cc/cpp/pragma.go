package cpp

import (
	"strings"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// A pushedMacro is a definition, or its absence, that #pragma push_macro saved.
type pushedMacro struct {
	macro *macro
	below *pushedMacro
}

// pragmaWork is what running a _Pragma counts for against the limit on expansion.
const pragmaWork = 64

// pragmaOperator runs _Pragma, from after the opening parenthesis (C17 6.10.9).
func (p *Preprocessor) pragmaOperator(operator token.Token) {
	operand, ok := p.operand(operator)
	if !ok {
		return
	}
	if len(operand) != 1 || operand[0].Kind != token.StringLit {
		p.diags.Errorf(operator.Pos, "_Pragma needs one string literal")
		return
	}
	_, literal, _ := strings.Cut(p.names.Text(operand[0].Name), `"`)
	p.charge(pragmaWork+len(literal), operator.Pos)
	text := make([]byte, 0, len(literal))
	for i := 0; i < len(literal)-1; i++ {
		if literal[i] == '\\' && (literal[i+1] == '\\' || literal[i+1] == '"') {
			i++
		}
		text = append(text, literal[i])
	}
	p.pragma(operator.Pos, p.scanner.Fragment(nil, string(text), operator.Pos))
}

// pragma acts on the tokens of a pragma, or passes them on to the parser.
func (p *Preprocessor) pragma(pos source.Pos, line []token.Token) {
	if len(line) == 0 {
		return
	}
	forward := p.keepPragmas
	switch word := p.names.Spelling(line[0]); word {
	case "once":
		p.headers.markOnce(p.current().header)
		return
	case "push_macro", "pop_macro":
		p.macroStackPragma(word, line)
		return
	case "pack", "weak", "redefine_extname", "scalar_storage_order":
		forward = true
	case "GCC":
		p.gccPragma(pos, line[1:])
		forward = forward || len(line) > 1 && p.names.Spelling(line[1]) == "optimize"
	case "message":
		p.diags.Warnf(diag.Pragmas, pos, "#pragma %s", p.spell(line))
	case "STDC", "clang", "region", "endregion":
		// Floating point is never contracted or reordered, and the others are for other tools.
	default:
		p.diags.Warnf(diag.UnknownPragmas, line[0].Pos, "ignoring '#pragma %s'", word)
	}
	if forward {
		p.forwardPragma(pos, line)
	}
}

func (p *Preprocessor) forwardPragma(pos source.Pos, line []token.Token) {
	tokens := make([]token.Token, 0, len(line)+2)
	tokens = append(tokens, token.Token{Kind: token.Pragma, Pos: pos})
	for _, t := range line {
		t.Flags |= token.NoExpand
		tokens = append(tokens, t)
	}
	p.pushContext(append(tokens, token.Token{Kind: token.PragmaEnd, Pos: line[len(line)-1].Pos}))
}

func (p *Preprocessor) macroStackPragma(word string, line []token.Token) {
	text := ""
	if operand, _, _ := cutParenthesised(line[1:]); len(operand) == 1 {
		text, _ = p.stringValue(operand[0])
	}
	if text == "" {
		p.diags.Errorf(line[0].Pos, `expected ("NAME") after #pragma %s`, word)
		return
	}
	name := p.names.Intern(text)
	top := p.pushed[name]
	if word == "push_macro" {
		if p.pushed == nil {
			p.pushed = make(map[token.Name]*pushedMacro)
		}
		p.pushed[name] = &pushedMacro{p.symbol(name).macro, top}
	} else if top != nil {
		p.setMacro(name, top.macro)
		p.pushed[name] = top.below
	}
}

// gccPragma acts on what follows #pragma GCC. It ignores those that only advise the optimiser or linker.
func (p *Preprocessor) gccPragma(pos source.Pos, line []token.Token) {
	if len(line) == 0 {
		return
	}
	text, _ := p.stringValue(line[len(line)-1])
	switch p.names.Spelling(line[0]) {
	case "diagnostic":
		if len(line) < 2 || !p.diags.Pragma(pos, p.names.Spelling(line[1]), text) {
			p.diags.Warnf(diag.Pragmas, pos, "ignoring malformed '#pragma GCC diagnostic'")
		}
	case "system_header":
		if len(p.includes) > 1 {
			p.takeTurn()
			p.current().file.System = true
		}
	case "warning":
		p.diags.Warnf(diag.WarningDirective, pos, "%s", text)
	case "error":
		p.diags.Errorf(pos, "%s", text)
	}
}
