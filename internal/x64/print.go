package x64

import (
	"fmt"
	"strconv"
	"strings"
)

func (a Address) String() string {
	var terms []string
	if a.Base != NoReg {
		terms = append(terms, a.Base.String())
	}
	if a.Index != NoReg {
		terms = append(terms, fmt.Sprintf("%v*%d", a.Index, a.Scale))
	}
	if a.Base == NoReg {
		terms = append(terms, fmt.Sprintf("%#x", a.Disp))
	} else if a.Disp != 0 {
		terms = append(terms, strconv.Itoa(int(a.Disp)))
	}
	return "[" + strings.ReplaceAll(strings.Join(terms, "+"), "+-", "-") + "]"
}

// Format returns the text of in. name gives the names of called symbols.
func (in *Inst) Format(name func(sym int64) string) string {
	text := in.Op.String()
	if in.Op.Is(ReadsFlags) {
		text += in.Cond.String()
	}
	if in.Size != 0 && in.Op != Copy {
		text += "." + strconv.Itoa(8*int(in.Size))
	}
	if in.Dst != NoReg {
		text = in.operand(in.Dst) + " = " + text
	}
	var operands []string
	for _, r := range []Reg{in.A, in.B} {
		if r == Immediate && in.Op.Info().Form == FormCall {
			operands = append(operands, name(in.Imm))
		} else if r != NoReg {
			operands = append(operands, in.operand(r))
		}
	}
	switch {
	case in.Op.Is(Imm8), in.Op == ImulImm, in.Op == Label:
		operands = append(operands, in.operand(Immediate))
	case in.Op == Enter, in.Op == Ret, in.Op.Info().Form == FormCall:
		operands = append(operands, in.convention().String())
	}
	return strings.TrimRight(text+" "+strings.Join(operands, ", "), " ")
}

func (in *Inst) operand(r Reg) string {
	switch r {
	case Memory:
		return in.Address.String()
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
func (f *Func) Lines(name func(sym int64) string) (lines []Line) {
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
	for _, line := range f.Lines(func(sym int64) string { return fmt.Sprint("@", sym) }) {
		text.WriteString(line.Text + "\n")
	}
	return text.String()
}
