package ir

// Sym names a function or a static object of the program.
type Sym int32

// SymAttrs are facts about a symbol.
type SymAttrs uint16

// The facts.
const (
	SymFunc         SymAttrs = 1 << iota
	SymWeak                  // may be undefined, with address zero
	SymReadOnly              // its contents never change
	SymPrivate               // reached by name only: no pointer to it is kept or passed anywhere
	SymNoReturn              // never returns
	SymReturnsTwice          // like setjmp
	SymCold                  // rarely called
	SymNoInline
	SymAlwaysInline
	SymPure       // writes none of the program's memory
	SymConst      // neither reads nor writes the program's memory
	SymMalloc     // returns a pointer to a fresh object
	SymLeaf       // calls none of the program's functions and writes only through its arguments and to the library's own state
	SymFloatEnv   // its program can see the floating-point environment; see floatenv.go
	SymSpeculable // is SymConst, always returns and cannot fault, so it may be called where the program does not
)

// Symbol describes a Sym. Distinct symbols are distinct objects.
type Symbol struct {
	Name  string
	Size  int64 // of an object; zero if unknown
	Attrs SymAttrs
}

// Symbols is the program's symbol table.
type Symbols interface {
	Symbol(Sym) Symbol
}

// SymbolList is a symbol table indexed by Sym.
type SymbolList []Symbol

// Symbol returns the description of s.
func (l SymbolList) Symbol(s Sym) Symbol { return l[s] }
