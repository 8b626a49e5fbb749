package system

import (
	"github.com/ebitengine/purego"

	"minijit/internal/system"
)

func init() { system.Register(loader{}) }

// loader reaches the dynamic linker through purego.
type loader struct{}

func (loader) Open(path string) (uintptr, error) {
	return purego.Dlopen(path, purego.RTLD_LAZY|purego.RTLD_GLOBAL)
}

func (loader) Symbol(handle uintptr, name string) uintptr {
	address, _ := purego.Dlsym(handle, name) // zero says it all
	return address
}

func (loader) Call(function uintptr, args ...uintptr) uintptr {
	result, _, _ := purego.SyscallN(function, args...)
	return result
}
