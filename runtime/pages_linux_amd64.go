package runtime

import (
	"bytes"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"

	"minijit/internal/util/round"
)

// What the kernel says about the process's memory, and the advice that it takes.

// madvise may wait for the kernel. A refusal only costs speed or memory.
func madvise(s span, advice uintptr) {
	_, _, _ = unix.Syscall(unix.SYS_MADVISE, s.start, s.size(), advice)
}

// adviseSmall takes back adviseHuge, though not the huge pages that it has brought.
func adviseSmall(s span) { madvise(s, unix.MADV_NOHUGEPAGE) }

// collapse copies small pages to a huge one. Before Linux 6.1, khugepaged does so in its own time.
func collapse(s span) { madvise(s, unix.MADV_COLLAPSE) }

// readResidence sets a byte of flags to 1 for each page of s that is mapped in, and the others to 0.
func readResidence(s span, flags []byte) bool {
	_ = flags[s.size()/PageSize-1]
	_, _, errno := unix.RawSyscall(unix.SYS_MINCORE, s.start, s.size(), uintptr(unsafe.Pointer(&flags[0])))
	return errno == 0
}

// readSamples copies the first sampleSize bytes of each of at most a block of pages, as far
// as it can. The kernel does the reading, since C may have made a page unreadable, and may
// have a handler of its own for the fault.
func readSamples(pages []uintptr, samples []byte) {
	var from [blockPages]unix.RemoteIovec
	for i, page := range pages {
		from[i] = unix.RemoteIovec{Base: page, Len: sampleSize}
	}
	to := []unix.Iovec{{Base: &samples[0], Len: uint64(len(samples))}}
	_, _ = unix.ProcessVMReadv(unix.Getpid(), to, from[:len(pages)], 0) // the rest stay blank
}

// ownPages counts those of at most a block of pages that have memory of their own, rather than
// the kernel's shared page of zeros. It finds none where move_pages is missing or forbidden.
func ownPages(pages []uintptr) (count int) {
	if len(pages) == 0 {
		return 0
	}
	var nodes [blockPages]int32
	_, _, errno := unix.RawSyscall6(unix.SYS_MOVE_PAGES, 0, uintptr(len(pages)), uintptr(unsafe.Pointer(&pages[0])), 0, uintptr(unsafe.Pointer(&nodes[0])), 0)
	for _, node := range nodes[:len(pages)] {
		if errno == 0 && node >= 0 {
			count++
		}
	}
	return count
}

// hasSwap reports whether a page that is not resident may still hold data.
func hasSwap() bool {
	var info unix.Sysinfo_t
	return unix.Sysinfo(&info) != nil || info.Totalswap != 0
}

// readKernelFile passes use the pieces of a file in /proc or /sys, or nothing if it cannot be read.
// Package os would start Go's poller, which keeps two descriptors.
func readKernelFile(path string, use func(piece []byte)) {
	fd, err := unix.Open(path, unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return
	}
	defer unix.Close(fd)
	var buffer [PageSize]byte
	for {
		n, _ := unix.Read(fd, buffer[:])
		if n <= 0 {
			return
		}
		use(buffer[:n])
	}
}

var hugePageMode struct {
	once     sync.Once
	onAdvice bool
}

// hugePagesNeedAdvice reports whether the system gives huge pages on request,
// rather than always or never.
func hugePagesNeedAdvice() bool {
	hugePageMode.once.Do(func() {
		readKernelFile("/sys/kernel/mm/transparent_hugepage/enabled", func(modes []byte) {
			hugePageMode.onAdvice = bytes.Contains(modes, []byte("[madvise]"))
		})
	})
	return hugePageMode.onAdvice
}

// recycle makes an arena as it was when it was first mapped. Its code was used up to codeEnd.
func (a *arena) recycle(codeEnd uintptr) error {
	written := round.Up(codeEnd-a.code.start, PageSize)
	if _, _, errno := unix.Syscall(unix.SYS_MADVISE, a.writable, written, unix.MADV_REMOVE); errno != 0 {
		clear(Bytes(a.writable, int(written)))
	}
	// C may have changed the protection of either part.
	if _, _, errno := unix.Syscall(unix.SYS_MPROTECT, a.code.start, a.code.size(), unix.PROT_READ|unix.PROT_EXEC); errno != 0 {
		return errno
	}
	_, err := mmap(a.data.start, a.data.size(), readWrite, anonymous|unix.MAP_FIXED, -1)
	return err
}
