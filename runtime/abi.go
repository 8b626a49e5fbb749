package runtime

import (
	"math"

	"minijit/internal/util/round"
)

// A Vector is the contents of an SSE register, low half first.
// A float or double occupies the low bits.
type Vector [2]uint64

// A LongDouble is an x87 extended-precision number, as laid out in memory.
type LongDouble struct {
	Mantissa uint64 // with an explicit integer bit
	SignExp  uint16 // the sign, then 15 bits of exponent with bias 16383
	_        [3]uint16
}

// Args holds the arguments of a System V call.
type Args struct {
	Int   [6]uint64 // rdi, rsi, rdx, rcx, r8, r9
	SSE   [8]Vector // xmm0 to xmm7
	Stack []byte    // the arguments passed in memory, lowest address first
}

// Result holds the registers in which a System V function returns values.
type Result struct {
	Int [2]uint64     // rax, rdx
	SSE [2]Vector     // xmm0, xmm1
	X87 [2]LongDouble // st0, st1
}

// registerArgs has the layout of a variadic function's register save area.
type registerArgs struct {
	integer [6]uint64
	sse     [8]Vector
}

// vaList is the structure behind C's va_list (System V ABI, section 3.5.7).
type vaList struct {
	gpOffset, fpOffset uint32
	overflowArea       uintptr
	registerSaveArea   uintptr
}

// Offsets in the register save area.
const (
	gpOffsetEnd = 6 * 8
	fpOffsetEnd = gpOffsetEnd + 8*16
)

// A Cursor reads the arguments of a call in order, as va_arg does.
// A copy continues from the same place, independently.
type Cursor struct {
	list      vaList
	registers *registerArgs
}

// VaList returns a cursor over a copy of the C va_list at addr.
func VaList(addr uintptr) Cursor {
	list := Load[vaList](addr)
	return Cursor{list, At[registerArgs](list.registerSaveArea)}
}

// Int returns the next integer argument. For a type narrower than 64 bits,
// the upper bits are unspecified.
func (c *Cursor) Int() uint64 {
	if c.list.gpOffset >= gpOffsetEnd {
		return Load[uint64](c.onStack(8, 8))
	}
	value := c.registers.integer[c.list.gpOffset/8]
	c.list.gpOffset += 8
	return value
}

// Pointer returns the next pointer argument.
func (c *Cursor) Pointer() uintptr { return uintptr(c.Int()) }

// Float64 returns the next double argument.
func (c *Cursor) Float64() float64 { return math.Float64frombits(c.sse()) }

func (c *Cursor) sse() uint64 {
	if c.list.fpOffset < gpOffsetEnd || c.list.fpOffset >= fpOffsetEnd {
		return Load[uint64](c.onStack(8, 8))
	}
	value := c.registers.sse[(c.list.fpOffset-gpOffsetEnd)/16][0]
	c.list.fpOffset += 16
	return value
}

// LongDouble returns the next long double argument.
func (c *Cursor) LongDouble() LongDouble {
	stored := Load[LongDouble](c.onStack(16, 16))
	return LongDouble{Mantissa: stored.Mantissa, SignExp: stored.SignExp}
}

// onStack returns the address of the next argument that is passed on the stack.
func (c *Cursor) onStack(size, align int) uintptr {
	addr := round.Up(c.list.overflowArea, uintptr(max(align, 8)))
	c.list.overflowArea = addr + round.Up(uintptr(size), 8)
	return addr
}
