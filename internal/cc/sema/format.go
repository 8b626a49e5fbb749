package sema

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

type formatStyle uint8

const (
	noFormat formatStyle = iota
	printfFormat
	scanfFormat
)

func formatStyleOf(name string) formatStyle {
	switch strings.TrimPrefix(name, "gnu_") {
	case "printf":
		return printfFormat
	case "scanf":
		return scanfFormat
	}
	return noFormat
}

// A formatSpec says which argument of a function is a format, and which is the
// first to be formatted (0 for a va_list). Both count from 1.
type formatSpec struct {
	style         formatStyle
	format, first uint8
}

// A formatChecker matches the conversions of a format with the arguments of a call.
type formatChecker struct {
	c     *Checker
	style formatStyle
	pos   source.Pos
	args  []ast.Expr
	next  int
}

func (c *Checker) checkFormat(spec formatSpec, call *ast.Call) {
	if spec.first == 0 || int(spec.format) > len(call.Args) || int(spec.first) > len(call.Args)+1 {
		return
	}
	format := call.Args[spec.format-1]
	literal := stringObject(format)
	if literal == nil || literal.Type.Elem.Size() != 1 || !c.diags.Enabled(diag.Format, call.At) {
		return
	}
	f := formatChecker{c, spec.style, format.Pos(), call.Args, int(spec.first) - 1}
	for text := stringText(literal); ; {
		start := strings.IndexByte(text, '%')
		if start < 0 {
			break
		}
		var ok bool
		if text, ok = f.conversion(text[start:]); !ok {
			return
		}
	}
	if f.next < len(f.args) {
		c.warnf(diag.Format, f.args[f.next].Pos(), "too many arguments for the format")
	}
}

// conversion checks the conversion that text starts with and returns the rest.
// If ok is false, the arguments cannot be followed any further.
func (f *formatChecker) conversion(text string) (rest string, ok bool) {
	rest = strings.TrimLeft(text[1:], "-+ #'I0123456789.*")
	options := text[1 : len(text)-len(rest)]
	allocates := f.style == scanfFormat && strings.HasPrefix(rest, "m")
	afterLength := strings.TrimLeft(rest, "hlLqjzZt")
	length := rest[:len(rest)-len(afterLength)]
	if afterLength == "" {
		f.c.warnf(diag.Format, f.pos, "the format ends in the middle of a conversion")
		return "", false
	}
	verb, rest := afterLength[0], afterLength[1:]
	spelling := text[:len(text)-len(rest)]
	switch {
	case verb == '$' || verb == 'w' || allocates:
		return "", false
	case verb == '%' || verb == 'm':
		return rest, true
	case verb == '[' && f.style == scanfFormat:
		set := strings.TrimPrefix(strings.TrimPrefix(rest, "^"), "]")
		_, rest, _ = strings.Cut(set, "]")
		verb = 's'
	}
	want, indirect := f.expected(verb, length)
	switch stars := strings.Count(options, "*"); {
	case want == nil:
		f.c.warnf(diag.Format, f.pos, "unknown conversion '%s' in the format", spelling)
		return "", false
	case f.style == scanfFormat && stars > 0:
		return rest, true
	default:
		for range stars {
			if !f.argument(spelling, types.Int, false) {
				return "", false
			}
		}
	}
	return rest, f.argument(spelling, want, indirect || f.style == scanfFormat)
}

// expected returns the type that a conversion takes or, if indirect, points to.
func (f *formatChecker) expected(verb byte, length string) (t *types.Type, indirect bool) {
	scans := f.style == scanfFormat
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

func (f *formatChecker) integerOfLength(length string, exact bool) *types.Type {
	switch {
	case length == "hh" && exact:
		return types.SChar
	case length == "h" && exact:
		return types.Short
	case length == "" || length[0] == 'h':
		return f.c.intType
	case length == "ll" || length == "q" || length == "L":
		return types.LongLong
	}
	return types.Long
}

// argument checks the next argument, and reports whether there was one. Types
// that differ only in sign or name print and scan alike, so they pass.
func (f *formatChecker) argument(conversion string, want *types.Type, indirect bool) bool {
	c, shown := f.c, want
	if indirect {
		shown = c.types.Pointer(want)
	}
	if f.next == len(f.args) {
		c.warnf(diag.Format, f.pos, "format '%s' expects an argument of type '%s', but there is none", conversion, shown)
		return false
	}
	arg := f.args[f.next]
	f.next++
	have := typeOf(arg)
	matches := alike(have, want) || want.IsInteger() && have == types.WideInt // for %c and *
	if indirect {
		matches = have.IsPointer() && alike(have.Elem, want)
	}
	if !matches && !have.IsInvalid() {
		c.warnf(diag.Format, arg.Pos(), "format '%s' expects type '%s', but argument %d has type '%s'", conversion, shown, f.next, have)
	}
	return true
}

func alike(a, b *types.Type) bool {
	return a.Kind == b.Kind || a.IsInteger() && b.IsInteger() && a.Size() == b.Size()
}
