// Package format checks calls of printf, scanf and their relatives against their formats.
//
// Each conversion in the format is turned into the type that it expects, and that is
// compared with the next argument. So printf("%*ld", width, n) expects an int and a long,
// and scanf("%hd", p) a pointer to a short. A mismatch is a warning, never an error.
package format

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// Style is the language of a format.
type Style uint8

// The styles.
const (
	None Style = iota
	Printf
	Scanf
)

// StyleOf returns the style that a name in the attribute format stands for.
func StyleOf(name string) Style {
	switch strings.TrimPrefix(name, "gnu_") {
	case "printf":
		return Printf
	case "scanf":
		return Scanf
	}
	return None
}

// A Spec says which argument of a function is a format, and which is the
// first to be formatted (0 for a va_list). Both count from 1.
type Spec struct {
	Style         Style
	Format, First uint8
}

// A Checker warns of calls whose arguments do not match their format.
type Checker struct {
	Diags *diag.List
	Types *types.Table
	Int   *types.Type // what the keyword int means
}

// A matcher matches the conversions of one format with the arguments of a call.
type matcher struct {
	Checker
	style Style
	pos   source.Pos
	args  []ast.Expr
	next  int
}

// Argument returns the format among the arguments of a call, or nil if they cannot be checked.
func (s Spec) Argument(args []ast.Expr) ast.Expr {
	if s.First == 0 || int(s.Format) > len(args) || int(s.First) > len(args)+1 {
		return nil
	}
	return args[s.Format-1]
}

// Check compares the arguments of a call with text, the value of their [Spec.Argument].
func (c Checker) Check(spec Spec, text string, args []ast.Expr) {
	f := matcher{c, spec.Style, spec.Argument(args).Pos(), args, int(spec.First) - 1}
	for {
		start := strings.IndexByte(text, '%')
		if start < 0 {
			break
		}
		var ok bool
		if text, ok = f.conversion(text[start:]); !ok {
			return
		}
	}
	if f.next < len(args) {
		c.Diags.Warnf(diag.Format, args[f.next].Pos(), "too many arguments for the format")
	}
}

// conversion checks the conversion that text starts with and returns the rest.
// If ok is false, the arguments cannot be followed any further.
func (f *matcher) conversion(text string) (rest string, ok bool) {
	rest = strings.TrimLeft(text[1:], "-+ #'I0123456789.*")
	options := text[1 : len(text)-len(rest)]
	allocates := f.style == Scanf && strings.HasPrefix(rest, "m")
	afterLength := strings.TrimLeft(rest, "hlLqjzZt")
	length := rest[:len(rest)-len(afterLength)]
	if afterLength == "" {
		f.Diags.Warnf(diag.Format, f.pos, "the format ends in the middle of a conversion")
		return "", false
	}
	verb, rest := afterLength[0], afterLength[1:]
	spelling := text[:len(text)-len(rest)]
	switch {
	case verb == '$' || verb == 'w' || allocates:
		return "", false
	case verb == '%' || verb == 'm':
		return rest, true
	case verb == '[' && f.style == Scanf:
		set := strings.TrimPrefix(strings.TrimPrefix(rest, "^"), "]")
		_, rest, _ = strings.Cut(set, "]")
		verb = 's'
	}
	want, indirect := f.expected(verb, length)
	switch stars := strings.Count(options, "*"); {
	case want == nil:
		f.Diags.Warnf(diag.Format, f.pos, "unknown conversion '%s' in the format", spelling)
		return "", false
	case f.style == Scanf && stars > 0:
		return rest, true
	default:
		for range stars {
			if !f.argument(spelling, types.Int, false) {
				return "", false
			}
		}
	}
	return rest, f.argument(spelling, want, indirect || f.style == Scanf)
}

// expected returns the type that a conversion takes or, if indirect, points to.
func (f *matcher) expected(verb byte, length string) (t *types.Type, indirect bool) {
	scans := f.style == Scanf
	switch verb {
	case 'd', 'i':
		return f.integerOfLength(length, scans), false
	case 'o', 'u', 'x', 'X', 'b', 'B':
		return types.Unsigned(f.integerOfLength(length, scans)), false
	case 'n':
		return f.integerOfLength(length, true), true
	case 'a', 'A', 'e', 'E', 'f', 'F', 'g', 'G':
		if length == "L" {
			return types.LongDouble, false
		}
		if scans && length == "" {
			return types.Float, false
		}
		return types.Double, false
	case 'c', 's', 'C', 'S':
		if length == "l" || verb < 'a' || verb == 'c' && !scans {
			return types.Int, verb == 's' || verb == 'S'
		}
		return types.Char, true
	case 'p':
		return types.VoidPtr, false
	}
	return nil, false
}

func (f *matcher) integerOfLength(length string, exact bool) *types.Type {
	switch {
	case length == "hh" && exact:
		return types.SChar
	case length == "h" && exact:
		return types.Short
	case length == "" || length[0] == 'h':
		return f.Int
	case length == "ll" || length == "q" || length == "L":
		return types.LongLong
	}
	return types.Long
}

// argument checks the next argument, and reports whether there was one. Types
// that differ only in sign or name print and scan alike, so they pass.
func (f *matcher) argument(conversion string, want *types.Type, indirect bool) bool {
	shown := want
	if indirect {
		shown = f.Types.Pointer(want)
	}
	if f.next == len(f.args) {
		f.Diags.Warnf(diag.Format, f.pos, "format '%s' expects an argument of type '%s', but there is none", conversion, shown)
		return false
	}
	arg := f.args[f.next]
	f.next++
	have := arg.Type().Unqualified()
	matches := alike(have, want) || want.IsInteger() && have == types.WideInt // for %c and *
	if indirect {
		matches = have.IsPointer() && alike(have.Elem, want)
	}
	if !matches && !have.IsInvalid() {
		f.Diags.Warnf(diag.Format, arg.Pos(), "format '%s' expects type '%s', but argument %d has type '%s'", conversion, shown, f.next, have)
	}
	return true
}

func alike(a, b *types.Type) bool {
	return a.Kind == b.Kind || a.IsInteger() && b.IsInteger() && a.Size() == b.Size()
}
