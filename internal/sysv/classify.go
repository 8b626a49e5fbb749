package sysv

import (
	"math/bits"

	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// A class is the ABI's class of an eightbyte, in the order in which one
// prevails over another.
type class uint8

const (
	noClass class = iota
	sseClass
	x87Class
	integerClass
	memoryClass
)

// A Passing says how values of a type travel in registers.
type Passing struct {
	// Parts has the type of each eightbyte, or Void for one that is all padding.
	// A long double is a single part.
	Parts [2]ir.Type
	// InMemory says that the value travels in memory instead, and has no parts.
	InMemory bool
}

// Classify says how a value of type t travels as a result, or as an argument
// while there are registers to spare.
func Classify(t *types.Type) Passing {
	switch {
	case t.IsVoid():
		return Passing{}
	case isScalar(t):
		return Passing{Parts: [2]ir.Type{ScalarType(t)}}
	case t.IsComplex() && t.Elem.Kind == types.KindLongDouble:
		return Passing{Parts: [2]ir.Type{ir.F80, ir.F80}}
	case t.Size() > 16:
		return Passing{InMemory: true}
	}
	var classes eightbytes
	classes.add(t, 0)
	if classes[0] == x87Class && classes[1] == x87Class {
		return Passing{Parts: [2]ir.Type{ir.F80}}
	}
	var how Passing
	for i, c := range classes {
		switch size := PartSize(t, i); {
		case c == integerClass && size > 4:
			how.Parts[i] = ir.I64
		case c == integerClass:
			how.Parts[i] = ir.I32
		case c == sseClass && size == 8:
			how.Parts[i] = ir.F64
		case c == sseClass:
			how.Parts[i] = ir.F32
		case c != noClass:
			return Passing{InMemory: true}
		}
	}
	return how
}

// PartSize returns how many bytes of its eightbyte i the type t fills.
func PartSize(t *types.Type, i int) int64 { return min(t.Size()-8*int64(i), 8) }

// eightbytes holds the classes of a value of at most 16 bytes.
type eightbytes [2]class

// add merges in the classes of a t at an offset.
func (classes *eightbytes) add(t *types.Type, offset int64) {
	size := t.Size()
	switch {
	case size == 0:
	case t.IsRecord():
		classes.mergeAll(classifyRecord(t, offset))
	case t.IsArray() || t.IsComplex():
		// As in gcc, the first element speaks for the rest, even if those are misaligned.
		var first eightbytes
		first.add(t.Elem, offset)
		if offset+t.Elem.Size() <= 8 && offset+size > 8 {
			first[1] = first[0]
		}
		classes.mergeAll(first)
	case offset%size != 0, size == 16 && (t.IsVector() || t.Kind == types.KindFloat128):
		classes.merge(memoryClass, offset, size)
	case t.Kind == types.KindLongDouble:
		classes.merge(x87Class, offset, size)
	case t.IsFloat(), t.IsVector() && (size == 8 || t.Elem.IsFloat()):
		classes.merge(sseClass, offset, size)
	default:
		classes.merge(integerClass, offset, size)
	}
}

// classifyRecord returns the classes of a record at an offset. They are settled
// before they meet those of its neighbours, since merging is not associative.
func classifyRecord(t *types.Type, offset int64) (classes eightbytes) {
	for i := range t.Record.Fields {
		switch field := &t.Record.Fields[i]; {
		case !field.IsBitField:
			classes.add(field.Type, offset+field.Offset)
		case field.Width == 0:
		case t.Kind == types.KindUnion && offset%(1<<bits.Len(uint(field.Width-1)/8)) != 0:
			classes.merge(memoryClass, offset, 1) // gcc takes it for a misaligned integer that just holds it
		default:
			classes.merge(integerClass, offset+field.Offset, int64(field.BitOffset+field.Width+7)/8)
		}
	}
	if classes[1] == x87Class && classes[0] != x87Class { // half of a long double
		classes[1] = memoryClass
	}
	return classes
}

func (classes *eightbytes) mergeAll(others eightbytes) {
	classes.merge(others[0], 0, 8)
	classes.merge(others[1], 8, 8)
}

func (classes *eightbytes) merge(c class, offset, size int64) {
	for i := offset / 8; i <= (offset+size-1)/8; i++ {
		if min(classes[i], c) == sseClass && max(classes[i], c) == x87Class {
			classes[i] = memoryClass
		}
		classes[i] = max(classes[i], c)
	}
}

// AppendParams appends the IR's parameters for one argument of type t.
func (how Passing) AppendParams(params []ir.Parameter, t *types.Type) []ir.Parameter {
	if how.InMemory {
		return append(params, ir.Parameter{Type: ir.I64, ByVal: t.Size(), Align: int32(StackAlign(t))})
	}
	for _, part := range how.Parts {
		if part != ir.Void {
			params = append(params, ir.Parameter{Type: part})
		}
	}
	return params
}

// StackAlign returns the alignment of an argument in memory: at most that of the
// stack, and without regard to any that a typedef gave the type.
func StackAlign(t *types.Type) int64 {
	natural := t.Size()
	switch {
	case t.IsRecord():
		natural = t.Record.Align
	case t.IsComplex():
		natural = t.Elem.Size()
	}
	return min(max(natural, 8), StackAlignment)
}

// Results returns the IR's results. One in memory is returned as its address.
func (how Passing) Results() [2]ir.Type {
	if how.InMemory {
		return [2]ir.Type{ir.I64}
	}
	return Compact(how.Parts)
}

// Compact moves a lone second part to the front. A first eightbyte that is all
// padding takes no register.
func Compact[T ir.Type | ir.Value](two [2]T) [2]T {
	if two[0] == 0 {
		return [2]T{two[1]}
	}
	return two
}

// isScalar reports whether a value of type t is a single value of the IR.
func isScalar(t *types.Type) bool {
	switch t.Kind {
	case types.KindVoid, types.KindFunc, types.KindInt128, types.KindUInt128, types.KindComplex,
		types.KindStruct, types.KindUnion, types.KindArray, types.KindVector, types.KindFloat128:
		return false
	}
	return true
}

// ScalarType returns the IR type of a scalar.
func ScalarType(t *types.Type) ir.Type {
	switch kind := t.Kind; {
	case kind <= types.KindUInt:
		return ir.I32
	case kind == types.KindFloat:
		return ir.F32
	case kind == types.KindDouble:
		return ir.F64
	case kind == types.KindLongDouble:
		return ir.F80
	}
	return ir.I64
}
