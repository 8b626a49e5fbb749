// Package cpu tells which instruction set extensions this machine has.
//
// golang.org/x/sys/cpu would ask for many more when the process starts, and a
// virtual machine traps each CPUID instruction.
package cpu

import (
	"sync"

	"minijit/internal/x64"
)

var features = sync.OnceValue(detect)

// Features returns the extensions that the processor and the kernel support.
func Features() x64.Features { return features() }
