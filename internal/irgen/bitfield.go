package irgen

import (
	"math/bits"
	"sort"

	"minijit/internal/cc/types"
	"minijit/internal/ir"
	"minijit/internal/util/round"
)

// A bitRange is width bits that start shift bits into span bytes.
type bitRange struct{ shift, width, span uint8 }

// exactBits returns the bits of a field within the fewest bytes that hold it.
func exactBits(field *types.Field) bitRange {
	return bitRange{field.BitOffset, field.Width, (field.BitOffset + field.Width + 7) / 8}
}

// bitFieldUnit chooses the bytes through which a bit-field is accessed. It
// prefers an aligned unit of the declared type, so that neighbours are accessed
// alike, but never leaves the field's memory location.
func bitFieldUnit(record *types.Record, field *types.Field) (offset int64, r bitRange) {
	low, high := memoryLocation(record, field)
	r = exactBits(field)
	for size := min(field.Type.Size(), 8); size > 0; size /= 2 {
		start := round.Down(field.Offset, size)
		if end := start + size; low <= start && field.Offset+int64(r.span) <= end && end <= high {
			return start, bitRange{r.shift + uint8(8*(field.Offset-start)), r.width, uint8(size)}
		}
	}
	return field.Offset, r
}

// memoryLocation returns bounds on the bytes that an access to a bit-field may
// touch. Another thread may be using whatever lies beyond a member that is no
// bit-field, or one of zero width (C17 3.14).
func memoryLocation(record *types.Record, field *types.Field) (low, high int64) {
	const reach = 8 // no unit is larger
	low, high = 0, record.Size
	if record.Union {
		return low, high
	}
	fields := record.Fields
	near := sort.Search(len(fields), func(i int) bool { return fields[i].Offset > field.Offset-reach })
	for i := max(near-1, 0); i < len(fields) && fields[i].Offset < field.Offset+reach; i++ {
		switch other := &fields[i]; {
		case other.Width != 0:
		case other.Offset > field.Offset:
			return low, other.Offset
		case other.IsBitField:
			low = other.Offset
		default:
			low = other.Offset + other.Type.Size()
		}
	}
	return low, high
}

// chunkSize returns the size of the largest access that stays within n bytes.
func chunkSize(n int64) int64 { return 1 << (bits.Len64(uint64(min(n, 8))) - 1) }

func integerOfSize(size int64) ir.Type {
	if size > 4 {
		return ir.I64
	}
	return ir.I32
}

// loadBytes returns the n bytes at addr, at most eight, zero-extended.
func (g *Generator) loadBytes(addr ir.Value, n int64, flags ir.Flags) ir.Value {
	size := chunkSize(n)
	low := g.b.Load(integerOfSize(size), addr, ir.Access{Width: uint8(size), Flags: flags})
	if size == n {
		return low
	}
	t := integerOfSize(n)
	high := g.resize(g.loadBytes(g.b.Offset(addr, size), n-size, flags), t, false)
	return g.b.Binary(ir.Or, g.resize(low, t, false), g.b.BinaryInt(ir.Shl, high, 8*size))
}

// storeBytes stores the n low bytes of v.
func (g *Generator) storeBytes(addr, v ir.Value, n int64, flags ir.Flags) {
	size := chunkSize(n)
	g.b.Store(addr, g.resize(v, integerOfSize(size), false), ir.Access{Width: uint8(size), Flags: flags})
	if size < n {
		g.storeBytes(g.b.Offset(addr, size), g.b.BinaryInt(ir.LShr, v, 8*size), n-size, flags)
	}
}

// split divides the bit-field at p into its n low bits and the rest.
func (g *Generator) split(p place, n uint8) (low, high place) {
	low, high = p, p
	end := p.bits.shift + n
	low.bits = bitRange{p.bits.shift, n, (end + 7) / 8}
	high.addr = g.b.Offset(p.addr, int64(end/8))
	high.bits = bitRange{end % 8, p.bits.width - n, p.bits.span - end/8}
	return low, high
}

// extract returns width bits of v from shift on, extended to the type t.
func (g *Generator) extract(v ir.Value, shift, width uint8, t ir.Type, signed bool) ir.Value {
	if !signed {
		v = g.b.BinaryInt(ir.And, g.b.BinaryInt(ir.LShr, v, int64(shift)), 1<<width-1)
		return g.resize(v, t, false)
	}
	unused := int64(g.f.Type(v).Bits()) - int64(width)
	v = g.b.BinaryInt(ir.AShr, g.b.BinaryInt(ir.Shl, v, unused-int64(shift)), unused)
	return g.resize(v, t, true)
}

// loadBits returns a bit-field of at most 64 bits, extended to the type t.
func (g *Generator) loadBits(p place, t ir.Type, signed bool) ir.Value {
	r := p.bits
	if r.span <= 8 {
		return g.extract(g.loadBytes(p.addr, int64(r.span), p.flags), r.shift, r.width, t, signed)
	}
	low, high := g.split(p, 64-r.shift)
	top := g.b.BinaryInt(ir.Shl, g.loadBits(high, t, signed), int64(low.bits.width))
	return g.b.Binary(ir.Or, top, g.loadBits(low, t, false))
}

// storeBits stores the low bits of v in a bit-field of at most 64 bits.
func (g *Generator) storeBits(p place, v ir.Value) {
	r, span := p.bits, int64(p.bits.span)
	if span > 8 {
		low, high := g.split(p, 64-r.shift)
		g.storeBits(low, v)
		g.storeBits(high, g.b.BinaryInt(ir.LShr, v, int64(low.bits.width)))
		return
	}
	if int64(r.width) == 8*span {
		g.storeBytes(p.addr, v, span, p.flags)
		return
	}
	mask := int64(1)<<r.width - 1
	v = g.b.BinaryInt(ir.And, g.resize(v, integerOfSize(span), false), mask)
	others := g.b.BinaryInt(ir.And, g.loadBytes(p.addr, span, p.flags), ^(mask << r.shift))
	g.storeBytes(p.addr, g.b.Binary(ir.Or, others, g.b.BinaryInt(ir.Shl, v, int64(r.shift))), span, p.flags)
}

func (g *Generator) loadBitField(p place) value {
	signed := p.t.IsSigned()
	switch {
	case !isInt128(p.t):
		return one(g.loadBits(p, machineType(p.t), signed))
	case p.bits.width <= 64:
		return g.widen(g.loadBits(p, ir.I64, signed), signed)
	}
	low, high := g.split(p, 64)
	return value{g.loadBits(low, ir.I64, false), g.loadBits(high, ir.I64, signed)}
}

// storeBitField stores v and returns what is left of it.
func (g *Generator) storeBitField(p place, v value) value {
	signed := p.t.IsSigned()
	if p.bits.width > 64 {
		low, high := g.split(p, 64)
		g.storeBits(low, v.first)
		g.storeBits(high, v.second)
		return value{v.first, g.extract(v.second, 0, high.bits.width, ir.I64, signed)}
	}
	g.storeBits(p, v.first)
	kept := g.extract(v.first, 0, p.bits.width, g.f.Type(v.first), signed)
	if isInt128(p.t) {
		return g.widen(kept, signed)
	}
	return one(kept)
}
