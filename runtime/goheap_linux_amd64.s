// These two frames are 64 KiB short of a power of two, which is what Go rounds a stack up to.

// func onSmallFrame() (start, end uintptr)
TEXT ·onSmallFrame(SB), 0, $8323072-16
	MOVQ SP, start+0(FP)
	LEAQ 8323072(SP), AX
	MOVQ AX, end+8(FP)
	RET

// func onLargeFrame() (start, end uintptr)
TEXT ·onLargeFrame(SB), 0, $134152192-16
	MOVQ SP, start+0(FP)
	LEAQ 134152192(SP), AX
	MOVQ AX, end+8(FP)
	RET

// func GrowGoStack()
TEXT ·GrowGoStack(SB), 0, $49152-0
	RET
