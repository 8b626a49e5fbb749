package libc

import (
	"embed"
	"io/fs"
	"iter"
	"path"
	"slices"
	"strings"
	"unsafe"

	"minijit/runtime/libc/native"
)

//go:generate go test -run TestIndex -update

//go:embed include src
var files embed.FS

// IncludeDir is the directory of [Files] that holds the headers.
const IncludeDir = "include"

// Files is the file system, as the preprocessor defines one, of the headers and
// the embedded C sources.
type Files struct{}

// ReadFile returns the text of a file such as "include/stdio.h".
func (Files) ReadFile(name string) (string, error) {
	data, err := files.ReadFile(path.Clean(name))
	if err != nil {
		return "", fs.ErrNotExist
	}
	return unsafe.String(unsafe.SliceData(data), len(data)), nil
}

// Canonical returns the name that all the paths of a file share.
func (Files) Canonical(name string) string { return "libc:" + path.Clean(name) }

// A Kind says how the library provides a symbol.
type Kind uint8

const (
	Stub     Kind = iota // a Go function: pass ID to [Library.Handle]
	Native               // an assembly routine at [Symbol.Address]
	Data                 // a variable at [Library.Object]
	Embedded             // a function or variable that the C source File defines
)

// A Symbol is an external name that the library defines.
type Symbol struct {
	Name string
	Kind Kind
	ID   uint32 // numbers the Stub symbols, and separately the Data symbols
	File string // of an Embedded symbol, in [Files]

	returnsInt bool
}

// Lookup finds a symbol by name.
func Lookup(name string) (Symbol, bool) {
	i, found := slices.BinarySearchFunc(index[:], name, func(s Symbol, name string) int {
		return strings.Compare(s.Name, name)
	})
	if !found {
		return Symbol{}, false
	}
	return index[i], true
}

// Names yields the names of all symbols, in order.
func Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range index {
			if !yield(index[i].Name) {
				return
			}
		}
	}
}

// ReturnsInt reports whether the function of this name returns a 32-bit int, which a
// caller whose int is wider must extend.
func ReturnsInt(name string) bool {
	s, _ := Lookup(name)
	return s.returnsInt
}

// Address returns the entry point of a [Native] symbol.
func (s Symbol) Address(level native.Level) uintptr {
	addr, _ := native.Lookup(s.Name, level)
	return addr
}

// Replaceable reports whether the library's own references to s bind to a program's
// definition of that name. That holds for the allocator and getopt's variables only;
// the library must not come to depend on, say, a program's own idea of index or strlen.
func (s Symbol) Replaceable() bool {
	switch s.Name {
	case "malloc", "calloc", "realloc", "free", "optarg", "optind", "opterr", "optopt":
		return true
	}
	return false
}

// BelongsToCompiler reports whether s is a routine that generated code needs under
// any C library, like those that gcc has in libgcc and libatomic.
func (s Symbol) BelongsToCompiler() bool {
	switch s.File {
	case "src/int128.c", "src/math/complex_arithmetic.c", "src/atomic.c":
		return true
	}
	return s.Name == "__divide_words" || strings.HasPrefix(s.Name, "__asm_")
}

// objects lists the [Data] symbols with their offsets in globals.
var objects = [...]struct {
	name   string
	offset uintptr
}{
	{"stdin", unsafe.Offsetof(globals{}.stdio)},
	{"stdout", unsafe.Offsetof(globals{}.stdio) + pointerSize},
	{"stderr", unsafe.Offsetof(globals{}.stdio) + 2*pointerSize},
	{"environ", unsafe.Offsetof(globals{}.environ)},
	{"__errno", unsafe.Offsetof(globals{}.errno)},
}

// Object returns the address of a [Data] symbol.
func (l *Library) Object(s Symbol) (uintptr, error) {
	if s.Name == "environ" {
		if _, err := l.Environ(); err != nil {
			return 0, err
		}
	}
	return l.globalsAddr + objects[s.ID].offset, nil
}
