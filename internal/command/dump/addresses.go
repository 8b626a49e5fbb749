package dump

import (
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"

	"minijit/encoder"
	"minijit/internal/cc/ast"
	"minijit/internal/link"
	"minijit/internal/x64"
)

// symbolName returns the name of a symbol, or the start of a string literal.
func symbolName(info link.Info) string {
	const maxLength = 24
	if o := info.Object; o != nil && o.Kind == ast.StringObject && o.Init != nil && len(o.Init.Runs) > 0 {
		return strconv.Quote(shorten(strings.TrimSuffix(string(o.Init.Runs[0].Bytes), "\x00"), maxLength))
	}
	return info.Name
}

// nameAddress puts a symbol's name for its address in the text of an
// instruction. The address is what the relocation r has written into code.
func nameAddress(text string, code []byte, r encoder.Reloc, name func(x64.Sym) string) string {
	var field [8]byte
	copy(field[:r.Kind.Size()], code[r.Offset:])
	number := fmt.Sprintf("%#x", binary.LittleEndian.Uint64(field[:]))
	if before, after, ok := strings.Cut(text, number+"]"); ok {
		return before + r.Format(name) + "]" + after
	}
	if rest, ok := strings.CutSuffix(text, number); ok {
		return rest + r.Format(name)
	}
	return text
}
