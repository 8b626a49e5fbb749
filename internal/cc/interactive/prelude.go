package interactive

import (
	"strings"

	"minijit/internal/cc/dialect"
)

// PreludeName is the name of the input that Prelude returns.
const PreludeName = "<prelude>"

// The headers that a session starts with. tgmath.h and stdnoreturn.h are not
// among them, as they change the meaning of code that does not expect them.
const (
	headers89 = "stddef stdarg stdio stdlib string strings ctype math limits float time errno assert setjmp signal locale unistd"
	headers99 = "stdbool stdint inttypes wchar wctype fenv complex iso646"
	headers11 = "stdalign stdatomic uchar"
	headers23 = "stdckdint"
)

// Prelude returns the input that declares the standard library. The teaching
// dialects have no headers.
func Prelude(std dialect.Std) Input {
	traits := std.Traits()
	var text strings.Builder
	include := func(year int, headers string) {
		if traits.Year < year || !traits.StandardHeaders {
			return
		}
		for header := range strings.SplitSeq(headers, " ") {
			text.WriteString("#if __has_include(<" + header + ".h>)\n#include <" + header + ".h>\n#endif\n")
		}
	}
	if !traits.StrictANSI {
		// A file that asks for the extensions would otherwise come too late.
		text.WriteString("#ifndef _GNU_SOURCE\n#define _GNU_SOURCE 1\n#endif\n")
	}
	include(1989, headers89)
	include(1999, headers99)
	include(2011, headers11)
	include(2023, headers23)
	return Input{Name: PreludeName, Text: text.String(), File: true}
}
