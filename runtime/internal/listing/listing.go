// Package listing loads machine code for tests that must run without a compiler.
//
// A listing is a text file. A line "name:" defines a symbol. An indented line holds
// the bytes of an instruction in hexadecimal, then its assembly, which is ignored.
// Other lines are comments.
package listing

import (
	"encoding/hex"
	"fmt"
	"os"
	"strings"

	"minijit/runtime"
)

// Load copies the code in a listing into memory and returns the addresses of its symbols.
func Load(memory *runtime.Memory, path string) (map[string]uintptr, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var code []byte
	symbols := make(map[string]uintptr)
	for line := range strings.Lines(string(text)) {
		fields := strings.Fields(line)
		switch {
		case len(fields) == 1 && strings.HasSuffix(fields[0], ":"):
			symbols[strings.TrimSuffix(fields[0], ":")] = uintptr(len(code))
		case len(fields) > 0 && line[0] == '\t':
			if code, err = hex.AppendDecode(code, []byte(fields[0])); err != nil {
				return nil, fmt.Errorf("%s: %q: %w", path, line, err)
			}
		}
	}
	base, err := memory.AllocCode(len(code), 64)
	if err != nil {
		return nil, err
	}
	copy(memory.Writable(base, len(code)), code)
	for name := range symbols {
		symbols[name] += base
	}
	return symbols, nil
}
