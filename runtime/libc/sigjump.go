package libc

import (
	"unsafe"

	"minijit/runtime"
	"minijit/runtime/libc/native"
)

// sigsetjmp and siglongjmp deal with the signal mask, and leave the jump to the assembly.

func (c call) continueAt(routine string) int64 {
	entry, _ := native.Lookup(routine, native.SSE2)
	c.host.Continue(entry)
	return 0
}

func (c call) sigsetjmp() int64 {
	buffer := runtime.At[native.JumpBuffer](c.pointer(0))
	buffer.MaskAddress, buffer.Mask = 0, uint64(c.globals.blocked)
	if c.int(1) != 0 {
		buffer.MaskAddress = c.globalsAddr + unsafe.Offsetof(globals{}.blocked)
	}
	return c.continueAt("__save_registers")
}

// siglongjmp differs from longjmp in that the signals which it unblocks arrive at once.
func (c call) siglongjmp() int64 {
	if buffer := runtime.At[native.JumpBuffer](c.pointer(0)); buffer.MaskAddress != 0 {
		c.globals.blocked &= runtime.SignalSet(buffer.Mask)
		c.block(runtime.SignalSet(buffer.Mask) &^ c.globals.blocked)
		c.deliverPending()
	}
	return c.continueAt("longjmp")
}
