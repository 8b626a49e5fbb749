package ir

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Module is what Parse reads: functions and the symbols that they name.
type Module struct {
	Funcs   []*Func
	Symbols SymbolList
}

// Parse reads functions in the syntax of Format. A semicolon starts a comment.
// A line such as "symbol @g size 8 private readonly" describes a symbol.
func Parse(text string) (m *Module, err error) {
	p := parser{m: new(Module)}
	defer func() {
		switch r := recover().(type) {
		case nil:
		case syntaxError:
			m, err = nil, r
		default:
			panic(r)
		}
	}()
	spaced := strings.NewReplacer(",", " ", ":", " : ", "(", " ( ", ")", " ) ", "[", " [ ", "]", " ] ")
	for line := range strings.Lines(text) {
		p.line++
		line, _, _ = strings.Cut(line, ";")
		if p.words = strings.Fields(spaced.Replace(line)); len(p.words) > 0 {
			p.statement()
		}
		if len(p.words) > 0 {
			p.fail("unexpected %q", p.words[0])
		}
	}
	if p.f != nil {
		p.fail("missing }")
	}
	return p.m, nil
}

type syntaxError struct{ error }

type parser struct {
	m     *Module
	line  int
	words []string // what is left of the line

	f       *Func
	block   BlockID
	values  map[string]Value
	phiArgs map[Value][]phiArg
}

// phiArg is an operand of a phi whose block's predecessors are not yet known.
type phiArg struct {
	pred  BlockID
	value Value
}

func (p *parser) fail(format string, args ...any) {
	panic(syntaxError{fmt.Errorf("line %d: %s", p.line, fmt.Sprintf(format, args...))})
}

func (p *parser) peek() string {
	if len(p.words) == 0 {
		return ""
	}
	return p.words[0]
}

func (p *parser) next() string {
	if len(p.words) == 0 {
		p.fail("unexpected end of line")
	}
	word := p.words[0]
	p.words = p.words[1:]
	return word
}

func (p *parser) accept(word string) bool {
	if p.peek() != word {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(word string) {
	if !p.accept(word) {
		p.fail("expected %q", word)
	}
}

func (p *parser) parseInt(word string) int64 {
	n, err := strconv.ParseInt(word, 0, 64)
	if err != nil {
		p.fail("bad integer %q", word)
	}
	return n
}

func (p *parser) parseFloat(word string) float64 {
	x, err := strconv.ParseFloat(word, 64)
	if err != nil {
		p.fail("bad number %q", word)
	}
	return x
}

// intAfter reads a keyword and the integer that follows it.
func (p *parser) intAfter(keyword string) int64 {
	p.expect(keyword)
	return p.parseInt(p.next())
}

// index reads a name such as b3 and returns its number.
func (p *parser) index(prefix string) int {
	const limit = 1 << 20
	word := p.next()
	n, err := strconv.Atoi(strings.TrimPrefix(word, prefix))
	if err != nil || !strings.HasPrefix(word, prefix) || n < 0 || n > limit {
		p.fail("expected %sN, found %q", prefix, word)
	}
	return n
}

// named returns the constant below limit whose name is word.
func named[T interface {
	~uint8
	String() string
}](p *parser, word string, limit T) T {
	for x := range limit {
		if x.String() == word {
			return x
		}
	}
	p.fail("unknown word %q", word)
	return 0
}

func (p *parser) statement() {
	switch {
	case p.f == nil && p.accept("symbol"):
		p.symbolFacts()
	case p.f == nil:
		p.header()
	case p.accept("}"):
		p.finish()
	case p.accept("slot"):
		p.slot()
	case len(p.words) == 2 && p.words[1] == ":":
		p.block = p.blockName()
		p.expect(":")
	default:
		p.instruction()
	}
}

func (p *parser) symbol() Sym {
	name, ok := strings.CutPrefix(p.next(), "@")
	if !ok {
		p.fail("expected a symbol")
	}
	i := slices.IndexFunc(p.m.Symbols, func(s Symbol) bool { return s.Name == name })
	if i < 0 {
		i = len(p.m.Symbols)
		p.m.Symbols = append(p.m.Symbols, Symbol{Name: name})
	}
	return Sym(i)
}

// attrNames is indexed by the position of the attribute's bit.
var attrNames = [...]string{
	"func", "weak", "readonly", "private", "noreturn", "returnstwice", "cold",
	"noinline", "alwaysinline", "pure", "const", "malloc", "leaf", "floatenv", "speculable",
}

func (p *parser) symbolFacts() {
	sym := p.symbol()
	s := &p.m.Symbols[sym]
	if p.peek() == "size" {
		s.Size = p.intAfter("size")
	}
	for bit := slices.Index(attrNames[:], p.peek()); bit >= 0; bit = slices.Index(attrNames[:], p.peek()) {
		s.Attrs |= 1 << bit
		p.next()
	}
}

func (p *parser) header() {
	p.expect("func")
	sym := p.symbol()
	p.m.Symbols[sym].Attrs |= SymFunc
	p.f, p.block = new(Func), Entry
	p.f.Reset(sym, p.signature())
	p.f.ReturnsTwice = p.accept("returnstwice")
	p.f.Resumed = p.accept("resumed")
	p.expect("{")
	p.values, p.phiArgs = map[string]Value{}, map[Value][]phiArg{}
}

func (p *parser) signature() (sig Signature) {
	for p.expect("("); !p.accept(")"); {
		switch {
		case p.accept("..."):
			sig.Variadic = true
		case p.peek() == "byval":
			sig.Params = append(sig.Params, Parameter{Type: I64, ByVal: p.intAfter("byval"), Align: int32(p.intAfter("align"))})
		default:
			sig.Params = append(sig.Params, Parameter{Type: named(p, p.next(), numTypes)})
		}
	}
	for i := range sig.Results {
		for t := range numTypes {
			if sig.Results[i] == Void && p.accept(t.String()) {
				sig.Results[i] = t
			}
		}
	}
	return sig
}

func (p *parser) slot() {
	id := p.index("s")
	slot := Slot{Size: p.intAfter("size"), Align: int32(p.intAfter("align")), Escaped: p.accept("escaped")}
	if p.peek() == "clock" {
		slot.Life.Clock = Clock(p.intAfter("clock"))
		slot.Life.From, slot.Life.To = int32(p.intAfter("from")), int32(p.intAfter("to"))
	}
	if p.peek() == "outer" {
		slot.Outer, slot.Offset = true, p.intAfter("outer")
	}
	for len(p.f.Slots) <= id {
		p.f.Slots = append(p.f.Slots, Slot{Align: 1})
	}
	p.f.Slots[id] = slot
}

func (p *parser) blockName() BlockID {
	b := p.index("b")
	for len(p.f.Blocks) <= b {
		p.f.NewBlock()
	}
	return BlockID(b)
}

// finish puts the operands of phis in the order of the predecessors.
func (p *parser) finish() {
	f := p.f
	for name, v := range p.values {
		if f.Op(v) == Invalid {
			p.fail("%s is not defined", name)
		}
	}
	for b := range f.Blocks {
		for _, phi := range f.Blocks[b].Phis {
			args := p.phiArgs[phi]
			for _, pred := range f.Blocks[b].Preds {
				i := slices.IndexFunc(args, func(a phiArg) bool { return a.pred == pred.Block })
				if i < 0 {
					p.fail("a phi of b%d has no operand for b%d", b, pred.Block)
				}
				f.AddArg(phi, args[i].value)
				args = slices.Delete(args, i, i+1)
			}
		}
	}
	p.m.Funcs, p.f = append(p.m.Funcs, f), nil
}
