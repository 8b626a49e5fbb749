package cpp

import (
	"cmp"
	"math"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/scan"
	"minijit/internal/cc/token"
)

// A value is an intmax_t or a uintmax_t, the only types in an #if (C17 6.10.1p4).
type value struct {
	bits     uint64
	unsigned bool
}

func truth(b bool) value {
	if b {
		return value{bits: 1}
	}
	return value{}
}

// An evaluator computes a constant expression as it reads it. After the first
// error it sees only Newline, so it unwinds without further complaint.
//
// Its methods take live, which is false in an operand that is not evaluated.
type evaluator struct {
	p      *Preprocessor
	token  token.Token
	depth  int
	failed bool
}

// evaluateLine reports whether the rest of the directive is a valid expression other than 0.
func (p *Preprocessor) evaluateLine() bool {
	return p.evaluate().bits != 0
}

// evaluate returns the value of the input up to the next Newline or EOF, or 0 after an error.
func (p *Preprocessor) evaluate() value {
	e := evaluator{p: p}
	e.advance()
	result := e.expression(true)
	if !e.atEnd() {
		e.expected("an operator")
	}
	if e.failed {
		return value{}
	}
	return result
}

func (e *evaluator) atEnd() bool { return e.token.Kind == token.Newline || e.token.Kind == token.EOF }

func (e *evaluator) advance() {
	if !e.failed {
		e.token = e.p.expanded()
	}
}

func (e *evaluator) fail(at token.Token, message string) {
	if !e.failed {
		e.p.diags.Errorf(at.Pos, "%s in preprocessor expression", message)
	}
	e.failed, e.token.Kind = true, token.Newline
}

func (e *evaluator) expected(what string) {
	if e.atEnd() {
		e.fail(e.token, "expected "+what)
	} else {
		e.fail(e.token, "expected "+what+" before '"+e.p.names.Spelling(e.token)+"'")
	}
}

func (e *evaluator) expect(kind token.Kind) {
	if e.token.Kind != kind {
		e.expected("'" + kind.String() + "'")
	}
	e.advance()
}

// nest counts one level of recursion, which the caller undoes by decrementing depth.
func (e *evaluator) nest() {
	if e.depth++; e.depth > maxNesting {
		e.p.diags.Fatalf(e.token.Pos, "preprocessor expression is nested more than %d deep", maxNesting)
	}
}

// expression = conditional { "," conditional }
func (e *evaluator) expression(live bool) value {
	result := e.conditional(live)
	for e.token.Kind == token.Comma {
		e.advance()
		result = e.conditional(live)
	}
	return result
}

// conditional = binary [ "?" expression ":" conditional ]
func (e *evaluator) conditional(live bool) value {
	test := e.binary(1, live)
	if e.token.Kind != token.Question {
		return test
	}
	e.nest()
	e.advance()
	then := e.expression(live && test.bits != 0)
	e.expect(token.Colon)
	otherwise := e.conditional(live && test.bits == 0)
	e.depth--
	result := value{then.bits, then.unsigned || otherwise.unsigned}
	if test.bits == 0 {
		result.bits = otherwise.bits
	}
	return result
}

var precedence = [token.NumKinds]int8{
	token.OrOr:   1,
	token.AndAnd: 2,
	token.Pipe:   3,
	token.Caret:  4,
	token.Amp:    5,
	token.Eq:     6, token.NotEq: 6,
	token.Less: 7, token.Greater: 7, token.LessEq: 7, token.GreaterEq: 7,
	token.Shl: 8, token.Shr: 8,
	token.Plus: 9, token.Minus: 9,
	token.Star: 10, token.Slash: 10, token.Percent: 10,
}

// binary reads operands joined by operators whose precedence is at least lowest.
func (e *evaluator) binary(lowest int8, live bool) value {
	left := e.unary(live)
	for precedence[e.token.Kind] >= lowest {
		op := e.token
		e.advance()
		decided := op.Kind == token.AndAnd && left.bits == 0 || op.Kind == token.OrOr && left.bits != 0
		right := e.binary(precedence[op.Kind]+1, live && !decided)
		if (op.Kind == token.Slash || op.Kind == token.Percent) && right.bits == 0 {
			if live {
				e.fail(op, "division by zero")
			}
			right.bits = 1
		}
		left = apply(op.Kind, left, right)
	}
	return left
}

func apply(op token.Kind, x, y value) value {
	unsigned := x.unsigned || y.unsigned
	order := cmp.Compare(int64(x.bits), int64(y.bits))
	if unsigned {
		order = cmp.Compare(x.bits, y.bits)
	}
	switch op {
	case token.OrOr:
		return truth(x.bits != 0 || y.bits != 0)
	case token.AndAnd:
		return truth(x.bits != 0 && y.bits != 0)
	case token.Eq:
		return truth(order == 0)
	case token.NotEq:
		return truth(order != 0)
	case token.Less:
		return truth(order < 0)
	case token.Greater:
		return truth(order > 0)
	case token.LessEq:
		return truth(order <= 0)
	case token.GreaterEq:
		return truth(order >= 0)
	case token.Shl, token.Shr:
		return shift(x, y, op == token.Shl)
	}
	return value{arithmetic(op, x.bits, y.bits, unsigned), unsigned}
}

func arithmetic(op token.Kind, x, y uint64, unsigned bool) uint64 {
	switch op {
	case token.Pipe:
		return x | y
	case token.Caret:
		return x ^ y
	case token.Amp:
		return x & y
	case token.Plus:
		return x + y
	case token.Minus:
		return x - y
	case token.Star:
		return x * y
	}
	quotient := x / y
	if !unsigned {
		quotient = uint64(int64(x) / int64(y))
	}
	if op == token.Slash {
		return quotient
	}
	return x - quotient*y
}

// shift shifts x by count. A negative count shifts the other way, as in gcc.
func shift(x, count value, left bool) value {
	if !count.unsigned && int64(count.bits) < 0 {
		count.bits, left = -count.bits, !left
	}
	switch {
	case left:
		x.bits <<= count.bits
	case x.unsigned:
		x.bits >>= count.bits
	default:
		x.bits = uint64(int64(x.bits) >> count.bits)
	}
	return x
}

// unary = ( "+" | "-" | "~" | "!" ) unary | "(" expression ")" | primary
func (e *evaluator) unary(live bool) value {
	op := e.token.Kind
	if op != token.Plus && op != token.Minus && op != token.Tilde && op != token.Not && op != token.LParen {
		result := e.primary(live)
		e.advance()
		return result
	}
	e.nest()
	defer func() { e.depth-- }()
	e.advance()
	if op == token.LParen {
		result := e.expression(live)
		e.expect(token.RParen)
		return result
	}
	x := e.unary(live)
	switch op {
	case token.Minus:
		x.bits = -x.bits
	case token.Tilde:
		x.bits = ^x.bits
	case token.Not:
		x = truth(x.bits == 0)
	}
	return x
}

// primary returns the value of the current token.
func (e *evaluator) primary(live bool) value {
	p, t := e.p, e.token
	switch t.Kind {
	case token.IntLit:
		n := p.literals.Integer(t)
		if n.Imaginary {
			e.fail(t, "imaginary constant")
		}
		return value{n.Value, n.Unsigned || n.Value > math.MaxInt64}
	case token.CharLit:
		c, encoding := p.literals.Char(t)
		return value{uint64(c), encoding != scan.Plain && encoding != scan.Wide}
	case token.FloatLit:
		e.fail(t, "floating constant")
	case token.Ident:
		switch word := p.names.Text(t.Name); {
		case word == "defined":
			return e.defined()
		case (word == "true" || word == "false") && p.dialect.C23Keywords:
			return truth(word == "true")
		case live && p.diags.Enabled(diag.Undef, t.Pos):
			p.diags.Warnf(diag.Undef, t.Pos, "'%s' is not defined and counts as 0", word)
		}
	default:
		e.expected("a value")
	}
	return value{}
}

// defined = "defined" ( identifier | "(" identifier ")" )
func (e *evaluator) defined() value {
	e.token = e.p.raw()
	parenthesised := e.token.Kind == token.LParen
	if parenthesised {
		e.token = e.p.raw()
	}
	if e.token.Kind != token.Ident {
		e.expected("a macro name after 'defined'")
		return value{}
	}
	result := truth(e.p.symbol(e.token.Name).macro != nil)
	if parenthesised {
		if e.token = e.p.raw(); e.token.Kind != token.RParen {
			e.expected("')'")
		}
	}
	return result
}
