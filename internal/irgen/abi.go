package irgen

import (
	"math/bits"

	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// This file classifies types as section 3.2.3 of the System V AMD64 ABI does.
// It departs from it in two cases: the IR cannot fill a whole SSE register, so a
// vector of 16 bytes goes in memory, and no argument is aligned to more than 16.

// The argument registers.
const (
	integerRegisters = 6
	sseRegisters     = 8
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

// A passing says how values of a type travel in registers.
type passing struct {
	// parts has the type of each eightbyte, or Void for one that is all padding.
	// A long double is a single part.
	parts [2]ir.Type
	// inMemory says that they do not.
	inMemory bool
}

func classify(t *types.Type) passing {
	switch {
	case t.IsVoid():
		return passing{}
	case formOf(t) == scalar:
		return passing{parts: [2]ir.Type{machineType(t)}}
	case t.IsComplex() && t.Elem.Kind == types.KindLongDouble:
		return passing{parts: [2]ir.Type{ir.F80, ir.F80}}
	case t.Size() > 16:
		return passing{inMemory: true}
	}
	var classes eightbytes
	classes.add(t, 0)
	if classes[0] == x87Class && classes[1] == x87Class {
		return passing{parts: [2]ir.Type{ir.F80}}
	}
	var how passing
	for i, c := range classes {
		switch size := partSize(t, i); {
		case c == integerClass:
			how.parts[i] = integerOfSize(size)
		case c == sseClass && size == 8:
			how.parts[i] = ir.F64
		case c == sseClass:
			how.parts[i] = ir.F32
		case c != noClass:
			return passing{inMemory: true}
		}
	}
	return how
}

// partSize returns how many bytes of its eightbyte i the type t fills.
func partSize(t *types.Type, i int) int64 { return min(t.Size()-8*int64(i), 8) }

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
	case offset%size != 0, size == 16 && formOf(t) == aggregate:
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
			classes.merge(integerClass, offset+field.Offset, int64(exactBits(field).span))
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

// registers counts argument registers.
type registers struct{ integer, sse int }

// needs returns the registers that the parts take.
func (how passing) needs() (n registers) {
	for _, part := range how.parts {
		if part.IsInt() {
			n.integer++
		} else if part == ir.F32 || part == ir.F64 {
			n.sse++
		}
	}
	return n
}

// argument classifies the next argument, and takes its registers. A scalar is
// never inMemory: the back end puts it on the stack when it has to.
func (used *registers) argument(t *types.Type) passing {
	how := classify(t)
	need := how.needs()
	fits := used.integer+need.integer <= integerRegisters && used.sse+need.sse <= sseRegisters
	if formOf(t) != scalar && (!fits || how.parts[0] == ir.F80) {
		return passing{inMemory: true}
	}
	if fits {
		used.integer += need.integer
		used.sse += need.sse
	}
	return how
}

// appendParams appends the IR's parameters for one argument of type t.
func (how passing) appendParams(params []ir.Parameter, t *types.Type) []ir.Parameter {
	if how.inMemory {
		return append(params, ir.Parameter{Type: ir.I64, ByVal: t.Size(), Align: int32(stackAlign(t))})
	}
	for _, part := range how.parts {
		if part != ir.Void {
			params = append(params, ir.Parameter{Type: part})
		}
	}
	return params
}

// stackAlign returns the alignment of an argument in memory: at most that of the
// stack, and without regard to any that a typedef gave the type.
func stackAlign(t *types.Type) int64 {
	natural := t.Size()
	switch {
	case t.IsRecord():
		natural = t.Record.Align
	case t.IsComplex():
		natural = t.Elem.Size()
	}
	return min(max(natural, 8), 16)
}

// results returns the IR's results. One in memory is returned as its address.
func (how passing) results() [2]ir.Type {
	if how.inMemory {
		return [2]ir.Type{ir.I64}
	}
	return compact(how.parts)
}

// compact moves a lone second element to the front.
func compact[T ir.Type | ir.Value](two [2]T) [2]T {
	if two[0] == 0 {
		return [2]T{two[1]}
	}
	return two
}

// isDirect reports whether a value of type t is its own parts.
func isDirect(t *types.Type) bool {
	return formOf(t) == scalar || formOf(t) == pair && partType(t).Size() >= 8
}

// addressOf returns the address of v, which it first stores if it is not in memory.
func (g *Generator) addressOf(t *types.Type, v value) ir.Value {
	if formOf(t) == aggregate {
		return v.first
	}
	return g.copyOf(t, v).first
}

// toParts splits v for passing in registers, padding the result with None.
func (g *Generator) toParts(t *types.Type, how passing, v value) (parts [2]ir.Value) {
	if isDirect(t) || t.IsVoid() {
		return [2]ir.Value{v.first, v.second}
	}
	addr := g.addressOf(t, v)
	for i, part := range how.parts {
		switch {
		case part.IsInt():
			parts[i] = g.loadBytes(g.b.Offset(addr, 8*int64(i)), partSize(t, i), 0)
		case part.IsFloat():
			parts[i] = g.b.Load(part, g.b.Offset(addr, 8*int64(i)), ir.Access{})
		}
	}
	return compact(parts)
}

// fromParts undoes toParts. An aggregate is put at dest, unless that is None.
// The ABI leaves the upper bits of a narrow integer open.
func (g *Generator) fromParts(t *types.Type, how passing, parts [2]ir.Value, dest ir.Value) value {
	switch {
	case t.IsVoid():
		return value{}
	case isDirect(t):
		return value{g.normalize(t, parts[0]), parts[1]}
	case dest == ir.None:
		dest = g.temp(t).addr
	}
	rest := parts[:]
	for i, part := range how.parts {
		switch {
		case part == ir.Void:
			continue
		case part.IsInt():
			g.storeBytes(g.b.Offset(dest, 8*int64(i)), rest[0], partSize(t, i), 0)
		default:
			g.b.Store(g.b.Offset(dest, 8*int64(i)), rest[0], ir.Access{})
		}
		rest = rest[1:]
	}
	return g.load(untyped(t, dest))
}
