package irgen

import (
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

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
	c := Convention{Result: classify(sig.Result).place(registers{})}
	var used registers
	if c.Result.InMemory {
		used.integer++
	}
	for _, t := range sig.Params {
		before := used
		place := used.argument(t).place(before)
		if used == before && t.Size() > 0 {
			align := stackAlign(t)
			place = Place{InMemory: true, Offset: (c.StackSize + align - 1) &^ (align - 1)}
			c.StackSize = place.Offset + (t.Size()+7)&^7
		}
		c.Params = append(c.Params, place)
	}
	return c
}

// place gives the parts the registers that follow those used.
func (how passing) place(used registers) Place {
	place := Place{InMemory: how.inMemory}
	for i, part := range how.parts {
		if part.IsInt() {
			place.Eightbytes[i] = Register{IntegerBank, uint8(used.integer)}
			used.integer++
		} else if part == ir.F32 || part == ir.F64 {
			place.Eightbytes[i] = Register{SSEBank, uint8(used.sse)}
			used.sse++
		}
	}
	return place
}
