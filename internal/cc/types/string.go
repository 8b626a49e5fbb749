package types

import (
	"strconv"
	"strings"
)

var kindNames = [...]string{
	KindInvalid: "<invalid>", KindVoid: "void", KindBool: "_Bool",
	KindChar: "char", KindSChar: "signed char", KindUChar: "unsigned char",
	KindShort: "short", KindUShort: "unsigned short",
	KindInt: "int", KindUInt: "unsigned int",
	KindLong: "long", KindULong: "unsigned long",
	KindLongLong: "long long", KindULongLong: "unsigned long long",
	KindInt128: "__int128", KindUInt128: "unsigned __int128",
	KindFloat: "float", KindDouble: "double", KindLongDouble: "long double", KindFloat128: "_Float128",
	KindStruct: "struct", KindUnion: "union",
}

// String returns the qualifiers as C spells them.
func (q Qual) String() string {
	var words []string
	for i, word := range [...]string{"const", "volatile", "restrict", "_Atomic"} {
		if q>>i&1 != 0 {
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

// String returns t as a C type name.
func (t *Type) String() string { return t.Declare("") }

// Declare returns the C declaration of name with type t, without a semicolon.
func (t *Type) Declare(name string) string {
	const maxDepth = 6 // typedefs can nest parameter lists to an exponential size
	return t.declare(name, maxDepth)
}

func (t *Type) declare(inner string, depth int) string {
	switch {
	case t.Kind == KindPointer && t.Unqualified() != NullPtr:
		inner = "*" + joinWords(t.Qual.String(), inner)
		if t.Elem.IsArray() || t.Elem.IsFunc() {
			inner = "(" + inner + ")"
		}
		return t.Elem.declare(inner, depth)
	case t.Kind == KindArray:
		return t.Elem.declare(inner+"["+t.lengthString()+"]", depth)
	case t.Kind == KindFunc:
		return t.Sig.Result.declare(inner+"("+t.Sig.paramString(depth)+")", depth)
	}
	base := joinWords(t.Qual.String(), t.baseName())
	if strings.HasPrefix(inner, "[") {
		return base + inner
	}
	return joinWords(base, inner)
}

func (t *Type) lengthString() string {
	switch t.Len {
	case UnknownLen:
		return ""
	case VariableLen:
		return "*"
	}
	return strconv.FormatInt(t.Len, 10)
}

func (s *Signature) paramString(depth int) string {
	const maxShown = 16
	if !s.Prototype {
		return ""
	}
	var params []string
	for i, p := range s.Params {
		if depth == 0 || i == maxShown {
			return strings.Join(append(params, "…"), ", ")
		}
		params = append(params, p.declare("", depth/2))
	}
	if s.Variadic {
		params = append(params, "...")
	}
	if len(params) == 0 {
		return "void"
	}
	return strings.Join(params, ", ")
}

func (t *Type) baseName() string {
	switch {
	case t.Record != nil && t.Record.typedef != "":
		return t.Record.typedef
	case t.Enum != nil && t.Enum.typedef != "":
		return t.Enum.typedef
	case t.Record != nil:
		return kindNames[t.Kind] + " " + tagString(t.Record.Tag)
	case t.Enum != nil:
		return "enum " + tagString(t.Enum.Tag)
	case t.Kind == KindComplex:
		return "_Complex " + t.Elem.String()
	case t.Kind == KindVector:
		return "__vector(" + t.lengthString() + ") " + t.Elem.String()
	case t.Kind == KindPointer:
		return "nullptr_t"
	case t.Unqualified() == WideInt:
		return "int"
	}
	return kindNames[t.Kind]
}

func tagString(tag string) string {
	if tag == "" {
		return "<anonymous>"
	}
	return tag
}

func joinWords(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + " " + b
}
