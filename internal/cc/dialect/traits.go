package dialect

// Traits lists every way in which one dialect differs from another.
type Traits struct {
	// How text is split into tokens.
	Trigraphs       bool // ??( stands for [, and so on
	LineComments    bool // two slashes start a comment even if a star follows them
	DigitSeparators bool // 1'000 is one number
	UnicodeLiterals bool // u, U and u8 are prefixes of literals

	// Which words are keywords.
	InlineKeyword   bool
	RestrictKeyword bool
	C23Keywords     bool // bool, true, typeof and others are reserved, and true is 1 in an #if
	GNUKeywords     bool // asm is reserved, and the words of C23 are keywords unless the program declares them

	// The preprocessor and the library.
	Year               int  // of the ISO standard that gives __STDC_VERSION__ and the list of headers
	StrictANSI         bool // __STRICT_ANSI__ is defined, and the library's extensions are not wanted
	SystemMacros       bool // linux and unix are defined
	EmptyVariadicOmits bool // F() gives F(...) no argument rather than an empty one
	StandardHeaders    bool // programs get their declarations from the standard headers

	// The rules of declarations and statements.
	ImplicitInt           Verdict // on a declaration that names no type
	ImplicitFunctions     Verdict // on a call of a function that has not been declared
	ReturnNeedsValue      bool    // a bare return is reported in a function that has a result
	GNUInline             bool    // "inline" and "extern inline" mean what they did before C99
	StatementsAreBlocks   bool    // the body of an if or a loop ends the life of its compound literals
	EmptyParensPrototype  bool    // f() means f(void)
	DefinitionsPrototyped bool    // even an old-style definition gives its function a prototype
	AutoInfers            bool    // auto x = 1 takes its type from the initialiser
	EnumeratorsWiden      bool    // an enumerator may outgrow the type of the one before it
	ForDeclaresAnything   bool    // the head of a for loop may declare more than automatic variables
	UnsignedUTF8          bool    // the characters of a u8 literal are unsigned

	// What programs compute.
	WideInt         bool // int has 64 bits, though the library's int still has 32
	SignedSizeof    bool // sizeof gives an int
	WrapsOnOverflow bool // as with -fwrapv
	AliasesFreely   bool // as with -fno-strict-aliasing
	LeftToRight     bool // each argument is evaluated, and copied, before the next one

	// The rules of a single teaching dialect.
	StrictTypes          bool // a mismatch of types that C only warns of is an error
	PredeclaredFunctions bool // putchar, malloc, sbrk and printf need no declaration
	NamedParameters      bool // every parameter of a definition needs a name
	LocalsHideParameters bool // a variable may take the name of a parameter
	SingleDefinitions    bool // there are no tentative definitions, so "int x; int x;" is an error
	TagsNeedDefinition   bool // a structure that is mentioned must be defined somewhere
	TagsNameTypes        bool // "struct s" may be written "s"
	CastOperator         bool // cast<T>(x) is a cast
	WritableStrings      bool // a program may change a string literal
}

// A Verdict says what a dialect makes of a construct from early C.
type Verdict uint8

// The verdicts.
const (
	Allowed   Verdict = iota
	Obsolete          // it works, with a warning
	Forbidden         // it is an error
)
