package token

import "minijit/internal/cc/dialect"

// Keyword returns the keyword that word spells in a dialect, or Ident.
//
// soft is set for a word that only later standards or GNU C reserve, such as
// bool in gnu17. Older programs declare such words themselves, so the
// preprocessor delivers them as identifiers with the [Soft] flag, and the
// parser takes them as keywords where the program has not declared them.
func Keyword(word string, d *dialect.Traits) (kind Kind, soft bool) {
	if kind := reservedWord(word); kind != Ident {
		return kind, false
	}
	kind = laterWord(word)
	switch {
	case kind == Ident:
		return Ident, false
	case kind == Inline && d.InlineKeyword, kind == Restrict && d.RestrictKeyword:
		return kind, false
	case kind != Asm && d.C23Keywords:
		return kind, false
	case !d.GNUKeywords || kind == Restrict:
		return Ident, false
	}
	return kind, kind != Asm
}

// reservedWord recognises the keywords of every dialect.
func reservedWord(word string) Kind {
	switch word {
	case "auto":
		return Auto
	case "break":
		return Break
	case "case":
		return Case
	case "char":
		return Char
	case "const", "__const", "__const__":
		return Const
	case "continue":
		return Continue
	case "default":
		return Default
	case "do":
		return Do
	case "double":
		return Double
	case "else":
		return Else
	case "enum":
		return Enum
	case "extern":
		return Extern
	case "float":
		return Float
	case "for":
		return For
	case "goto":
		return Goto
	case "if":
		return If
	case "int":
		return Int
	case "long":
		return Long
	case "register":
		return Register
	case "return":
		return Return
	case "short":
		return Short
	case "signed", "__signed", "__signed__":
		return Signed
	case "sizeof":
		return Sizeof
	case "static":
		return Static
	case "struct":
		return Struct
	case "switch":
		return Switch
	case "typedef":
		return Typedef
	case "union":
		return Union
	case "unsigned":
		return Unsigned
	case "void":
		return Void
	case "volatile", "__volatile", "__volatile__":
		return Volatile
	case "while":
		return While
	case "_Alignas":
		return Alignas
	case "_Alignof", "__alignof", "__alignof__":
		return Alignof
	case "_Atomic":
		return Atomic
	case "_BitInt":
		return BitInt
	case "_Bool":
		return Bool
	case "_Complex", "__complex", "__complex__":
		return Complex
	case "_Decimal32":
		return Decimal32
	case "_Decimal64":
		return Decimal64
	case "_Decimal128":
		return Decimal128
	case "_Generic":
		return Generic
	case "_Imaginary":
		return Imaginary
	case "__inline", "__inline__":
		return Inline
	case "_Noreturn":
		return Noreturn
	case "__restrict", "__restrict__":
		return Restrict
	case "_Static_assert":
		return StaticAssert
	case "_Thread_local", "__thread":
		return ThreadLocal
	case "__typeof", "__typeof__":
		return Typeof
	case "__typeof_unqual", "__typeof_unqual__":
		return TypeofUnqual
	case "__asm", "__asm__":
		return Asm
	case "__attribute__", "__attribute":
		return Attribute
	case "__auto_type":
		return AutoType
	case "__extension__":
		return Extension
	case "_Float16":
		return Float16
	case "_Float32":
		return Float32
	case "_Float32x":
		return Float32x
	case "_Float64":
		return Float64
	case "_Float64x", "__float80":
		return Float64x
	case "_Float128", "__float128":
		return Float128
	case "__imag__", "__imag":
		return Imag
	case "__int128", "__int128__":
		return Int128
	case "__label__":
		return Label
	case "__real__", "__real":
		return Real
	}
	return Ident
}

// laterWord recognises the keywords that are ordinary identifiers in C89.
func laterWord(word string) Kind {
	switch word {
	case "alignas":
		return Alignas
	case "alignof":
		return Alignof
	case "asm":
		return Asm
	case "bool":
		return Bool
	case "constexpr":
		return Constexpr
	case "false":
		return False
	case "inline":
		return Inline
	case "nullptr":
		return Nullptr
	case "restrict":
		return Restrict
	case "static_assert":
		return StaticAssert
	case "thread_local":
		return ThreadLocal
	case "true":
		return True
	case "typeof":
		return Typeof
	case "typeof_unqual":
		return TypeofUnqual
	}
	return Ident
}
