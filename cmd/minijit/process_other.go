//go:build !linux

package main

import (
	"os"
	"time"
)

// Where no C program can run, none gets in the command's way.

func lastingStderr() *os.File              { return os.Stderr }
func sleepInKernel(duration time.Duration) { time.Sleep(duration) }
