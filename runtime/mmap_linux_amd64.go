package runtime

import (
	"fmt"

	"golang.org/x/sys/unix"

	"minijit/internal/util/round"
)

// Addresses from lowStart to lowEnd fit a sign-extended 32-bit immediate and leave
// room for the Go binary below. The search for a free range advances by lowStep.
const (
	lowStart = 128 << 20
	lowEnd   = 2<<30 - 16<<20
	lowStep  = 128 << 20
)

const (
	readWrite = unix.PROT_READ | unix.PROT_WRITE
	anonymous = unix.MAP_PRIVATE | unix.MAP_ANONYMOUS
)

func mmap(addr, size, prot, flags uintptr, fd int) (span, error) {
	start, _, errno := unix.RawSyscall6(unix.SYS_MMAP, addr, size, prot, flags, uintptr(fd), 0)
	if errno != 0 {
		return span{}, errno
	}
	return span{start, start + size}, nil
}

func unmap(s span) error {
	if _, _, errno := unix.Syscall(unix.SYS_MUNMAP, s.start, s.size(), 0); errno != 0 {
		return fmt.Errorf("cannot unmap memory: %w", errno)
	}
	return nil
}

// mapAnywhere maps size zeroed bytes.
func mapAnywhere(size uintptr) (span, error) {
	mapping, err := mmap(0, size, readWrite, anonymous, -1)
	if err != nil {
		return span{}, fmt.Errorf("cannot map %d bytes: %w", size, err)
	}
	return mapping, nil
}

// mapLow maps size zeroed bytes, below 2 GiB if there is room there at or after from.
func mapLow(from, size uintptr) (span, error) {
	for addr := max(from, lowStart); addr+size <= lowEnd; addr = round.Up(addr+1, lowStep) {
		mapping, err := mmap(addr, size, readWrite, anonymous|unix.MAP_FIXED_NOREPLACE, -1)
		if err == nil {
			return mapping, nil
		}
	}
	return mapAnywhere(size)
}

// mapCodeViews replaces code with the executable view of new shared memory,
// and returns a writable view of the same.
//
// Anonymous memory comes first, because perf consults its map of generated code
// for nothing else. A memory file serves where that cannot be mapped twice, as
// under some emulators, or may not be executed.
func mapCodeViews(code span) (span, error) {
	const flags = unix.MAP_SHARED | unix.MAP_ANONYMOUS | unix.MAP_FIXED | unix.MAP_NORESERVE
	if _, err := mmap(code.start, code.size(), unix.PROT_READ|unix.PROT_EXEC, flags, -1); err != nil {
		return mapCodeFile(code)
	}
	// Remapping none of a shared mapping makes a second one of the same pages.
	start, _, errno := unix.RawSyscall6(unix.SYS_MREMAP, code.start, 0, code.size(), unix.MREMAP_MAYMOVE, 0, 0)
	if errno != 0 {
		return mapCodeFile(code)
	}
	view := span{start, start + code.size()}
	if _, _, errno := unix.RawSyscall(unix.SYS_MPROTECT, view.start, view.size(), readWrite); errno != 0 {
		_ = unmap(view) // it would only waste addresses
		return mapCodeFile(code)
	}
	return view, nil
}

// mapCodeFile is mapCodeViews with a memory file.
func mapCodeFile(code span) (span, error) {
	// The file is mapped but never passed to execve, so it may carry the seal
	// that hardened systems insist on. Kernels before 6.3 do not know the flag.
	const name = "minijit-code"
	fd, err := unix.MemfdCreate(name, unix.MFD_CLOEXEC|unix.MFD_NOEXEC_SEAL)
	if err == unix.EINVAL {
		fd, err = unix.MemfdCreate(name, unix.MFD_CLOEXEC)
	}
	if err != nil {
		return span{}, fmt.Errorf("cannot create executable memory: memfd_create: %w", err)
	}
	defer unix.Close(fd)
	if err := unix.Ftruncate(fd, int64(code.size())); err != nil {
		return span{}, fmt.Errorf("cannot create executable memory: ftruncate: %w", err)
	}
	_, err = mmap(code.start, code.size(), unix.PROT_READ|unix.PROT_EXEC, unix.MAP_SHARED|unix.MAP_FIXED, fd)
	if err != nil {
		return span{}, fmt.Errorf("the kernel refuses executable memory (see its SELinux or seccomp policy): %w", err)
	}
	view, err := mmap(0, code.size(), readWrite, unix.MAP_SHARED, fd)
	if err != nil {
		return span{}, fmt.Errorf("cannot map a writable view of the code: %w", err)
	}
	return view, nil
}

// mapGuarded reserves size inaccessible bytes and opens all but the given margins.
func mapGuarded(size, below, above uintptr) (mapping, usable span, err error) {
	mapping, err = mmap(0, below+size+above, unix.PROT_NONE, anonymous|unix.MAP_NORESERVE, -1)
	if err != nil {
		return span{}, span{}, err
	}
	usable = span{mapping.start + below, mapping.end - above}
	if _, _, errno := unix.RawSyscall(unix.SYS_MPROTECT, usable.start, size, readWrite); errno != 0 {
		_ = unmap(mapping) // the first error is the one to report
		return span{}, span{}, errno
	}
	return mapping, usable, nil
}

// adviseHuge asks for transparent huge pages. A refusal only costs speed.
func adviseHuge(s span) {
	_, _, _ = unix.RawSyscall(unix.SYS_MADVISE, s.start, s.size(), unix.MADV_HUGEPAGE)
}
