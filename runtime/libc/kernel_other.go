//go:build !(linux && amd64)

package libc

func quickSyscall(uintptr, ...uintptr) (uintptr, errno) { return 0, eNOSYS }
