package sysv

import "minijit/internal/cc/types"

// A Bank is a set of registers that carry arguments and results.
type Bank uint8

// The banks.
const (
	NoBank Bank = iota // for an eightbyte that is absent, or all padding
	IntegerBank
	SSEBank
)

// A Register is one of a Bank, numbered in the order in which calls fill them.
type Register struct {
	Bank  Bank
	Index uint8
}

// A Place says where a value is at a call or a return.
type Place struct {
	// Eightbytes holds the value's registers, unless it is InMemory.
	Eightbytes [2]Register
	// InMemory says of an argument that it lies Offset bytes into the stack
	// arguments, and of a result that the first integer argument is its address.
	InMemory bool
	Offset   int64
}

// A Convention tells code outside the IR how to make or serve a call.
type Convention struct {
	Params    []Place
	Result    Place
	StackSize int64 // of the arguments in memory
}

// Locate returns the convention of a function type. Its result must not be one
// that is returned on the x87 stack.
func Locate(sig *types.Signature) Convention {
	result := Classify(sig.Result)
	c := Convention{Result: Place{Eightbytes: result.registers(new(Count)), InMemory: result.InMemory}}
	var a Assigner
	if result.InMemory {
		a.Argument(types.VoidPtr)
	}
	for _, t := range sig.Params {
		_, place := a.argument(t)
		c.Params = append(c.Params, place)
	}
	c.StackSize = a.StackSize
	return c
}
