package engine

import (
	"fmt"
	"math"

	"minijit/internal/ir"
	"minijit/runtime"
)

// generalProtection is the si_code of an access that the processor refused without
// looking for a page, so that the kernel knows no address.
const generalProtection = 0x80

const (
	stackOverflow = "stack overflow"
	smashedStack  = "return to an invalid address: something overwrote the stack, perhaps through a local array"
)

// Remedy returns a line of advice to follow the backtrace of a fault, or nothing.
func Remedy(cause string) string {
	if cause == stackOverflow {
		return "If the program needs this much stack, give it more with a flag such as --stack=1G.\n"
	}
	return ""
}

// cause puts a fault in C's terms.
func (e *Engine) cause(f *runtime.Fault) string {
	switch {
	case f.StackOverflow, int64(f.Addr) == ir.OverflowAddress:
		return stackOverflow
	case f.Signal == runtime.SIGFPE && !f.Frames[0].InHostCall:
		return divisionCause(e.instructionAt(f.Frames[0].PC), &f.Registers)
	case f.Signal == runtime.SIGILL:
		return "reached a trap or code marked unreachable"
	case f.Signal != runtime.SIGSEGV && f.Signal != runtime.SIGBUS:
		return f.Error()
	case isAtGate(f.Frames):
		return "a thread that C started called a function that is written in Go, or not defined"
	case f.Code == generalProtection:
		return protectionCause(e.instructionAt(f.Frames[0].PC))
	case f.Code != 0 && f.Addr == f.Frames[0].PC:
		return e.wildJumpCause(f.Frames[0])
	}
	return e.accessCause(f.Addr)
}

func (e *Engine) accessCause(addr uintptr) string {
	_, stackEnd := e.machine.Stack()
	switch {
	case addr < runtime.PageSize:
		return fmt.Sprintf("null pointer dereference (address %#x)", addr)
	case e.memory.IsReadOnly(addr):
		return fmt.Sprintf("write to a string literal or other read-only memory (address %#x)", addr)
	case addr-stackEnd < runtime.PageSize:
		return fmt.Sprintf("invalid memory access past the end of the stack (address %#x)", addr)
	}
	return fmt.Sprintf("invalid memory access at address %#x", addr)
}

// wildJumpCause explains how control got to where there is no code. A call leaves
// its return address on the stack; a return leaves its target just below.
func (e *Engine) wildJumpCause(at runtime.Frame) string {
	if low, high := e.machine.Stack(); low+8 <= at.SP && at.SP <= high-8 {
		called := at.SP+8 == at.Base || e.codeAt(runtime.Load[uintptr](at.SP)-1) != nil
		if !called && runtime.Load[uintptr](at.SP-8) == at.PC {
			return smashedStack
		}
	}
	if at.PC == 0 {
		return "call through a null function pointer"
	}
	return fmt.Sprintf("call through an invalid function pointer (address %#x)", at.PC)
}

// An instruction is the start of one, if it has a single byte of opcode.
type instruction struct{ rex, opcode, modRM byte }

// The parts of the encoding that tell faults apart.
const (
	rexPrefix, rexWide, rexRM = 0x40, 8, 1

	opcodeRet, opcodeDivide, opcodeIndirect = 0xC3, 0xF7, 0xFF

	extensionCall, extensionJump, extensionSigned = 2, 4, 7
)

func (in instruction) extension() byte { return in.modRM >> 3 & 7 }

// instructionAt returns the zero instruction if pc is not in generated code.
func (e *Engine) instructionAt(pc uintptr) instruction {
	if e.codeAt(pc) == nil {
		return instruction{}
	}
	bytes := runtime.Bytes(pc, 3)
	if bytes[0]&0xF0 == rexPrefix {
		return instruction{bytes[0], bytes[1], bytes[2]}
	}
	return instruction{0, bytes[0], bytes[1]}
}

func protectionCause(in instruction) string {
	switch {
	case in.opcode == opcodeRet:
		return smashedStack
	case in.opcode == opcodeIndirect && (in.extension() == extensionCall || in.extension() == extensionJump):
		return "call through an invalid function pointer"
	}
	return "invalid memory access through a wild or misaligned pointer"
}

// divisionCause tells a zero divisor from the one quotient that overflows.
func divisionCause(in instruction, registers *[16]uint64) string {
	const byZero, either = "integer division by zero", "integer division by zero or overflow"
	operand := func(register byte) int64 {
		if in.rex&rexWide != 0 {
			return int64(registers[register])
		}
		return int64(registers[register] << 32)
	}
	inRegister := in.modRM>>6 == 3
	switch {
	case in.opcode != opcodeDivide:
		return either
	case in.extension() != extensionSigned || operand(0) != math.MinInt64:
		return byZero
	case !inRegister:
		return either
	case operand(in.rex&rexRM<<3|in.modRM&7) == 0:
		return byZero
	}
	return "integer overflow in division: the most negative number by -1"
}
