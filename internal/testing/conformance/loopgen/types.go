package loopgen

import (
	"fmt"
	"strings"
)

// scalar is an arithmetic type of C, or a bit-field.
type scalar struct {
	name     string
	width    int // in bits
	unsigned bool
	float    bool
}

var (
	ucharType  = scalar{name: "unsigned char", width: 8, unsigned: true}
	intType    = scalar{name: "int", width: 32}
	uintType   = scalar{name: "unsigned", width: 32, unsigned: true}
	longType   = scalar{name: "long", width: 64}
	ulongType  = scalar{name: "unsigned long", width: 64, unsigned: true}
	doubleType = scalar{name: "double", width: 64, float: true}

	integerTypes = []scalar{
		{name: "signed char", width: 8}, ucharType,
		{name: "short", width: 16}, {name: "unsigned short", width: 16, unsigned: true},
		intType, uintType, longType, ulongType,
	}
	floatTypes   = []scalar{{name: "float", width: 32, float: true}, doubleType}
	extendedType = scalar{name: "long double", width: 80, float: true}
)

// promoted returns t after the integer promotions.
func (t scalar) promoted() scalar {
	if t.width < intType.width {
		return intType
	}
	return t
}

// wrapping returns the unsigned type of the promoted t.
func (t scalar) wrapping() scalar {
	if t.width == longType.width {
		return ulongType
	}
	return uintType
}

// common returns the type that the usual arithmetic conversions give.
func common(a, b scalar) scalar {
	a, b = a.promoted(), b.promoted()
	switch {
	case a.float != b.float && a.float:
		return a
	case a.float != b.float:
		return b
	case a.width > b.width, a.width == b.width && a.unsigned:
		return a
	}
	return b
}

// object is a variable or a member: a scalar or a record, or an array of them.
// A pointer is described as the array that it points to.
type object struct {
	name   string
	scalar scalar
	record *record
	length int // zero unless it is an array
}

// record is a struct or union type.
type record struct {
	name    string // with its keyword
	members []object
}

func (o object) typeName() string {
	if o.record != nil {
		return o.record.name
	}
	return o.scalar.name
}

func (o object) declaration() string {
	if o.length > 0 {
		return fmt.Sprintf("%s %s[%d]", o.typeName(), o.name, o.length)
	}
	return o.typeName() + " " + o.name
}

// scalarType returns a type, more often one that real loops use.
func (g *generator) scalarType() scalar {
	switch g.IntN(8) {
	case 0, 1:
		return pick(g, floatTypes...)
	case 2, 3:
		return pick(g, intType, uintType)
	}
	return pick(g, integerTypes...)
}

// defineStruct writes the definition of a new struct.
func (g *generator) defineStruct() *record {
	r := &record{name: "struct " + g.fresh("s")}
	var text strings.Builder
	for range 1 + g.IntN(4) {
		member, suffix := object{name: g.fresh("m"), scalar: g.scalarType()}, ""
		switch g.IntN(8) {
		case 0:
			member.length = 2 + g.IntN(5)
		case 1:
			member.scalar = pick(g, intType, uintType)
			member.scalar.width = 2 + g.IntN(29)
			suffix = fmt.Sprint(" : ", member.scalar.width)
		}
		r.members = append(r.members, member)
		fmt.Fprintf(&text, " %s%s;", member.declaration(), suffix)
	}
	g.line("%s {%s };", r.name, &text)
	return r
}

// defineUnion writes the definition of a union of integer arrays of one size.
func (g *generator) defineUnion() *record {
	const bits = 128
	r := &record{name: "union " + g.fresh("u")}
	var text strings.Builder
	for range 3 {
		t := pick(g, integerTypes...)
		member := object{name: g.fresh("m"), scalar: t, length: bits / t.width}
		r.members = append(r.members, member)
		fmt.Fprintf(&text, " %s;", member.declaration())
	}
	g.line("%s {%s };", r.name, &text)
	return r
}
