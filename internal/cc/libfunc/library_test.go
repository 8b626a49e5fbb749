package libfunc_test

import (
	"debug/elf"
	"strings"
	"testing"

	"minijit/internal/cc/cctest"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/libfunc"
	"minijit/internal/cc/types"
	"minijit/runtime/libc"
)

// names returns the names that a row serves, each with the floating type that it selects.
func names(f libfunc.Function) map[string]*types.Type {
	if strings.ContainsAny(f.Signature, "FC") {
		return map[string]*types.Type{f.Name: types.Double, f.Name + "f": types.Float, f.Name + "l": types.LongDouble}
	}
	return map[string]*types.Type{f.Name: nil}
}

// letterFits reports whether a letter of a signature describes the type t.
func letterFits(letter byte, t, real *types.Type) bool {
	switch letter {
	case 'p':
		return t.IsPointer()
	case 'P':
		return t.IsPointer() && t.Elem.Qual&types.Const != 0
	case 's', 'S':
		return t.IsPointer() && t.Elem.Kind == types.KindChar && (t.Elem.Qual&types.Const != 0) == (letter == 'S')
	case 'C':
		return t.IsComplex() && t.Elem.Kind == real.Kind
	}
	scalars := map[byte]*types.Type{'v': types.Void, 'i': types.Int, 'l': types.Long, 'L': types.LongLong, 'z': types.ULong, 'F': real}
	return t.Kind == scalars[letter].Kind
}

func TestHeadersDeclareTheirFunctions(t *testing.T) {
	builtIn := cpp.Dir{FS: libc.Files{}, Path: libc.IncludeDir}
	units := map[string]*cctest.Unit{}
	for _, f := range libfunc.Rows {
		if f.Header == "" {
			continue
		}
		if units[f.Header] == nil {
			units[f.Header] = cctest.Load(t, "#define _GNU_SOURCE\n#include <"+f.Header+">\n", builtIn)
		}
		if f.Op == libfunc.Alloca { // which is only a macro
			units[f.Header].CheckValues(cctest.Values{"sizeof alloca(1)": 8})
			continue
		}
		for name, real := range names(f) {
			declared := units[f.Header].TypeOf(name)
			if f.Signature == "" {
				continue
			}
			letters, variadic := strings.CutSuffix(f.Signature, ".")
			list := append([]*types.Type{declared.Sig.Result}, declared.Sig.Params...)
			fits := variadic == declared.Sig.Variadic && len(list) == len(letters)
			for i := 0; fits && i < len(list); i++ {
				fits = letterFits(letters[i], list[i], real)
			}
			if !fits {
				t.Errorf("%s has the signature %q, but <%s> declares it as %s", name, f.Signature, f.Header, declared)
			}
		}
	}
}

// A misspelt name would silently lose its traits.
func TestOtherFunctionsAreInALibrary(t *testing.T) {
	inGlibc := map[string]bool{}
	for _, name := range []string{"libc.so.6", "libm.so.6"} {
		file, err := elf.Open("/lib/x86_64-linux-gnu/" + name)
		if err != nil {
			t.Skip(err)
		}
		defer file.Close()
		symbols, err := file.DynamicSymbols()
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range symbols {
			inGlibc[s.Name] = true
		}
	}
	if !inGlibc["_Fork"] {
		t.Skip("before version 2.34, glibc is spread over more files")
	}
	for _, f := range libfunc.Rows {
		if _, builtIn := libc.Lookup(f.Name); f.Header == "" && !builtIn && !inGlibc[f.Name] {
			t.Errorf("no library defines %s", f.Name)
		}
	}
}
