package ir

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// instruction reads
//
//	[value "="] op ["." type] {flag} ["width" n] [aux] {operand} {successor}
func (p *parser) instruction() {
	f := p.f
	var v Value
	if len(p.words) > 1 && p.words[1] == "=" {
		v = p.value(p.next())
		p.expect("=")
	} else {
		v = f.NewValue(Inst{})
	}
	if f.Op(v) != Invalid || f.Blocks[p.block].Term != None {
		p.fail("redefinition, or code after a terminator")
	}
	f.Insts[v] = p.operation()
	p.operands(v)
	switch in, blk := f.Inst(v), f.Block(p.block); {
	case in.Op == Phi:
		blk.Phis = append(blk.Phis, v)
	case in.Op.IsTerminator():
		blk.Term = v
		p.successors(v)
	default:
		blk.Insts = append(blk.Insts, v)
		if in.Op == Store {
			in.Width = cmp.Or(in.Width, uint8(f.Type(in.Args[1]).Size()))
		} else if in.Op.has(sized) {
			in.Width = cmp.Or(in.Width, uint8(in.Type.Size()))
		}
	}
}

func (p *parser) operation() Inst {
	opName, typeName, typed := strings.Cut(p.next(), ".")
	in := Inst{Op: named(p, opName, numOps), Block: p.block}
	if typed {
		in.Type = named(p, typeName, numTypes)
	}
	for bit, name := range flagNames {
		if p.accept(name) {
			in.Flags |= 1 << bit
		}
	}
	if p.peek() == "width" {
		in.Width = uint8(p.intAfter("width"))
	}
	switch opTable[in.Op].aux {
	case auxCond:
		in.Aux = int64(named(p, p.next(), numConds))
	case auxInt:
		in.Aux = p.intAfter("[")
		p.expect("]")
	case auxSig:
		p.expect("[")
		in.Aux = int64(p.f.AddSignature(p.signature()))
		p.expect("]")
	case auxAlias:
		if p.accept("[") {
			alias := AliasOf(uint8(p.intAfter("class")))
			if p.peek() == "at" {
				alias = alias.AtOffset(p.intAfter("at"))
			}
			if p.peek() == "key" {
				alias = alias.WithKey(p.intAfter("key"))
			}
			in.Aux = int64(alias)
			p.expect("]")
		}
	}
	return in
}

func (p *parser) operands(v Value) {
	f := p.f
	for i := 0; len(p.words) > 0; i++ {
		switch op := f.Op(v); {
		case op == Phi:
			pred := p.blockName()
			p.expect(":")
			p.phiArgs[v] = append(p.phiArgs[v], phiArg{pred, p.operand()})
		case op == Call:
			f.AddArg(v, p.operand())
		case p.peek()[0] == 'b' || i == len(f.Insts[v].Args):
			return
		default:
			arg := p.operand()
			f.Insts[v].Args[i] = arg
		}
	}
}

func (p *parser) successors(term Value) {
	f := p.f
	var cases []Case
	for succ := int32(0); len(p.words) > 0; succ++ {
		to := p.blockName()
		for p.peek() == "case" {
			c := Case{Lo: p.intAfter("case"), Succ: succ}
			if c.Hi = c.Lo; p.peek() == "to" {
				c.Hi = p.intAfter("to")
			}
			cases = append(cases, c)
		}
		var weight float32
		if p.accept("weight") {
			weight = float32(p.parseFloat(p.next()))
		}
		f.AddEdge(p.block, to, weight)
	}
	if f.Op(term) == Switch {
		slices.SortFunc(cases, func(a, b Case) int { return cmp.Compare(a.Lo, b.Lo) })
		f.Insts[term].Aux = int64(len(f.Switches))
		f.Switches = append(f.Switches, cases)
	}
}

// value returns the value with this name, which may be defined later.
func (p *parser) value(name string) Value {
	if p.values[name] == None {
		p.values[name] = p.f.NewValue(Inst{})
	}
	return p.values[name]
}

func (p *parser) operand() Value {
	switch word := p.peek(); {
	case strings.HasPrefix(word, "@"):
		return p.f.Addr(p.symbol())
	case strings.HasPrefix(word, "v"):
		return p.value(p.next())
	case strings.HasPrefix(word, "s"):
		id := p.index("s")
		if id >= len(p.f.Slots) {
			p.fail("s%d is not declared", id)
		}
		return p.f.SlotAddr(SlotID(id))
	}
	return p.constant(p.next())
}

func (p *parser) constant(word string) Value {
	t := I32
	if i := slices.Index(constSuffix[:], word[len(word)-1:]); i >= 0 {
		t, word = Type(i), word[:len(word)-1]
	}
	if t.IsInt() {
		return p.f.Int(t, p.parseInt(word))
	}
	if hex, ok := strings.CutPrefix(word, "#"); ok {
		bits, err := strconv.ParseUint(hex, 16, 64)
		if err != nil {
			p.fail("bad bits %q", word)
		}
		return p.f.Floating(Const, t, int64(bits))
	}
	return p.f.Float(t, p.parseFloat(word))
}
