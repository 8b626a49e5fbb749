package runtime

import "encoding/binary"

// The relay lets a stub ask for its function's code without entering Go, which only
// one thread can do. It saves the registers that carry arguments, calls a C function
// with the address of the stub, restores them, and jumps back to the stub. By then
// the C function must have seen to it that the stub leads to the code.
//
// There is one relay in the process, so only a program that owns the process can use it.

// relayHandler is read by the assembly.
var relayHandler uintptr

// SetRelayHandler gives the relay the C function that it is to call.
func SetRelayHandler(function uintptr) { relayHandler = function }

const (
	// RelayStubSize is the number of bytes that [PutRelayStub] writes.
	RelayStubSize = 20
	// RelayFrameSize is how far the relay moves the stack pointer below its return address.
	RelayFrameSize = 200

	relayBlock = 256 // the relay fills one aligned block of this size
)

// PutRelayStub writes a position-independent C function that goes through the relay:
//
//	lea r11, [the stub]
//	mov r10, relay
//	jmp r10
func PutRelayStub(code []byte) {
	_ = code[RelayStubSize-1]
	copy(code, "\x4c\x8d\x1d\xf9\xff\xff\xff\x49\xba")
	binary.LittleEndian.PutUint64(code[9:], uint64(relayAddress()))
	copy(code[17:], "\x41\xff\xe2")
}

// InRelay reports whether pc lies in the relay.
func InRelay(pc uintptr) bool { return relayHandler != 0 && pc-relayAddress() < relayBlock }
