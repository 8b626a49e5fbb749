package system

import (
	"sort"
	"strings"
	"unsafe"

	"minijit/internal/util/dense"
	"minijit/runtime"
)

// This file steps through the frames of shared libraries, which keep no frame
// pointers. It reads their .eh_frame sections (DWARF 5, section 6.4, and the
// Linux Standard Base), following only the registers that unwinding needs.

// Registers are the state of a frame.
type Registers struct{ PC, SP, BP uintptr }

// MaxLibraryDepth is how many frames of shared libraries in a row are worth following.
const MaxLibraryDepth = 1000

// Caller returns the frame that called the one at r, which is in a shared
// library. r.PC must lie within the instruction in progress, and so does the result's.
func (l *Library) Caller(r Registers) (Registers, bool) {
	if f, ok := l.functionAt(r.PC); ok {
		return f.caller(r)
	}
	return r, false
}

// A function is what a frame description entry says of a range of code.
type function struct {
	object       uintptr // the base of the object that holds it
	start, end   uintptr
	augmentation string
	common, own  reader // the instructions, each after a block of augmentation data
}

// functionAt returns the function that holds pc. The object is set if there is one.
func (l *Library) functionAt(pc uintptr) (f function, ok bool) {
	err := runtime.Protect(func() {
		if o, found := l.objectAt(pc); found {
			f.object = o.base
			if entry := frameEntry(o.frameHeader(), pc); entry != 0 {
				f.decode(entry)
			}
		}
	})
	return f, err == nil && f.start <= pc && pc < f.end && strings.HasPrefix(f.augmentation, "z")
}

// frameEntry returns the last frame description entry that starts at or before pc.
func frameEntry(header, pc uintptr) uintptr {
	const usualEncodings = 0x3b031b01 // version 1; all 32 bits; the table relative to its header
	if header == 0 || runtime.Load[uint32](header) != usualEncodings {
		return 0
	}
	type row struct{ start, entry int32 }
	table := unsafe.Slice(runtime.At[row](header+12), runtime.Load[uint32](header+8))
	after := sort.Search(len(table), func(i int) bool { return header+uintptr(table[i].start) > pc })
	if after == 0 {
		return 0
	}
	return header + uintptr(table[after-1].entry)
}

// A reader decodes the bytes from at up to end.
type reader struct{ at, end uintptr }

// recordAt returns the contents of a record that starts with its length.
func recordAt(address uintptr) reader {
	return reader{address + 4, address + 4 + uintptr(runtime.Load[uint32](address))}
}

func read[T any](r *reader) T {
	value := runtime.Load[T](r.at)
	r.at += unsafe.Sizeof(value)
	return value
}

// number reads a number in LEB128, and returns both ways of taking it.
func (r *reader) number() (unsigned uintptr, signed int64) {
	for shift := 7; shift < 64; shift += 7 {
		b := read[uint8](r)
		if unsigned |= uintptr(b&0x7f) << (shift - 7); b < 0x80 {
			return unsigned, int64(unsigned) << (64 - shift) >> (64 - shift)
		}
	}
	return 0, 0
}

func (r *reader) unsigned() uintptr {
	n, _ := r.number()
	return n
}

func (r *reader) signed() int64 {
	_, n := r.number()
	return n
}

// skipBlock passes over bytes that their count precedes.
func (r *reader) skipBlock() {
	size := r.unsigned()
	r.at += size
}

// decode reads a frame description entry. It expects the encodings that every
// compiler for x86-64 uses.
func (f *function) decode(entry uintptr) {
	f.own = recordAt(entry)
	f.common = recordAt(entry + 4 - uintptr(read[uint32](&f.own)))
	f.start = entry + 8 + uintptr(read[int32](&f.own))
	f.end = f.start + uintptr(read[uint32](&f.own))

	f.common.at += 5 // its id and version
	f.augmentation = runtime.String(f.common.at)
	f.common.at += uintptr(len(f.augmentation)) + 1 + 3 // and the two factors and the return column
}

// isSignalFrame reports whether f is the code to which a signal handler returns.
func (f function) isSignalFrame() bool { return strings.Contains(f.augmentation, "S") }

// caller returns the frame that called the one at r, which is f's.
func (f function) caller(r Registers) (caller Registers, ok bool) {
	err := runtime.Protect(func() {
		if f.isSignalFrame() {
			caller, ok = interrupted(r.SP), true
			return
		}
		f.common.skipBlock()
		f.own.skipBlock()
		if m := (ruleMachine{location: f.start, target: r.PC}); m.run(f.common) && m.run(f.own) {
			caller, ok = m.rule.apply(r)
		}
	})
	return caller, ok && err == nil
}

// savedRegisters is the start of the registers in a ucontext_t.
type savedRegisters struct {
	r8, r9, r10, r11, r12, r13, r14, r15 uint64
	di, si, bp, bx, dx, ax, cx, sp, pc   uint64
}

func (s *savedRegisters) frame() Registers {
	return Registers{uintptr(s.pc), uintptr(s.sp), uintptr(s.bp)}
}

// interrupted returns the frame that the ucontext_t of a signal frame describes.
func interrupted(context uintptr) Registers {
	const registersOffset = 40
	return runtime.At[savedRegisters](context + registersOffset).frame()
}

// DWARF's numbers for registers.
const (
	registerBP = 6
	registerSP = 7
	registerPC = 16
	noRegister = ^uintptr(0)
)

// A rule says where a frame starts, which is just above its return address,
// and where it has saved rbp.
type rule struct {
	base, offset uintptr
	savedBP      int64 // in words below the start, or zero
}

func (u rule) apply(r Registers) (Registers, bool) {
	switch u.base {
	case registerSP:
		r.SP += u.offset
	case registerBP:
		r.SP = r.BP + u.offset
	default:
		return r, false
	}
	if u.savedBP != 0 {
		r.BP = runtime.Load[uintptr](r.SP - 8*uintptr(u.savedBP))
	}
	r.PC = runtime.Load[uintptr](r.SP-8) - 1
	return r, true
}

// A ruleMachine runs call frame instructions until it has the rule for target.
type ruleMachine struct {
	location, target uintptr
	rule             rule
	remembered       []rule
}

// The instructions. The last three have an operand in their low six bits.
const (
	opNop, opAdvance1, opAdvance2, opAdvance4                 = 0x00, 0x02, 0x03, 0x04
	opOffsetExtended, opRestoreExtended, opUndefined, opSame  = 0x05, 0x06, 0x07, 0x08
	opRegister, opRemember, opRecall                          = 0x09, 0x0a, 0x0b
	opDefine, opDefineBase, opDefineOffset, opDefineByFormula = 0x0c, 0x0d, 0x0e, 0x0f
	opFormula, opOffsetSigned, opArgumentSize                 = 0x10, 0x11, 0x2e
	opAdvance, opOffset, opRestore                            = 0x40, 0x80, 0xc0
)

// run reports whether it understood the instructions.
func (m *ruleMachine) run(code reader) bool {
	for code.at < code.end && m.location <= m.target {
		switch op := read[uint8](&code); op & 0xc0 {
		case opAdvance:
			m.location += uintptr(op & 0x3f)
		case opOffset:
			m.save(uintptr(op&0x3f), int64(code.unsigned()))
		case opRestore:
			m.save(uintptr(op&0x3f), 0)
		default:
			if !m.execute(op, &code) {
				return false
			}
		}
	}
	return true
}

func (m *ruleMachine) save(register uintptr, words int64) {
	if register == registerBP {
		m.rule.savedBP = words
	}
}

func (m *ruleMachine) execute(op uint8, code *reader) bool {
	switch op {
	case opNop:
	case opAdvance1:
		m.location += uintptr(read[uint8](code))
	case opAdvance2:
		m.location += uintptr(read[uint16](code))
	case opAdvance4:
		m.location += uintptr(read[uint32](code))
	case opOffsetExtended:
		m.save(code.unsigned(), int64(code.unsigned()))
	case opOffsetSigned:
		m.save(code.unsigned(), code.signed())
	case opRestoreExtended, opSame:
		m.save(code.unsigned(), 0)
	case opUndefined:
		return code.unsigned() != registerPC // which marks the outermost frame
	case opRegister:
		register, _ := code.unsigned(), code.unsigned()
		return register != registerPC
	case opRemember:
		m.remembered = append(m.remembered, m.rule)
	case opRecall:
		if len(m.remembered) == 0 {
			return false
		}
		m.rule = dense.Pop(&m.remembered)
	case opDefine:
		m.rule.base, m.rule.offset = code.unsigned(), code.unsigned()
	case opDefineBase:
		m.rule.base = code.unsigned()
	case opDefineOffset:
		m.rule.offset = code.unsigned()
	case opDefineByFormula:
		m.rule.base = noRegister
		code.skipBlock()
	case opFormula:
		code.unsigned()
		code.skipBlock()
	case opArgumentSize:
		code.unsigned()
	default:
		return false
	}
	return true
}
