package ir

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Line is one line of a function's text.
type Line struct {
	Text  string
	Block BlockID // NoBlock outside the blocks
	Loc   Loc
}

// Lines returns the text of f, in the syntax that Parse reads. Values are
// numbered in order of appearance.
func Lines(f *Func, syms Symbols) []Line {
	p := newPrinter(f, syms)
	header := "func @" + syms.Symbol(f.Sym).Name + signatureText(&f.Sig)
	if f.ReturnsTwice {
		header += " returnstwice"
	}
	if f.Resumed {
		header += " resumed"
	}
	lines := []Line{{Text: header + " {", Block: NoBlock}}
	for id, slot := range f.Slots {
		if p.slotUsed[id] {
			lines = append(lines, Line{Text: "  " + slotText(id, slot), Block: NoBlock})
		}
	}
	for _, b := range p.blocks {
		lines = append(lines, Line{Text: fmt.Sprintf("b%d:", b), Block: b})
		for v := range f.Values(b) {
			lines = append(lines, Line{"  " + p.describe(v), b, f.Insts[v].Loc})
		}
	}
	return append(lines, Line{Text: "}", Block: NoBlock})
}

// Format returns the text of f as one string.
func Format(f *Func, syms Symbols) string {
	var text strings.Builder
	for _, line := range Lines(f, syms) {
		text.WriteString(line.Text + "\n")
	}
	return text.String()
}

type printer struct {
	f        *Func
	syms     Symbols
	blocks   []BlockID
	number   []int
	slotUsed []bool
}

func newPrinter(f *Func, syms Symbols) *printer {
	var order Order
	order.Compute(f)
	p := &printer{f, syms, order.Blocks, make([]int, len(f.Insts)), make([]bool, len(f.Slots))}
	n := 0
	for _, b := range p.blocks {
		for v := range f.Values(b) {
			if f.Type(v) != Void {
				n++
				p.number[v] = n
			}
			for _, arg := range f.Args(v) {
				if def := f.Inst(arg); def.Op == SlotAddr {
					p.slotUsed[def.Slot()] = true
				}
			}
		}
	}
	return p
}

func slotText(id int, slot Slot) string {
	text := fmt.Sprintf("slot s%d size %d align %d", id, slot.Size, slot.Align)
	if slot.Escaped {
		text += " escaped"
	}
	if life := slot.Life; life.Clock != NoClock {
		text += fmt.Sprintf(" clock %d from %d to %d", life.Clock, life.From, life.To)
	}
	if slot.Outer {
		text += fmt.Sprintf(" outer %d", slot.Offset)
	}
	return text
}

func signatureText(sig *Signature) string {
	var params []string
	for _, p := range sig.Params {
		if p.ByVal != 0 {
			params = append(params, fmt.Sprintf("byval %d align %d", p.ByVal, p.Align))
		} else {
			params = append(params, p.Type.String())
		}
	}
	if sig.Variadic {
		params = append(params, "...")
	}
	text := "(" + strings.Join(params, ", ") + ")"
	for _, t := range sig.Results[:sig.NumResults()] {
		text += " " + t.String()
	}
	return text
}

// flagNames is indexed by the position of the flag's bit.
var flagNames = [...]string{"nowrap", "volatile", "tail", "signaling", "tentative", "restrict"}

// describe returns the text of an instruction.
func (p *printer) describe(v Value) string {
	f, in := p.f, p.f.Inst(v)
	text := in.Op.String()
	if in.Type != Void {
		text = fmt.Sprintf("%s = %s.%v", p.operand(v), text, in.Type)
	}
	for bit, name := range flagNames {
		if in.Flags>>bit&1 != 0 {
			text += " " + name
		}
	}
	if in.Op.has(sized) && in.Width < 4 {
		text += fmt.Sprintf(" width %d", in.Width)
	}
	text += p.aux(v)
	operands := p.operands(v)
	if in.Op.IsTerminator() {
		for i := range f.Blocks[in.Block].Succs {
			operands = append(operands, p.successor(v, i))
		}
	}
	return strings.TrimRight(text+" "+strings.Join(operands, ", "), " ")
}

// operands returns the text of the operands of v. Those of a phi are in order of
// block and successor, which tells apart two edges from one block.
func (p *printer) operands(v Value) (texts []string) {
	args, preds := p.f.Args(v), p.f.Blocks[p.f.Inst(v).Block].Preds
	if p.f.Op(v) != Phi || len(args) != len(preds) {
		for _, arg := range args {
			texts = append(texts, p.operand(arg))
		}
		return texts
	}
	edges := slices.SortedFunc(slices.Values(preds), func(a, b Edge) int {
		return cmp.Or(cmp.Compare(a.Block, b.Block), cmp.Compare(a.Index, b.Index))
	})
	for _, e := range edges {
		arg := args[p.f.Blocks[e.Block].Succs[e.Index].Index]
		texts = append(texts, fmt.Sprintf("b%d: %s", e.Block, p.operand(arg)))
	}
	return texts
}

func (p *printer) aux(v Value) string {
	in := p.f.Inst(v)
	switch opTable[in.Op].aux {
	case auxInt:
		return fmt.Sprintf(" [%d]", in.Aux)
	case auxCond:
		return " " + in.Cond().String()
	case auxSig:
		return " [" + signatureText(p.f.CallSignature(v)) + "]"
	case auxAlias:
		return aliasText(in.Alias())
	}
	return ""
}

func aliasText(a Alias) string {
	switch offset, member := a.Offset(); {
	case a&keyBits != 0:
		return fmt.Sprintf(" [class %d at %d key %d]", a&classBits, offset, a>>keyShift)
	case member:
		return fmt.Sprintf(" [class %d at %d]", a&classBits, offset)
	case a != 0:
		return fmt.Sprintf(" [class %d]", a)
	}
	return ""
}

func (p *printer) successor(term Value, i int) string {
	in := p.f.Inst(term)
	e := p.f.Blocks[in.Block].Succs[i]
	text := fmt.Sprintf("b%d", e.Block)
	if in.Op == Switch {
		for _, c := range p.f.Cases(term) {
			if int(c.Succ) != i {
				continue
			}
			text += fmt.Sprintf(" case %d", c.Lo)
			if c.Hi != c.Lo {
				text += fmt.Sprintf(" to %d", c.Hi)
			}
		}
	}
	if e.Weight != 0 {
		text += " weight " + strconv.FormatFloat(float64(e.Weight), 'g', -1, 32)
	}
	return text
}

// constSuffix tells a constant's type.
var constSuffix = [numTypes]string{I64: "L", F32: "F", F64: "D", F80: "X"}

func (p *printer) operand(v Value) string {
	in := p.f.Inst(v)
	switch {
	case in.Op == Addr:
		return "@" + p.syms.Symbol(in.Sym()).Name
	case in.Op == SlotAddr:
		return fmt.Sprintf("s%d", in.Slot())
	case in.Op != Const:
		return fmt.Sprintf("v%d", p.number[v])
	case in.Type.IsInt():
		return strconv.FormatInt(in.Aux, 10) + constSuffix[in.Type]
	case math.IsNaN(in.Float()):
		return fmt.Sprintf("#%x%s", uint64(in.Aux), constSuffix[in.Type])
	}
	return strconv.FormatFloat(in.Float(), 'g', -1, min(in.Type.Bits(), 64)) + constSuffix[in.Type]
}
