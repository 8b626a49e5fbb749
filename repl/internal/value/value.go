// Package value turns C objects in memory into text. It trusts no address.
package value

import (
	"fmt"
	"slices"
	"strings"

	"minijit/internal/cc/types"
	"minijit/runtime"
)

// limits say where a value is cut short.
type limits struct {
	elements int // of one array
	bytes    int // of one string
	scalars  int // in all
}

type printer struct {
	strings.Builder
	limits
	// functionName names the function at an address, or returns "".
	functionName func(uintptr) string
	// literal asks for text that needs no header.
	literal bool
	// lossy says that the text, as an initialiser, would not give the value back.
	lossy bool
}

// Format returns the value of the object of type t at addr, for a person to read.
func Format(t *types.Type, addr uintptr, functionName func(uintptr) string) string {
	p := printer{limits: limits{elements: 20, bytes: 200, scalars: 200}, functionName: functionName}
	p.value(t, addr)
	p.gloss(t, addr)
	return p.String()
}

// Initializer returns a constant initialiser for the object of type t at addr,
// or "" if it is too large or holds something that has none, such as an address.
func Initializer(t *types.Type, addr uintptr) string {
	const many = 10_000
	p := printer{limits: limits{many, many, many}, functionName: func(uintptr) string { return "" }, literal: true}
	p.value(t, addr)
	if p.lossy {
		return ""
	}
	return p.String()
}

// read returns a copy of n bytes of memory, or nil if they are not all there.
func read(addr uintptr, n int64) (bytes []byte) {
	if addr < runtime.PageSize || addr+uintptr(n) < addr {
		return nil
	}
	if runtime.Protect(func() { bytes = slices.Clone(runtime.Bytes(addr, int(n))) }) != nil {
		return nil
	}
	return bytes
}

// omit writes a mark in place of something that is not shown.
func (p *printer) omit(mark string) {
	p.WriteString(mark)
	p.lossy = true
}

const unreadable = "<unreadable>"

func (p *printer) value(t *types.Type, addr uintptr) {
	switch {
	case t.IsFunc():
		p.function(addr)
	case t.Len == types.UnknownLen:
		p.omit("{...}")
	case t.IsArray() && t.Elem.Kind == types.KindChar:
		p.text(addr, t.Len)
	case t.IsArray() || t.IsVector():
		p.array(t, addr)
	case t.IsRecord():
		p.WriteByte('{')
		p.members(t.Record, addr, true)
		p.WriteByte('}')
	default:
		p.scalars--
		if bytes := read(addr, t.Size()); bytes != nil {
			p.scalar(t, bytes)
		} else {
			p.omit(unreadable)
		}
	}
}

func (p *printer) array(t *types.Type, addr uintptr) {
	p.WriteByte('{')
	for i := range t.Len {
		if i > 0 {
			p.WriteString(", ")
		}
		if i == int64(p.elements) || p.scalars <= 0 {
			p.omit(fmt.Sprintf("... %d more", t.Len-i))
			break
		}
		if t.Elem.Size() == 0 {
			p.scalars-- // or nothing would bound nested arrays of them
		}
		p.value(t.Elem, addr+uintptr(i*t.Elem.Size()))
	}
	p.WriteByte('}')
}

// members writes those of a record and of its anonymous members. first says that
// none has been written yet, and the result whether that still holds.
func (p *printer) members(r *types.Record, addr uintptr, first bool) bool {
	p.lossy = p.lossy || r.Union
	for i := range r.Fields {
		f := &r.Fields[i]
		at := addr + uintptr(f.Offset)
		if f.Name == "" {
			if f.Type.IsRecord() {
				first = p.members(f.Type.Record, at, first)
			}
			continue
		}
		if !first {
			p.WriteString(", ")
		}
		if first = false; p.scalars <= 0 {
			p.omit("...")
			break
		}
		p.WriteString("." + f.Name + " = ")
		if f.IsBitField {
			p.bitField(f, at)
		} else {
			p.value(f.Type, at)
		}
	}
	return first
}

func (p *printer) function(addr uintptr) {
	p.omit(fmt.Sprintf("%#x", addr))
	if name := p.functionName(addr); name != "" {
		p.WriteString(" <" + name + ">")
	}
}

func (p *printer) pointer(t *types.Type, target uintptr) {
	switch {
	case target == 0 && p.literal:
		p.WriteString("0")
	case target == 0:
		p.WriteString("NULL")
	case t.Elem.IsFunc():
		p.function(target)
	case read(target, 1) == nil:
		p.omit(fmt.Sprintf("%#x %s", target, unreadable))
	case t.Elem.Kind == types.KindChar:
		p.text(target, -1)
		p.lossy = true
	default:
		p.omit(fmt.Sprintf("%#x", target))
	}
}

// gloss adds what is worth knowing about a value that stands by itself: the
// character for a byte, and the structure that a pointer leads to.
func (p *printer) gloss(t *types.Type, addr uintptr) {
	switch {
	case t.IsCharacter() && t.Kind != types.KindChar && t.Enum == nil:
		if c := read(addr, 1); c != nil && isPrintable(c[0]) {
			p.WriteByte(' ')
			p.character(c[0])
		}
	case t.IsPointer() && t.Elem.IsRecord() && t.Elem.IsComplete():
		if target := uintptr(integer(read(addr, t.Size())).Lo); read(target, 1) != nil {
			p.WriteString(" -> ")
			p.value(t.Elem, target)
		}
	}
}
