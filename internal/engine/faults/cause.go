package faults

import (
	"fmt"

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
func (in *Inspector) cause(f *runtime.Fault) string {
	switch {
	case f.StackOverflow, int64(f.Addr) == ir.OverflowAddress:
		return stackOverflow
	case f.Signal == runtime.SIGFPE && !f.Frames[0].InHostCall:
		return divisionCause(in.instructionAt(f.Frames[0].PC), &f.Registers)
	case f.Signal == runtime.SIGILL:
		return "reached a trap or code marked unreachable"
	case f.Signal != runtime.SIGSEGV && f.Signal != runtime.SIGBUS:
		return f.Error()
	case isAtGate(f.Frames):
		return "a thread that C started called a function that is written in Go, or not defined"
	case f.Code == generalProtection:
		return protectionCause(in.instructionAt(f.Frames[0].PC))
	case f.Code != 0 && f.Addr == f.Frames[0].PC:
		return in.wildJumpCause(f.Frames[0])
	}
	return in.accessCause(f.Addr)
}

func (in *Inspector) accessCause(addr uintptr) string {
	_, stackEnd := in.Machine.Stack()
	switch {
	case addr < runtime.PageSize:
		return fmt.Sprintf("null pointer dereference (address %#x)", addr)
	case in.Memory.IsReadOnly(addr):
		return fmt.Sprintf("write to a string literal or other read-only memory (address %#x)", addr)
	case addr-stackEnd < runtime.PageSize:
		return fmt.Sprintf("invalid memory access past the end of the stack (address %#x)", addr)
	}
	return fmt.Sprintf("invalid memory access at address %#x", addr)
}

// wildJumpCause explains how control got to where there is no code. A call leaves
// its return address on the stack; a return leaves its target just below.
func (in *Inspector) wildJumpCause(at runtime.Frame) string {
	if low, high := in.Machine.Stack(); low+8 <= at.SP && at.SP <= high-8 {
		called := at.SP+8 == at.Base || in.Code.Contains(runtime.Load[uintptr](at.SP)-1)
		if !called && runtime.Load[uintptr](at.SP-8) == at.PC {
			return smashedStack
		}
	}
	if at.PC == 0 {
		return "call through a null function pointer"
	}
	return fmt.Sprintf("call through an invalid function pointer (address %#x)", at.PC)
}
