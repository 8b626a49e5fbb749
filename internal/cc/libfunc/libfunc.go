// Package libfunc holds what the compiler knows of the functions of the C library from
// their names alone. It is one table, with a row for each function, and it holds for
// the built-in library and for the system's alike.
//
// The checker takes types and formats from it, irgen the operations that can become
// instructions, the linker the effects that the optimiser relies on, and package system
// the functions that start threads or fork. A function that has no row still works:
// nothing is assumed of it.
package libfunc

// A Function is a row of the table. The zero value describes a function of which nothing is known.
type Function struct {
	Name string

	// Header is the header that a message suggests if the function is not declared.
	// Only common functions have one.
	Header string

	// Signature is set if a program may call the function without declaring it, as gcc
	// allows. It gives the result and then the parameters, with one letter for each:
	//
	//	v void    i int       l long        L long long     z size_t
	//	Q unsigned __int128                 . further arguments
	//	s char *  S const char *            p any pointer   P any pointer to const
	//	F a real floating type              C a complex type
	//
	// A row with F or C serves three names, which differ in their [Precision]. The row
	// of ldexp, "FFi", thus also describes float ldexpf(float, int) and ldexpl.
	Signature string

	Traits Traits
	Op     Op

	// Format says which argument of a [Printf] or [Scanf] function is the format,
	// counting from 1. The values to convert follow it.
	Format uint8
}

// Is reports whether f has any of the traits.
func (f *Function) Is(traits Traits) bool { return f.Traits&traits != 0 }

// Traits is a set of facts about a function.
type Traits uint32

// These traits hold once the linker has bound the name to the library's function.
const (
	// NoReturn functions never return.
	NoReturn Traits = 1 << iota
	// Cold functions are called only when something has gone wrong.
	Cold
	// Leaf functions call no code of the program. One that may call malloc, which a
	// program can replace, is no leaf.
	Leaf
	// StreamLeaf functions are leaves unless a stream can have callbacks, as with fopencookie.
	StreamLeaf
	// Pure functions write no memory.
	Pure
	// Const functions neither read nor write memory.
	Const
	// Speculable functions are Const, and so harmless that they may be called on the off chance.
	Speculable
	// Malloc functions return memory to which no other pointer points.
	Malloc
	// Allocator marks malloc and its kin, which must all come from the same library.
	Allocator
	// MustFinish functions always return soon, and hold locks of glibc's that everything
	// needs, so a cancellation waits for them.
	MustFinish
)

// These traits are assumed of any external function of that name, before linking.
const (
	// EndsFlow makes the checker take a declaration of the usual shape for _Noreturn.
	EndsFlow Traits = MustFinish << (1 + iota)
	// ReturnsTwice marks setjmp and its kin.
	ReturnsTwice
	// Printf functions have their arguments checked against a format like printf's.
	Printf
	// Scanf functions have their arguments checked against a format like scanf's.
	Scanf
	// FloatEnv functions set the rounding mode, or let their caller see floating-point exceptions.
	FloatEnv
	// StartsThreads functions may have another thread call the program.
	StartsThreads
	// Forks marks the functions that go on with the program in a child process.
	Forks
	// UsesSignals functions handle, block or wait for signals.
	UsesSignals
	// ReachesAny functions, such as dlsym, can lead to any other function.
	ReachesAny
)

// An Op says what a function computes, if the compiler can compute that too, either
// as a constant or with a few instructions. Each is named after its function in C.
type Op uint8

// The operations. Abs serves integers of every width.
const (
	NoOp Op = iota
	Abs
	Alloca
	Memcpy
	Memset
	Strlen

	Fabs
	Copysign
	Floor
	Ceil
	Trunc
	Rint
	Sqrt
	Hypot
	Pow
	Exp
	Log
	Log2
	Log10
	Sin
	Cos
	Tan
	Asin
	Acos
	Atan
)

// Precision is the floating type that the suffix of a name selects.
type Precision uint8

const (
	Double     Precision = iota // no suffix, as in sin
	Float                       // as in sinf
	LongDouble                  // as in sinl
)
