// Package system lets programs of package jit use the machine's own C library
// and shared libraries. Import it for its effect, and choose libraries with the
// flags -l, -L and --libc=system in Config.Flags:
//
//	import _ "minijit/jit/system"
//
// Such a program uses the process's own standard streams and environment, has no
// memory limit, and keeps its code and globals after Close, since a library may
// still point to them.
//
// The package needs no cgo, but it makes the host a dynamically linked executable
// that needs glibc 2.34 or later. On other platforms than linux/amd64 it does nothing.
package system
