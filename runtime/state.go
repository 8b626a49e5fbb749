package runtime

//lint:file-ignore U1000 Many fields are used only by the assembly.

// An event is the reason why control came from C to Go.
type event uint32

const (
	eventStart    event = iota // C has not run yet
	eventReturn                // the function that Call entered returned
	eventHostCall              // C reached the gate
	eventSignal                // a fault, or the signal that cancels
)

// An action is the way in which control goes from Go to C.
type action uint32

const (
	actionReturn    action = iota // return from a host call
	actionReturnX87               // the same, with a result in st0
	actionCall                    // call target
	actionJump                    // jump to target
	actionResume                  // go on where a signal interrupted
)

// The floating-point control registers as a process starts, which Go code relies on.
const (
	defaultMXCSR      = 0x1f80
	defaultX87Control = 0x037f
)

// floatEnv is C's floating-point environment. It belongs to the machine and not to
// the thread. The x87 exception flags are merged into those of mxcsr.
type floatEnv struct {
	mxcsr      uint32
	x87Control uint16
}

// signalContext is the start of the kernel's struct sigcontext.
type signalContext struct {
	r8, r9, r10, r11, r12, r13, r14, r15 uintptr
	di, si, bp, bx, dx, ax, cx, sp       uintptr
	pc, flags                            uintptr
}

// registers returns the integer registers by their numbers in machine code.
func (c *signalContext) registers() (values [16]uint64) {
	for i, r := range [...]uintptr{c.ax, c.cx, c.dx, c.bx, c.sp, c.bp, c.si, c.di, c.r8, c.r9, c.r10, c.r11, c.r12, c.r13, c.r14, c.r15} {
		values[i] = uint64(r)
	}
	return values
}

// switchState is what Go and the assembly in switch_linux_amd64.s share about
// one active call. The assembly takes its offsets from go_asm.h.
type switchState struct {
	event  event
	action action
	hostID uint32
	env    floatEnv
	target uintptr

	// C's registers, while Go runs.
	args                           registerArgs
	rax                            uint64
	sp, bp, bx, r12, r13, r14, r15 uintptr
	result                         Result

	// Go's registers, while C runs.
	goSP, goBP uintptr

	// The last signal, and the registers that it interrupted.
	signal      int32
	signalCode  int32
	signalAddr  uintptr
	interrupted signalContext

	spared int32 // see handlerGrace

	// Where StopOnReturn has put the trap's address, or zero, and what was there.
	trapSlot, returnTo uintptr

	// Working space for the assembly, which must not write to either stack.
	scratch   uint32
	iretFrame [5]uintptr

	vectorSave *vectorSaveArea
	interrupts *interrupts
}

// vectorSaveArea has room for an XSAVE image up to AVX-512, at a multiple of 64.
type vectorSaveArea [2688 + 64]byte
