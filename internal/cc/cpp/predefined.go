package cpp

import (
	_ "embed"
	"slices"
	"strings"

	"minijit/internal/cc/dialect"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// targetMacros holds the definitions that describe x86-64 Linux, one to a line, in byte order.
//
// They claim to be gcc 12: the system's headers discard attributes for a
// compiler that is not gcc, and declare _Float32 and its like as typedefs for
// one older than gcc 7. They claim no vector extension, since there are no
// headers of intrinsics.
//
//go:embed predefined.txt
var targetMacros string

// predefined returns the macro that name stands for before any directive, or nil.
func (p *Preprocessor) predefined(name string) *macro {
	if name[0] != '_' && name != "linux" && name != "unix" {
		return nil
	}
	if i := slices.Index(builtinNames[:], name); i >= 0 {
		return p.store.add(macro{builtin: builtin(i)})
	}
	definition := dialectMacro(name, &p.dialect)
	if definition == "" {
		definition = targetMacro(name)
	}
	if definition == "" {
		return nil
	}
	var buffer [8]token.Token
	return p.parseMacro(source.NoPos, p.scanner.Fragment(buffer[:0], definition, source.NoPos))
}

// targetMacro returns what follows name on its line of targetMacros, or "".
func targetMacro(name string) string {
	for lines := targetMacros; lines != ""; {
		start := strings.LastIndexByte(lines[:len(lines)/2], '\n') + 1
		// What ends a name sorts before any letter, so there is no need to find the end of the one on this line.
		switch rest, found := strings.CutPrefix(lines[start:], name); {
		case found && (rest[0] == ' ' || rest[0] == '('):
			return rest[:strings.IndexByte(rest, '\n')]
		case lines[start:] < name:
			lines = lines[start+strings.IndexByte(lines[start:], '\n')+1:]
		default:
			lines = lines[:start]
		}
	}
	return ""
}

// dialectMacro is targetMacro for the macros that depend on the dialect.
func dialectMacro(name string, d *dialect.Traits) string {
	switch {
	case name == "__STDC_VERSION__":
		return standardVersion(d.Year)
	case name == "__STRICT_ANSI__" && d.StrictANSI,
		name == "__GNUC_GNU_INLINE__" && d.GNUInline,
		name == "__GNUC_STDC_INLINE__" && !d.GNUInline,
		(name == "linux" || name == "unix") && d.SystemMacros:
		return " 1"
	case name == "__SIZEOF_INT__" && d.WideInt:
		return " 8"
	case name == "__INT_WIDTH__" && d.WideInt:
		return " 64"
	case name == "__INT_MAX__" && d.WideInt:
		return " 0x7fffffffffffffff"
	}
	return ""
}

func standardVersion(year int) string {
	switch year {
	case 1999:
		return " 199901L"
	case 2011:
		return " 201112L"
	case 2017:
		return " 201710L"
	case 2023:
		return " 202311L"
	}
	return ""
}
