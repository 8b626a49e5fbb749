package main

import (
	"os"

	"golang.org/x/term"
)

// wantsColour reports whether output to f should be coloured (no-color.org).
func wantsColour(f *os.File) bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && term.IsTerminal(int(f.Fd()))
}
