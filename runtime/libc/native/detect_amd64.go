package native

// Detect returns the highest level that this processor and kernel support.
// A virtual machine traps each CPUID instruction, so callers should ask once.
func Detect() Level {
	if hasAVX2() {
		return AVX2
	}
	return SSE2
}

func hasAVX2() bool
