package faults

import (
	"math"

	"minijit/runtime"
)

// This file tells faults apart by the instruction that caused them.

// An instruction is the start of one, if it has a single byte of opcode.
type instruction struct{ rex, opcode, modRM byte }

// The parts of the encoding that tell faults apart.
const (
	rexPrefix, rexWide, rexRM = 0x40, 8, 1

	opcodeRet, opcodeDivide, opcodeIndirect = 0xC3, 0xF7, 0xFF

	extensionCall, extensionJump, extensionSigned = 2, 4, 7
)

func (inst instruction) extension() byte { return inst.modRM >> 3 & 7 }

// instructionAt returns the zero instruction if pc is not in generated code.
func (in *Inspector) instructionAt(pc uintptr) instruction {
	if in.Code.At(pc) == nil {
		return instruction{}
	}
	bytes := runtime.Bytes(pc, 3)
	if bytes[0]&0xF0 == rexPrefix {
		return instruction{bytes[0], bytes[1], bytes[2]}
	}
	return instruction{0, bytes[0], bytes[1]}
}

func protectionCause(inst instruction) string {
	switch {
	case inst.opcode == opcodeRet:
		return smashedStack
	case inst.opcode == opcodeIndirect && (inst.extension() == extensionCall || inst.extension() == extensionJump):
		return "call through an invalid function pointer"
	}
	return "invalid memory access through a wild or misaligned pointer"
}

// divisionCause tells a zero divisor from the one quotient that overflows.
func divisionCause(inst instruction, registers *[16]uint64) string {
	const byZero, either = "integer division by zero", "integer division by zero or overflow"
	operand := func(register byte) int64 {
		if inst.rex&rexWide != 0 {
			return int64(registers[register])
		}
		return int64(registers[register] << 32)
	}
	inRegister := inst.modRM>>6 == 3
	switch {
	case inst.opcode != opcodeDivide:
		return either
	case inst.extension() != extensionSigned || operand(0) != math.MinInt64:
		return byZero
	case !inRegister:
		return either
	case operand(inst.rex&rexRM<<3|inst.modRM&7) == 0:
		return byZero
	}
	return "integer overflow in division: the most negative number by -1"
}

// calleeAt returns the target of the direct call whose last byte is at pc, or zero.
// It names a library's function better than the library does, which has aliases.
func calleeAt(pc uintptr) uintptr {
	const callOpcode, callSize = 0xE8, 5
	next := pc + 1
	if runtime.Load[byte](next-callSize) != callOpcode {
		return 0
	}
	return next + uintptr(runtime.Load[int32](next-4))
}
