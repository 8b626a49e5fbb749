package runtime

import "math"

// CodeIsLow reports whether all code will lie below 2 GiB, where an instruction
// can hold its address.
func (m *Memory) CodeIsLow() bool { return m.code.end <= math.MaxInt32 }
