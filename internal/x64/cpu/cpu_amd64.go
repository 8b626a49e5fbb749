package cpu

import "minijit/internal/x64"

func cpuid(leaf uint32) (eax, ebx, ecx uint32)

// enabledState returns XCR0: the registers that the kernel saves.
func enabledState() uint32

func detect() (f x64.Features) {
	const (
		popcnt, osxsaveAndAVX = 1 << 23, 3 << 27    // leaf 1, ecx
		avx2, bmi1And2        = 1 << 5, 1<<3 | 1<<8 // leaf 7, ebx
		lzcnt                 = 1 << 5              // leaf 0x80000001, ecx
		sseAndAVXState        = 6
	)
	_, _, basic := cpuid(1)
	f.POPCNT = basic&popcnt != 0
	if basic&osxsaveAndAVX != osxsaveAndAVX || enabledState()&sseAndAVXState != sseAndAVXState {
		return f
	}
	// A processor with XSAVE has leaf 13, so leaf 7 needs no check of its own.
	_, structured, _ := cpuid(7)
	_, _, extended := cpuid(0x80000001)
	f.AVX2 = structured&avx2 != 0
	f.BMI2 = structured&bmi1And2 == bmi1And2 && extended&lzcnt != 0
	return f
}
