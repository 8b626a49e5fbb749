//go:build !(linux && amd64)

package runtime

// PrepareGoHeap does nothing on this system.
func PrepareGoHeap(HeapSize) {}

// GrowGoStack does nothing on this system.
func GrowGoStack() {}

func adviseSmall(span)                    {}
func collapse(span)                       {}
func readResidence(span, []byte) bool     { return false }
func readSamples([]uintptr, []byte)       {}
func ownPages([]uintptr) int              { return 0 }
func hasSwap() bool                       { return true }
func readKernelFile(string, func([]byte)) {}
func hugePagesNeedAdvice() bool           { return false }
func (*arena) recycle(uintptr) error      { return ErrUnsupported }
