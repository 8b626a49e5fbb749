//go:build !linux

package inherit

import "minijit/runtime"

// Uncover does nothing where no C program can run.
func Uncover(runtime.Inheritance) {}
