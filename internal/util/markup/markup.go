// Package markup writes HTML and SVG in which text always stays text.
//
// It stands in for html/template, whose initialisation every run of minijit
// would pay for.
package markup

import (
	"fmt"
	"io"
	"strings"
	"unicode"
)

// Document collects markup. The zero Document is empty.
type Document struct{ text strings.Builder }

// Printf appends markup. Arguments of type string are escaped, for use as
// content or within quotes as the value of an attribute.
func (d *Document) Printf(format string, args ...any) {
	escaped := make([]any, len(args))
	for i, arg := range args {
		if text, ok := arg.(string); ok {
			arg = escape(text)
		}
		escaped[i] = arg
	}
	fmt.Fprintf(&d.text, format, escaped...)
}

// Verbatim appends markup that the program itself contains, such as a script.
func (d *Document) Verbatim(markup string) { d.text.WriteString(markup) }

// WriteTo writes the document.
func (d *Document) WriteTo(w io.Writer) (int64, error) {
	n, err := io.WriteString(w, d.text.String())
	return int64(n), err
}

// escape also replaces what XML forbids: control characters and invalid UTF-8.
func escape(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case r == '<':
			out.WriteString("&lt;")
		case r == '>':
			out.WriteString("&gt;")
		case r == '&':
			out.WriteString("&amp;")
		case r == '"' || r == '\'':
			fmt.Fprintf(&out, "&#%d;", r)
		case unicode.IsControl(r) && r != '\t' && r != '\n':
			out.WriteRune(unicode.ReplacementChar)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
