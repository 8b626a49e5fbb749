package dump

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"golang.org/x/arch/x86/x86asm"

	"minijit/encoder"
	"minijit/internal/ir"
	"minijit/runtime"
)

// disassembler prints the final code of a function in Intel's syntax.
type disassembler struct {
	*compilation
	callees map[int]string // by the offset at which the call ends
	labels  map[int]string // by offset
}

func (c *compilation) disassemble() []line {
	const displacementSize, bytesColumn = 4, 20
	insts := decodeAll(c.code.Bytes)
	d := disassembler{compilation: c, callees: map[int]string{}}
	for _, call := range c.code.Calls {
		d.callees[int(call.Offset)+displacementSize] = c.image.Symbol(ir.Sym(call.Sym)).Name
	}
	d.findLabels(insts)

	lines := []line{{text: c.name + ":"}}
	var origins []origin
	entries := c.code.Lines
	for _, in := range insts {
		for ; len(entries) > 0 && int(entries[0].Offset) <= in.offset; entries = entries[1:] {
			origins = c.origins(ir.Loc(entries[0].Loc))
		}
		if label, ok := d.labels[in.offset]; ok {
			lines = append(lines, line{text: label + ":"})
		}
		text := fmt.Sprintf("  %4x  %-*x  %s", in.offset, bytesColumn, c.code.Bytes[in.offset:in.end()], d.format(&in))
		lines = append(lines, line{text, origins})
	}
	return lines
}

// findLabels numbers the targets of the function's jumps.
func (d *disassembler) findLabels(insts []instruction) {
	d.labels = map[int]string{}
	for _, in := range insts {
		if target, ok := in.target(); ok && d.callees[in.end()] == "" {
			d.labels[target] = ""
		}
	}
	for i, offset := range slices.Sorted(maps.Keys(d.labels)) {
		d.labels[offset] = fmt.Sprintf(".L%d", i+1)
	}
}

func (d *disassembler) format(in *instruction) string {
	text := in.text
	if target, ok := in.target(); ok {
		mnemonic, _, _ := strings.Cut(text, " ")
		if callee := d.callees[in.end()]; callee != "" {
			return mnemonic + " " + callee
		}
		return mnemonic + " " + d.labels[target]
	}
	for _, arg := range in.Args {
		mem, ok := arg.(x86asm.Mem)
		switch {
		case !ok:
		case mem.Base == x86asm.RIP && in.Op != x86asm.LEA && in.MemBytes > 0:
			constant := runtime.Bytes(d.code.Address+uintptr(in.end()+int(mem.Disp)), in.MemBytes)
			return text + "  ; " + formatConstant(constant, in.Op)
		case mem.Base == 0 && mem.Scale == 8 && in.Op == x86asm.JMP:
			return strings.Replace(text, fmt.Sprintf("%#x", mem.Disp), "table", 1)
		}
	}
	first, _ := slices.BinarySearchFunc(d.relocs, in.offset, func(r encoder.Reloc, offset int) int { return int(r.Offset) - offset })
	for _, r := range d.relocs[first:] {
		if int(r.Offset) >= in.end() {
			break
		}
		if r.Sym != encoder.Self {
			text = nameAddress(text, d.code.Bytes, r, d.symbolName)
		}
	}
	return text
}

// formatConstant shows the bytes of a constant as the operation reads them.
func formatConstant(constant []byte, op x86asm.Op) string {
	switch name := op.String(); {
	case len(constant) == 8 && strings.HasSuffix(name, "SD"):
		return fmt.Sprint(math.Float64frombits(binary.LittleEndian.Uint64(constant)))
	case len(constant) == 4 && strings.HasSuffix(name, "SS"):
		return fmt.Sprint(math.Float32frombits(binary.LittleEndian.Uint32(constant)))
	}
	bigEndian := slices.Clone(constant)
	slices.Reverse(bigEndian)
	return fmt.Sprintf("%#x", bigEndian)
}
