package x64

import (
	"fmt"
	"strconv"
	"strings"
)

// Format returns the text of r. name gives the names of symbols.
func (r SymRef) Format(name func(Sym) string) string {
	if r.Addend == 0 {
		return name(r.Sym)
	}
	return fmt.Sprintf("%s%+d", name(r.Sym), r.Addend)
}

func (a Address) format(name func(Sym) string) string {
	var terms []string
	if a.Base != NoReg {
		terms = append(terms, a.Base.String())
	}
	if a.Index != NoReg {
		terms = append(terms, fmt.Sprintf("%v*%d", a.Index, a.Scale))
	}
	switch {
	case a.HasSym:
		return "[" + strings.Join(append(terms, SymRef{a.Sym, a.Disp}.Format(name)), "+") + "]"
	case a.Base == NoReg:
		terms = append(terms, fmt.Sprintf("%#x", a.Disp))
	case a.Disp != 0:
		terms = append(terms, strconv.Itoa(int(a.Disp)))
	}
	return "[" + strings.ReplaceAll(strings.Join(terms, "+"), "+-", "-") + "]"
}

// Format returns the text of in. name gives the names of symbols.
func (in *Inst) Format(name func(Sym) string) string {
	text := in.Op.String()
	if in.Op.Is(ReadsFlags) {
		text += in.Cond.String()
	}
	if in.Size != 0 && in.Op != Copy {
		text += "." + strconv.Itoa(8*int(in.Size))
	}
	if in.Dst != NoReg {
		text = in.operand(in.Dst, name) + " = " + text
	}
	var operands []string
	for _, r := range []Reg{in.A, in.B} {
		if r == LowSym && in.Op.Info().Form == FormCall {
			operands = append(operands, "@"+in.operand(r, name))
		} else if r != NoReg {
			operands = append(operands, in.operand(r, name))
		}
	}
	switch {
	case in.Op.Is(Imm8), in.Op == ImulImm, in.Op == Label, in.Op.Info().Form == FormStack:
		operands = append(operands, in.operand(Immediate, name))
	case in.Op == Enter, in.Op == Ret, in.Op.Info().Form == FormCall:
		operands = append(operands, in.convention().String())
	}
	return strings.TrimRight(text+" "+strings.Join(operands, ", "), " ")
}

func (in *Inst) operand(r Reg, name func(Sym) string) string {
	switch r {
	case Memory:
		return in.Address.format(name)
	case LowSym, FarSym:
		return in.SymRef().Format(name)
	case Immediate:
		return strconv.FormatInt(in.Imm, 10)
	}
	return r.String()
}

// Line is one line of a function's text.
type Line struct {
	Text  string
	Block BlockID
	Inst  int // index into Func.Insts; -1 for a block's heading
}

// Lines returns the text of the blocks of f.
func (f *Func) Lines(name func(Sym) string) (lines []Line) {
	for i, blk := range f.Blocks {
		b := BlockID(i)
		lines = append(lines, Line{fmt.Sprintf("b%d:", b), b, -1})
		for at := int(blk.Start); at < int(blk.End); at++ {
			text := "  " + f.Insts[at].Format(name)
			if at == int(blk.End)-1 {
				for _, succ := range blk.Succs {
					text += fmt.Sprintf(" b%d", succ)
				}
			}
			lines = append(lines, Line{text, b, at})
		}
	}
	return lines
}

func (f *Func) String() string {
	var text strings.Builder
	for _, line := range f.Lines(func(sym Sym) string { return fmt.Sprint("sym", sym) }) {
		text.WriteString(line.Text + "\n")
	}
	return text.String()
}
