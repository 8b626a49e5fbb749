package token

// Kind is the lexical class of a token.
type Kind uint8

// The kinds of token. The alternative spellings of a keyword, such as __const
// and const, share a kind, as do a digraph and the punctuator it stands for.
const (
	EOF Kind = iota
	Ident
	IntLit    // a preprocessing number with no point or exponent
	FloatLit  // any other preprocessing number
	CharLit   // with its prefix and quotes
	StringLit // with its prefix and quotes
	Pragma    // opens a pragma for the parser; its tokens follow, up to PragmaEnd
	PragmaEnd

	// These do not leave the preprocessor.
	Newline     // the end of a directive
	Other       // a character that starts no token, or an unterminated literal
	Param       // a parameter in a replacement list
	VaOpt       // __VA_OPT__ in a replacement list
	Placemarker // an empty operand of ##

	// Punctuators.
	LBrack     // [
	RBrack     // ]
	LParen     // (
	RParen     // )
	LBrace     // {
	RBrace     // }
	Dot        // .
	Arrow      // ->
	Inc        // ++
	Dec        // --
	Amp        // &
	Star       // *
	Plus       // +
	Minus      // -
	Tilde      // ~
	Not        // !
	Slash      // /
	Percent    // %
	Shl        // <<
	Shr        // >>
	Less       // <
	Greater    // >
	LessEq     // <=
	GreaterEq  // >=
	Eq         // ==
	NotEq      // !=
	Caret      // ^
	Pipe       // |
	AndAnd     // &&
	OrOr       // ||
	Question   // ?
	Colon      // :
	ColonColon // ::
	Semicolon  // ;
	Ellipsis   // ...
	Assign     // =
	MulAssign  // *=
	DivAssign  // /=
	RemAssign  // %=
	AddAssign  // +=
	SubAssign  // -=
	ShlAssign  // <<=
	ShrAssign  // >>=
	AndAssign  // &=
	XorAssign  // ^=
	OrAssign   // |=
	Comma      // ,
	Hash       // #
	HashHash   // ##

	// Keywords.
	Auto
	Break
	Case
	Char
	Const
	Continue
	Default
	Do
	Double
	Else
	Enum
	Extern
	Float
	For
	Goto
	If
	Int
	Long
	Register
	Return
	Short
	Signed
	Sizeof
	Static
	Struct
	Switch
	Typedef
	Union
	Unsigned
	Void
	Volatile
	While
	Alignas
	Alignof
	Atomic
	BitInt
	Bool
	Complex
	Constexpr
	Decimal32
	Decimal64
	Decimal128
	False
	Generic
	Imaginary
	Inline
	Noreturn
	Nullptr
	Restrict
	StaticAssert
	ThreadLocal
	True
	Typeof
	TypeofUnqual
	Asm
	Attribute
	AutoType
	Extension
	Float16
	Float32
	Float32x
	Float64
	Float64x
	Float128
	Imag
	Int128
	Label
	Real

	// NumKinds is the size of a table indexed by Kind.
	NumKinds
)

var kindText = [NumKinds]string{
	EOF:         "end of input",
	Ident:       "identifier",
	IntLit:      "integer constant",
	FloatLit:    "floating constant",
	CharLit:     "character constant",
	StringLit:   "string literal",
	Pragma:      "#pragma",
	PragmaEnd:   "end of #pragma",
	Newline:     "end of line",
	Other:       "stray character",
	Param:       "macro parameter",
	VaOpt:       "__VA_OPT__",
	Placemarker: "placemarker",

	LBrack:     "[",
	RBrack:     "]",
	LParen:     "(",
	RParen:     ")",
	LBrace:     "{",
	RBrace:     "}",
	Dot:        ".",
	Arrow:      "->",
	Inc:        "++",
	Dec:        "--",
	Amp:        "&",
	Star:       "*",
	Plus:       "+",
	Minus:      "-",
	Tilde:      "~",
	Not:        "!",
	Slash:      "/",
	Percent:    "%",
	Shl:        "<<",
	Shr:        ">>",
	Less:       "<",
	Greater:    ">",
	LessEq:     "<=",
	GreaterEq:  ">=",
	Eq:         "==",
	NotEq:      "!=",
	Caret:      "^",
	Pipe:       "|",
	AndAnd:     "&&",
	OrOr:       "||",
	Question:   "?",
	Colon:      ":",
	ColonColon: "::",
	Semicolon:  ";",
	Ellipsis:   "...",
	Assign:     "=",
	MulAssign:  "*=",
	DivAssign:  "/=",
	RemAssign:  "%=",
	AddAssign:  "+=",
	SubAssign:  "-=",
	ShlAssign:  "<<=",
	ShrAssign:  ">>=",
	AndAssign:  "&=",
	XorAssign:  "^=",
	OrAssign:   "|=",
	Comma:      ",",
	Hash:       "#",
	HashHash:   "##",

	Auto:         "auto",
	Break:        "break",
	Case:         "case",
	Char:         "char",
	Const:        "const",
	Continue:     "continue",
	Default:      "default",
	Do:           "do",
	Double:       "double",
	Else:         "else",
	Enum:         "enum",
	Extern:       "extern",
	Float:        "float",
	For:          "for",
	Goto:         "goto",
	If:           "if",
	Int:          "int",
	Long:         "long",
	Register:     "register",
	Return:       "return",
	Short:        "short",
	Signed:       "signed",
	Sizeof:       "sizeof",
	Static:       "static",
	Struct:       "struct",
	Switch:       "switch",
	Typedef:      "typedef",
	Union:        "union",
	Unsigned:     "unsigned",
	Void:         "void",
	Volatile:     "volatile",
	While:        "while",
	Alignas:      "_Alignas",
	Alignof:      "_Alignof",
	Atomic:       "_Atomic",
	BitInt:       "_BitInt",
	Bool:         "_Bool",
	Complex:      "_Complex",
	Constexpr:    "constexpr",
	Decimal32:    "_Decimal32",
	Decimal64:    "_Decimal64",
	Decimal128:   "_Decimal128",
	False:        "false",
	Generic:      "_Generic",
	Imaginary:    "_Imaginary",
	Inline:       "inline",
	Noreturn:     "_Noreturn",
	Nullptr:      "nullptr",
	Restrict:     "restrict",
	StaticAssert: "_Static_assert",
	ThreadLocal:  "_Thread_local",
	True:         "true",
	Typeof:       "typeof",
	TypeofUnqual: "typeof_unqual",
	Asm:          "asm",
	Attribute:    "__attribute__",
	AutoType:     "__auto_type",
	Extension:    "__extension__",
	Float16:      "_Float16",
	Float32:      "_Float32",
	Float32x:     "_Float32x",
	Float64:      "_Float64",
	Float64x:     "_Float64x",
	Float128:     "_Float128",
	Imag:         "__imag__",
	Int128:       "__int128",
	Label:        "__label__",
	Real:         "__real__",
}

// String returns the spelling of a punctuator or keyword, and a description of any other kind.
func (k Kind) String() string { return kindText[k] }

// IsKeyword reports whether k is a keyword.
func (k Kind) IsKeyword() bool { return k >= Auto }

// IsPunctuator reports whether k is a punctuator.
func (k Kind) IsPunctuator() bool { return LBrack <= k && k <= HashHash }
