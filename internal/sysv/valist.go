package sysv

// The offsets of the members of a va_list (3.5.7).
const (
	GPOffset        = 0  // where the next integer register is in the save area
	FPOffset        = 4  // where the next SSE register is in the save area
	OverflowArgArea = 8  // the address of the next argument on the stack
	RegSaveArea     = 16 // the address of the save area
)

// A variadic function stores its argument registers in the save area: first
// the integer registers, and then the SSE registers.
const (
	IntegerSaveSize = 8  // of one register
	SSESaveSize     = 16 // of one register
	IntegerSaveEnd  = IntegerSaveSize * IntegerRegisters
	SSESaveEnd      = IntegerSaveEnd + SSESaveSize*SSERegisters // and so the size of the area
)

// IntegerSaveOffset returns where integer register number i is in the save area.
func IntegerSaveOffset(i int) int32 { return int32(IntegerSaveSize * i) }

// SSESaveOffset returns where SSE register number i is in the save area.
func SSESaveOffset(i int) int32 { return int32(IntegerSaveEnd + SSESaveSize*i) }
