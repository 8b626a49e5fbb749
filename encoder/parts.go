package encoder

import (
	"encoding/binary"
	"math/bits"

	"minijit/internal/x64"
)

// parts is an instruction taken apart into the fields of its encoding (Intel
// SDM, volume 2, chapter 2).
type parts struct {
	lock   bool
	short  bool // 16-bit operands
	wide   bool // REX.W or VEX.W
	vex    bool
	long   bool // VEX.L
	prefix byte
	escape uint16
	opcode byte

	digit    byte // fills the register field if there is no reg
	reg, rm  x64.Reg
	vvvv     x64.Reg
	inOpcode x64.Reg
	byteRegs x64.RegSet // operands that name a low byte

	immSize  uint8
	imm      int64
	symbolic bool // the immediate is the instruction's SymRef
}

const (
	rex  = 0x40
	rexW = 8
	rexR = 4
	rexX = 2
	rexB = 1

	// Without a REX prefix, the low bytes of these would mean ah, ch, dh and bh.
	needRexForByte x64.RegSet = 1<<x64.RSP | 1<<x64.RBP | 1<<x64.RSI | 1<<x64.RDI
)

func fitsInt8(x int64) bool { return x == int64(int8(x)) }

// immediate adds in's immediate at the operation's size, or 32 bits at most.
func (p *parts) immediate(in *x64.Inst) { p.imm, p.immSize = in.Imm, min(in.Size, 4) }

// signedImmediate is immediate with a choice of opcodes: the first extends a byte.
func (p *parts) signedImmediate(in *x64.Inst, byteOpcode, opcode byte) {
	p.opcode = opcode
	p.immediate(in)
	if in.Size > 1 && !p.symbolic && fitsInt8(in.Imm) {
		p.opcode, p.immSize = byteOpcode, 1
	}
}

// number returns the encoding of r, or zero if r is no register.
func number(r x64.Reg) byte {
	if r.IsPhysical() {
		return r.Number()
	}
	return 0
}

// extensions returns the W, R, X and B bits.
func (p *parts) extensions(a *x64.Address) byte {
	ext := number(p.reg)>>3*rexR | (number(p.rm)|number(p.inOpcode))>>3*rexB
	if p.rm == x64.Memory {
		ext |= number(a.Index)>>3*rexX | number(a.Base)>>3*rexB
	}
	if p.wide {
		ext |= rexW
	}
	return ext
}

func (e *Encoder) emit(p *parts, in *x64.Inst) {
	a := &in.Address
	if ext := p.extensions(a); p.vex {
		e.body = p.appendVEX(e.body, ext)
	} else {
		e.body = p.appendPrefixes(e.body, ext)
	}
	e.body = append(e.body, p.opcode+number(p.inOpcode)&7)
	field := p.digit
	if p.reg != x64.NoReg {
		field = number(p.reg)
	}
	switch {
	case p.rm == x64.Memory:
		e.address(field, a, p.immSize)
	case p.rm.IsPhysical():
		e.body = append(e.body, modRM(modRegister, field, number(p.rm)))
	case p.rm != x64.NoReg:
		panic("encoder: operand " + p.rm.String() + " is not allocated")
	}
	if p.symbolic {
		e.relocated(p.immediateKind(), in.SymRef())
		return
	}
	for i := range p.immSize {
		e.body = append(e.body, byte(p.imm>>(8*i)))
	}
}

// immediateKind returns the relocation for an immediate that is an address.
func (p *parts) immediateKind() RelocKind {
	switch {
	case p.immSize < 4:
		panic("encoder: no room for an address in the immediate")
	case p.immSize == 8:
		return Abs64
	case p.wide:
		return Abs32S
	}
	return Abs32
}

func (p *parts) appendPrefixes(code []byte, ext byte) []byte {
	if p.lock {
		code = append(code, 0xF0)
	}
	if p.short {
		code = append(code, 0x66)
	}
	if p.prefix != 0 {
		code = append(code, p.prefix)
	}
	if ext != 0 || p.byteRegs&needRexForByte != 0 {
		code = append(code, rex|ext)
	}
	switch {
	case p.escape > 0xFF:
		code = append(code, 0x0F, byte(p.escape))
	case p.escape != 0:
		code = append(code, 0x0F)
	}
	return code
}

func (p *parts) appendVEX(code []byte, ext byte) []byte {
	last := ^number(p.vvvv) & 15 << 3
	if p.long {
		last |= 4
	}
	switch p.prefix {
	case 0x66:
		last |= 1
	case 0xF3:
		last |= 2
	case 0xF2:
		last |= 3
	}
	var opcodeMap byte
	switch p.escape {
	case 0x0F:
		if ext&^rexR == 0 {
			return append(code, 0xC5, ^ext&rexR<<5|last)
		}
		opcodeMap = 1
	case 0x0F38:
		opcodeMap = 2
	case 0x0F3A:
		opcodeMap = 3
	}
	return append(code, 0xC4, ^ext<<5|opcodeMap, ext&rexW<<4|last)
}

// The modes of a ModR/M byte, and the register numbers with a special meaning.
const (
	modNoDisp = iota
	modDisp8
	modDisp32
	modRegister

	useSIB  = 4 // as r/m
	noIndex = 4 // as index
	noBase  = 5 // with modNoDisp: as base, none; as r/m, rip
)

// modRM packs a ModR/M byte, or a SIB byte from scale, index and base.
func modRM(mod, reg, rm byte) byte { return mod<<6 | reg&7<<3 | rm&7 }

// address encodes a memory operand, which trailing more bytes will follow.
func (e *Encoder) address(field byte, a *x64.Address, trailing uint8) {
	switch a.Base {
	case x64.Pool, x64.Table:
		e.dataAddress(field, a, trailing)
		return
	case x64.RIP:
		e.relativeAddress(field, x64.SymRef{Sym: a.Sym, Addend: a.Disp}, trailing)
		return
	}
	base, mod, dispSize := number(a.Base), byte(modDisp32), 4
	switch {
	case a.Base == x64.NoReg:
		base, mod = noBase, modNoDisp
	case !a.Base.IsPhysical():
		panic("encoder: base " + a.Base.String() + " is not allocated")
	case a.HasSym:
	case a.Disp == 0 && base&7 != noBase:
		mod, dispSize = modNoDisp, 0
	case fitsInt8(int64(a.Disp)):
		mod, dispSize = modDisp8, 1
	}
	switch {
	case a.Index != x64.NoReg:
		e.body = append(e.body, modRM(mod, field, useSIB), indexed(a, base))
	case a.Base == x64.NoReg || base&7 == useSIB:
		e.body = append(e.body, modRM(mod, field, useSIB), modRM(0, noIndex, base))
	default:
		e.body = append(e.body, modRM(mod, field, base))
	}
	if a.HasSym {
		e.relocated(Abs32S, x64.SymRef{Sym: a.Sym, Addend: a.Disp})
		return
	}
	e.body = binary.LittleEndian.AppendUint32(e.body, uint32(a.Disp))
	e.body = e.body[:len(e.body)-4+dispSize]
}

// dataAddress encodes the address of a constant or jump table. It is relative
// to rip, except that with an index it must be absolute, and below 2 GiB.
func (e *Encoder) dataAddress(field byte, a *x64.Address, trailing uint8) {
	data, ref := dataRef{int32(len(e.object.Relocs)), noTable}, x64.SymRef{Sym: Self, Addend: a.Disp}
	if a.Base == x64.Table {
		data.table, ref.Addend = a.Disp, 0
	}
	e.data = append(e.data, data)
	if a.Index == x64.NoReg {
		e.relativeAddress(field, ref, trailing)
		return
	}
	e.body = append(e.body, modRM(modNoDisp, field, useSIB), indexed(a, noBase))
	e.relocated(Abs32S, ref)
}

// relativeAddress encodes an address as a distance from the end of the instruction.
func (e *Encoder) relativeAddress(field byte, ref x64.SymRef, trailing uint8) {
	e.body = append(e.body, modRM(modNoDisp, field, noBase))
	ref.Addend -= int32(Rel32.Size()) + int32(trailing)
	e.relocated(Rel32, ref)
}

// indexed returns the SIB byte of an address that has an index.
func indexed(a *x64.Address, base byte) byte {
	return modRM(byte(bits.TrailingZeros8(a.Scale)), number(a.Index), base)
}
