package dump

import (
	"fmt"
	"strings"

	"minijit/internal/ir"
	"minijit/internal/x64"
	"minijit/regalloc"
)

// machineLines returns the listing of machine code, under the function's name.
// remark, if set, gives a comment for each line.
func (c *compilation) machineLines(m *x64.Func, remark func(x64.Line) string) []line {
	const remarkColumn = 36
	lines := []line{{text: c.name + ":"}}
	for _, printed := range m.Lines(c.symbolName) {
		l := c.machineLine(m, printed)
		if remark != nil {
			l.text = fmt.Sprintf("%-*s ; %s", remarkColumn, l.text, remark(printed))
		}
		lines = append(lines, l)
	}
	return lines
}

func (c *compilation) machineLine(m *x64.Func, printed x64.Line) line {
	if printed.Inst < 0 {
		return line{text: printed.Text}
	}
	return line{printed.Text, c.origins(ir.Loc(m.Insts[printed.Inst].Loc))}
}

func (c *compilation) symbolName(sym x64.Sym) string { return symbolName(c.image.Info(ir.Sym(sym))) }

// liveSets returns remarks that give what is live on entry to each block of m,
// and after each instruction.
func liveSets(m *x64.Func) func(x64.Line) string {
	var liveness regalloc.Liveness
	liveness.Compute(m)
	after := regalloc.LiveAfter(m)
	return func(l x64.Line) string {
		if l.Inst < 0 {
			return "in {" + joinRegisters(liveness.In(l.Block)) + "}"
		}
		return "{" + joinRegisters(after[l.Inst]) + "}"
	}
}

func joinRegisters(registers []x64.Reg) string {
	names := make([]string, len(registers))
	for i, r := range registers {
		names[i] = r.String()
	}
	return strings.Join(names, " ")
}
