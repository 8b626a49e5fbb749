package encoder

import (
	"cmp"
	"math/bits"

	"minijit/internal/x64"
)

// instruction encodes anything but a branch to a label.
func (e *Encoder) instruction(in *x64.Inst) {
	info := in.Op.Info()
	var p parts
	p.start(in, info)
	switch info.Form {
	case x64.FormFixed:
		e.fixed(info.Code, p.wide)
		return
	case x64.FormStack:
		e.fixed(info.Code+uint32(in.Imm), false)
		return
	case x64.FormMov:
		mov(&p, in)
	case x64.FormALU:
		alu(&p, in, info.Digit)
	case x64.FormTest:
		test(&p, in)
	case x64.FormShift:
		shiftBy(&p, in)
	case x64.FormRM:
		p.reg, p.rm = in.Dst, cmp.Or(in.B, in.A)
		if in.Op == x64.ImulImm {
			p.signedImmediate(in, 0x6B, 0x69)
		}
	case x64.FormMR:
		p.rm, p.reg = in.A, in.B
	case x64.FormM:
		p.rm = cmp.Or(in.A, in.Dst)
	case x64.FormO:
		p.inOpcode = cmp.Or(in.A, in.Dst)
	case x64.FormSwap:
		p.reg, p.rm = in.A, in.B
	case x64.FormShiftX:
		p.vex, p.reg, p.rm, p.vvvv = true, in.Dst, in.A, in.B
	case x64.FormVEXShift:
		p.vex, p.vvvv, p.rm = true, in.Dst, in.A
	case x64.FormVEX, x64.FormSSE:
		vector(&p, in, e.avx || info.Form == x64.FormVEX)
	case x64.FormFMov:
		p.vex, p.reg, p.rm = e.avx, in.Dst, in.A
		if in.Dst == x64.Memory {
			p.opcode, p.reg, p.rm = p.opcode+1, in.A, in.Dst
		}
	case x64.FormCall:
		if in.A == x64.LowSym {
			e.body = append(e.body, p.opcode)
			e.relocated(Call32, x64.SymRef{Sym: in.SymRef().Sym, Addend: callAddend})
			return
		}
		p.opcode, p.rm = 0xFF, in.A
	default:
		panic("encoder: " + info.Name + " has no encoding")
	}
	if in.Size == 1 && in.Op.Is(x64.ByteOp) {
		p.opcode &^= 1
		p.byteRegs = p.reg.Set() | p.rm.Set()
	} else if in.Op.Is(x64.ByteSource) {
		p.byteRegs = p.rm.Set()
	}
	e.emit(&p, in)
}

// start applies what the opcode table says about in.
func (p *parts) start(in *x64.Inst, info *x64.OpInfo) {
	has := func(prop x64.Props) bool { return info.Props&prop != 0 }
	*p = parts{
		prefix: byte(info.Code >> 24),
		escape: uint16(info.Code >> 8),
		opcode: byte(info.Code),
		digit:  info.Digit,
		wide:   has(x64.Always64) || has(x64.Wide) && in.Size == 8,
		short:  has(x64.Wide) && in.Size == 2,
		long:   in.Size == 32,
		lock:   has(x64.Locked),

		symbolic: in.A == x64.LowSym || in.B == x64.LowSym || in.A == x64.FarSym,
	}
	switch {
	case !has(x64.Precision | x64.Double66 | x64.NextIfDouble | x64.AddCond): // as most are
	case has(x64.Precision) && in.Size == 4:
		p.prefix = 0xF3
	case has(x64.Precision) && in.Size == 8:
		p.prefix = 0xF2
	case has(x64.Double66) && in.Size == 8:
		p.prefix = 0x66
	case has(x64.NextIfDouble) && in.Size == 8:
		p.opcode++
	case has(x64.AddCond):
		p.opcode += byte(in.Cond)
	}
	if has(x64.Imm8) {
		p.imm, p.immSize = in.Imm, 1
	}
}

func (e *Encoder) fixed(code uint32, wide bool) {
	if wide {
		e.body = append(e.body, rex|rexW)
	}
	for shift := (bits.Len32(code) - 1) &^ 7; shift >= 0; shift -= 8 {
		e.body = append(e.body, byte(code>>shift))
	}
}

func mov(p *parts, in *x64.Inst) {
	switch {
	case in.A == x64.Memory:
		p.opcode, p.reg, p.rm = 0x8B, in.Dst, in.A
	case !in.A.IsImmediate():
		p.opcode, p.reg, p.rm = 0x89, in.A, in.Dst
	case in.A == x64.FarSym:
		p.opcode, p.inOpcode, p.immSize = 0xB8, in.Dst, 8
	case in.Dst != x64.Memory && (in.Size == 4 || in.A == x64.LowSym || in.Imm>>32 == 0):
		p.opcode, p.inOpcode, p.wide = 0xB8, in.Dst, false // clears the upper half
		p.imm, p.immSize = in.Imm, 4
	case in.Dst != x64.Memory && in.Imm != int64(int32(in.Imm)):
		p.opcode, p.inOpcode = 0xB8, in.Dst
		p.imm, p.immSize = in.Imm, 8
	default:
		p.opcode, p.rm = 0xC7, in.Dst
		p.immediate(in)
	}
}

func alu(p *parts, in *x64.Inst, digit byte) {
	switch in.B {
	case x64.Immediate, x64.LowSym:
		p.rm = in.A
		p.signedImmediate(in, 0x83, 0x81)
	case x64.Memory:
		p.opcode, p.reg, p.rm = digit<<3|3, in.A, in.B
	default:
		p.opcode, p.reg, p.rm = digit<<3|1, in.B, in.A
	}
}

func test(p *parts, in *x64.Inst) {
	if p.rm = in.A; in.B.IsImmediate() {
		p.opcode = 0xF7
		p.immediate(in)
	} else {
		p.opcode, p.reg = 0x85, in.B
	}
}

// shiftBy encodes a shift by an immediate or by cl.
func shiftBy(p *parts, in *x64.Inst) {
	switch p.rm = in.A; {
	case in.B != x64.Immediate:
		p.opcode = 0xD3
	case in.Imm == 1:
		p.opcode = 0xD1
	default:
		p.opcode, p.imm, p.immSize = 0xC1, in.Imm, 1
	}
}

func vector(p *parts, in *x64.Inst, vex bool) {
	switch p.vex = vex; {
	case in.Op.Is(x64.Reversed):
		p.reg, p.vvvv, p.rm = in.A, in.B, in.Dst
	case in.Dst == x64.NoReg:
		p.reg, p.rm = in.A, in.B
	case in.B == x64.NoReg:
		p.reg, p.rm = in.Dst, in.A
	default:
		p.reg, p.vvvv, p.rm = in.Dst, in.A, in.B
	}
}
