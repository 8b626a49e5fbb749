package dump

import (
	"strings"

	"golang.org/x/arch/x86/x86asm"
)

// instruction is a decoded instruction. x86asm does the decoding, and this file
// makes up for what it gets wrong of the VEX encoding.
type instruction struct {
	x86asm.Inst
	offset int
	text   string
}

func (in *instruction) end() int { return in.offset + in.Len }

// target returns the offset that a direct jump or call leads to.
func (in *instruction) target() (offset int, ok bool) {
	rel, ok := in.Args[0].(x86asm.Rel)
	return in.end() + int(rel), ok
}

// The first bytes of the two VEX prefixes.
const (
	vex2 = 0xC5
	vex3 = 0xC4
)

func decodeAll(code []byte) (insts []instruction) {
	for offset := 0; offset < len(code); {
		in := decode(code[offset:])
		in.offset = offset
		insts, offset = append(insts, in), in.end()
	}
	return insts
}

func decode(code []byte) instruction {
	const vzeroupper = "\xC5\xF8\x77"
	if len(code) > len(vzeroupper) && string(code[:len(vzeroupper)]) == vzeroupper {
		code = code[:len(vzeroupper)] // or the next byte is taken for its operands
	}
	in, err := x86asm.Decode(code, 64)
	if err != nil || in.Op == 0 {
		return instruction{Inst: x86asm.Inst{Len: 1}, text: "(bad)"}
	}
	for i, arg := range in.Args {
		if mem, ok := arg.(x86asm.Mem); ok && (code[0] == vex2 || code[0] == vex3) && mem.Base == 0 && mem.Scale == 0 {
			in.Args[i] = x86asm.Mem{Base: x86asm.RIP, Disp: mem.Disp} // an absolute address would have a SIB byte
		}
	}
	if in.Op == x86asm.NOP {
		return instruction{Inst: x86asm.Inst{Op: in.Op, Len: in.Len}, text: "nop"} // padding, whose operands mean nothing
	}
	text := x86asm.IntelSyntax(in, 0, nil)
	// Op has the usual names of the conditions, such as jg for jnle.
	mnemonic, operands, _ := strings.Cut(text, " ")
	if strings.HasPrefix(mnemonic, "j") || strings.HasPrefix(mnemonic, "set") || strings.HasPrefix(mnemonic, "cmov") {
		text = strings.ToLower(in.Op.String()) + " " + operands
	}
	return instruction{Inst: in, text: strings.Replace(text, ", ptr [", ", [", 1)}
}
