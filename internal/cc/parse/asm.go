package parse

import (
	"minijit/internal/cc/asm"
	"minijit/internal/cc/token"
)

// asmDeclaration = "asm" "(" string ")" ";"
func (p *parser) asmDeclaration() {
	pos := p.next().Pos
	p.expect(token.LParen)
	p.c.AsmTemplate(pos, p.stringText())
	p.expect(token.RParen)
	p.semicolon()
}

// asmStatement = "asm" qualifiers "(" string [ ":" outputs [ ":" inputs [ ":" clobbers ] ] ] ")" ";"
func (p *parser) asmStatement() {
	const outputs, inputs, clobbers = 1, 2, 3
	pos := p.next().Pos
	for p.got(token.Volatile) || p.got(token.Inline) {
	}
	if p.tok.Kind == token.Goto {
		p.fail(p.tok.Pos, "'asm goto' is not supported")
	}
	p.expect(token.LParen)
	template := p.c.AsmTemplate(pos, p.stringText())
	var operands [clobbers][]asm.Operand
	for section := 0; p.tok.Kind == token.Colon || p.tok.Kind == token.ColonColon; {
		section += len(p.next().Kind.String())
		for more := p.tok.Kind == token.StringLit || p.tok.Kind == token.LBrack; more; more = p.got(token.Comma) {
			if section < clobbers {
				operands[section] = append(operands[section], p.asmOperand())
			} else {
				p.stringText()
			}
		}
	}
	p.expect(token.RParen)
	p.c.Asm(pos, template, operands[outputs], operands[inputs])
	p.semicolon()
}

// asmOperand = [ "[" identifier "]" ] string "(" expression ")"
func (p *parser) asmOperand() asm.Operand {
	var operand asm.Operand
	if p.got(token.LBrack) {
		operand.Name = p.names.Text(p.identifier().Name)
		p.expect(token.RBrack)
	}
	operand.Constraint = p.stringText()
	operand.X = p.parenthesizedExpression()
	return operand
}
