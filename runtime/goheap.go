package runtime

// A HeapSize says roughly how much a process is about to allocate.
type HeapSize uint8

// The sizes.
const (
	SmallHeap HeapSize = iota // up to 8 MiB
	LargeHeap                 // up to 128 MiB
)
