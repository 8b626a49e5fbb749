package libc

import "syscall"

// quickSyscall makes a system call that cannot be canceled.
//
//go:uintptrescapes
func quickSyscall(number uintptr, args ...uintptr) (uintptr, errno) {
	var a [registerArgs]uintptr
	copy(a[:], args)
	result, _, e := syscall.Syscall6(number, a[0], a[1], a[2], a[3], a[4], a[5])
	return result, errno(e)
}
