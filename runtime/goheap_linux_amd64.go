package runtime

import (
	goruntime "runtime"
	"sync/atomic"
	"unsafe"

	"golang.org/x/sys/unix"

	"minijit/internal/util/round"
)

// Much of the time that compiling takes goes to faulting in Go's heap, a small page at a time.
// Go asks for no huge pages, and advice that is given ahead of it is lost when it maps more of
// the heap. So the heap is first made to grow. A goroutine calls a function with an enormous
// frame, which gets it a stack out of the heap, and ends without having touched it. The stack is
// freed at once, with no collection, and its pages are the next that Go hands out.
//
// Nothing depends on this for being right. If Go should work otherwise, the advice is wasted.

// onSmallFrame and onLargeFrame return the bounds of frames that nearly fill stacks of those sizes.
func onSmallFrame() (start, end uintptr)
func onLargeFrame() (start, end uintptr)

var heapPrepared atomic.Bool

// PrepareGoHeap gives huge pages to what Go allocates next, which wastes less than one of
// them. It is for a command that has the process to itself. Only the first call counts.
func PrepareGoHeap(size HeapSize) {
	if heapPrepared.Swap(true) || isLimited(unix.RLIMIT_AS) || isLimited(unix.RLIMIT_DATA) || !hugePagesNeedAdvice() {
		return
	}
	skipToHugePage()
	frames := make(chan span)
	go func() {
		var s span
		if size == SmallHeap {
			s.start, s.end = onSmallFrame()
		} else {
			s.start, s.end = onLargeFrame()
		}
		frames <- s
	}()
	s := <-frames
	adviseHuge(span{s.start &^ (HugePageSize - 1), s.end &^ (HugePageSize - 1)})
}

func isLimited(resource int) bool {
	var limit unix.Rlimit
	return unix.Getrlimit(resource, &limit) != nil || limit.Cur != unix.RLIM_INFINITY
}

// skipToHugePage uses up, without touching it, the heap that lies before the next boundary of a huge page.
func skipToHugePage() {
	const (
		probeSize = 128 << 10 // so large that it comes from the end of the heap
		crumbSize = 40 << 10  // so large that it has pages of its own, but small enough for a processor's cache of pages
		maxCrumbs = 12        // which holds no more
	)
	skip := func(size uintptr) (start uintptr) {
		block := make([]byte, size)
		defer goruntime.KeepAlive(block)
		return uintptr(unsafe.Pointer(unsafe.SliceData(block)))
	}
	probe := skip(probeSize)
	end := probe + probeSize
	for i := 0; i < maxCrumbs && end == probe+probeSize; i++ {
		end = max(end, skip(crumbSize)+crumbSize)
	}
	if rest := round.Up(end, HugePageSize) - end; rest >= probeSize {
		skip(rest)
	}
}

// GrowGoStack gives the calling goroutine the stack that a compilation usually needs. Go copies a
// stack each time that it doubles, at a cost for every frame on it, so that is best done early and once.
func GrowGoStack()
