//go:build !unix

package main

import "os"

// lastingStderr needs no copy where no C program can run.
func lastingStderr() *os.File { return os.Stderr }
