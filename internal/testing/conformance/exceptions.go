package main

import (
	_ "embed"
	"path/filepath"
	"strings"
	"sync"
)

//go:embed testdata/exceptions.txt
var exceptionList string

// exception says why one of gcc's tests is not expected to pass.
type exception struct {
	// refusal, if set, is part of the error with which minijit must refuse it.
	refusal string
	// excused says that it tests gcc itself, and is not run.
	excused bool
}

// exceptions maps the paths of gcc's tests to what the list says of them.
var exceptions = sync.OnceValue(func() map[string]exception { return parseExceptions(exceptionList) })

// parseExceptions reads headings, each of which holds for the paths that follow it.
func parseExceptions(list string) map[string]exception {
	byPath := map[string]exception{}
	var current exception
	for _, line := range entries(list) {
		if message, ok := strings.CutPrefix(line, "refused: "); ok {
			current = exception{refusal: message}
		} else if strings.HasPrefix(line, "excused: ") {
			current = exception{excused: true}
		} else {
			byPath[line] = current
		}
	}
	return byPath
}

// gccTest returns the program in a file of gcc's test suite.
func (c *config) gccTest(file string) program {
	name, _ := filepath.Rel(c.testsuite, file)
	return program{file: file, exception: exceptions()[name]}
}
