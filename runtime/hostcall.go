package runtime

import (
	"context"
	"encoding/binary"
	"math"
)

// A Handler serves the calls that C makes to Go. If it returns nil, C goes on.
// An error ends the innermost [Machine.Call], which returns that same error.
type Handler func(call *HostCall) error

// HostStubSize is the number of bytes that [PutHostStub] writes.
const HostStubSize = 19

// PutHostStub writes a position-independent C function that calls the running
// machine's [Handler] with the given id:
//
//	mov r11d, id
//	mov r10, Gate()
//	jmp r10
func PutHostStub(code []byte, id uint32) {
	_ = code[HostStubSize-1]
	copy(code, "\x41\xbb")
	binary.LittleEndian.PutUint32(code[2:], id)
	copy(code[6:], "\x49\xba")
	binary.LittleEndian.PutUint64(code[8:], uint64(Gate()))
	copy(code[16:], "\x41\xff\xe2")
}

// Gate returns the address that C calls, or jumps to in a tail call, with an id in
// r11d, to reach the running machine's [Handler]. It behaves as a System V function.
func Gate() uintptr { return gateAddress() }

// A HostCall is a call from C to Go. It is valid until its [Handler] returns.
// The result is zero unless the handler sets it.
type HostCall struct {
	state   switchState
	machine *Machine
	base    uintptr // see [Frame.Base]
	err     error   // why the call ended early
}

// ID returns the id of the stub that C called.
func (c *HostCall) ID() uint32 { return c.state.hostID }

// Machine returns the calling machine, on which the handler may make nested calls.
func (c *HostCall) Machine() *Machine { return c.machine }

// Context returns a context that is done when the call is to be canceled.
// A handler that waits should watch it, and may then simply return its error.
func (c *HostCall) Context() context.Context { return c.machine.ctx }

// Int returns integer argument register i, of 6.
func (c *HostCall) Int(i int) uint64 { return c.state.args.integer[i] }

// Pointer returns integer argument register i as an address.
func (c *HostCall) Pointer(i int) uintptr { return uintptr(c.Int(i)) }

// double returns the double in SSE argument register i, of 8.
func (c *HostCall) double(i int) float64 { return math.Float64frombits(c.state.args.sse[i][0]) }

// Rounding returns C's rounding mode, as the two bits of the x87 control word.
func (c *HostCall) Rounding() uint8 { return uint8(c.state.env.x87Control >> 10 & 3) }

// Raise sets some of C's floating-point exception flags, which are bits of MXCSR.
func (c *HostCall) Raise(flags uint8) { c.state.env.mxcsr |= uint32(flags) }

// Args returns a cursor at the first argument.
func (c *HostCall) Args() Cursor {
	return Cursor{vaList{fpOffset: gpOffsetEnd, overflowArea: c.state.sp + 8}, &c.state.args}
}

// Registers copies the argument registers, and gives a view of the first
// stackSize bytes of the arguments in memory.
func (c *HostCall) Registers(stackSize int) Args {
	return Args{Int: c.state.args.integer, SSE: c.state.args.sse, Stack: Bytes(c.state.sp+8, stackSize)}
}

// Return sets an integer or pointer result.
func (c *HostCall) Return(value uint64) { c.state.result.Int[0] = value }

// ReturnFloat64 sets a double result.
func (c *HostCall) ReturnFloat64(value float64) { c.state.result.SSE[0][0] = math.Float64bits(value) }

// ReturnFloat32 sets a float result.
func (c *HostCall) ReturnFloat32(value float32) {
	c.state.result.SSE[0][0] = uint64(math.Float32bits(value))
}

// ReturnLongDouble sets a long double result.
func (c *HostCall) ReturnLongDouble(value LongDouble) {
	c.state.result.X87[0] = value
	c.state.action = actionReturnX87
}

// ReturnRegisters sets rax, rdx, xmm0 and xmm1, for a structure returned in them.
func (c *HostCall) ReturnRegisters(integer [2]uint64, sse [2]Vector) {
	c.state.result.Int, c.state.result.SSE = integer, sse
}

// Continue makes C go on at target in place of a return, as if it had called target
// to begin with: the stack, the argument registers and rax are as they were.
func (c *HostCall) Continue(target uintptr) {
	c.state.target = target
	c.state.action = actionJump
}

// Syscall makes a system call that may block. If the context ends first, the error
// is a [*Canceled]. Other errors are of type syscall.Errno, and include EINTR.
//
//go:uintptrescapes
func (c *HostCall) Syscall(number uintptr, args ...uintptr) (uintptr, error) {
	return c.machine.syscall(number, args)
}
