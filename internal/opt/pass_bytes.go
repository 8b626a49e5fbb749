package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

// combineBytes recognises an integer that is put together byte by byte, with shifts,
// masks and Or. It traces where each byte of the result comes from. If they are the
// bytes of one other integer in reverse, or consecutive bytes of memory in either
// order, it makes the result with a load, a byte swap, or both:
//
//	p[0]<<24 | p[1]<<16 | p[2]<<8 | p[3]      bswap(*(uint32_t *)p)
func combineBytes(u *unit) bool {
	c := byteCombiner{unit: u}
	for _, b := range u.Order().Blocks {
		if slices.ContainsFunc(u.f.Blocks[b].Insts, func(v ir.Value) bool { return u.f.Op(v) == ir.Or }) {
			c.loads = c.buffer[:0]
			u.b.Rewrite(b, c.visit)
		}
	}
	return c.changed
}

type byteCombiner struct {
	*unit
	loads   []ir.Value // the latest, since memory was last written
	buffer  [16]ir.Value
	steps   int
	changed bool
}

// byteOrigin says that a byte is byte number index of source, or zero if that is None.
type byteOrigin struct {
	source ir.Value
	index  int64
}

func (c *byteCombiner) visit(v ir.Value) ir.Value {
	switch in := c.f.Inst(v); {
	case in.Op.WritesMemory(), in.Flags&ir.Volatile != 0:
		c.loads = c.loads[:0]
	case in.Op == ir.Load:
		if len(c.loads) == len(c.buffer) {
			c.loads = slices.Delete(c.loads, 0, 1)
		}
		c.loads = append(c.loads, v)
	case in.Op == ir.Or:
		combined := c.combine(v)
		c.changed = c.changed || combined != ir.None
		return combined
	}
	return ir.None
}

func (c *byteCombiner) combine(v ir.Value) ir.Value {
	const maxSteps = 64
	t := c.f.Type(v)
	c.steps = maxSteps
	bytes := c.origins(v)
	size := t.Size()
	for size > 0 && bytes[size-1].source == ir.None {
		size--
	}
	if size != 2 && size != 4 && size != 8 || slices.Contains(bytes[:size], byteOrigin{}) {
		return ir.None
	}
	if loaded := c.fromMemory(bytes[:size], t); loaded != ir.None {
		return loaded
	}
	source := bytes[0].source
	for i, origin := range bytes[:size] {
		if origin != (byteOrigin{source, int64(size - 1 - i)}) || size != t.Size() || c.f.Type(source) != t {
			return ir.None
		}
	}
	return c.b.Unary(ir.Bswap, source)
}

// origins traces each byte of v. What it cannot see through is its own origin.
func (c *byteCombiner) origins(v ir.Value) (bytes [8]byteOrigin) {
	v = c.f.Resolve(v)
	in := c.f.Inst(v)
	if c.steps--; c.steps >= 0 && in.Op.IsPure() {
		if bytes, ok := c.throughOperation(in); ok {
			return bytes
		}
	}
	size := in.Type.Size()
	if in.Op == ir.Load {
		size = int(in.Width)
	}
	for i := range size {
		bytes[i] = byteOrigin{v, int64(i)}
	}
	return bytes
}

func (c *byteCombiner) throughOperation(in *ir.Inst) (bytes [8]byteOrigin, ok bool) {
	size := int64(in.Type.Size())
	k, constant := c.f.IntConst(c.f.Resolve(in.Args[1]))
	wholeBytes := constant && k%8 == 0 && 0 <= k && k < 8*size
	switch {
	case in.Op == ir.Or:
		bytes = c.origins(in.Args[0])
		for i, origin := range c.origins(in.Args[1]) {
			if bytes[i].source == ir.None {
				bytes[i] = origin
			} else if origin.source != ir.None {
				return bytes, false
			}
		}
	case in.Op == ir.And && constant:
		bytes = c.origins(in.Args[0])
		for i := range size {
			if mask := uint8(k >> (8 * i)); mask == 0 {
				bytes[i] = byteOrigin{}
			} else if mask != 0xff {
				return bytes, false
			}
		}
	case in.Op == ir.Shl && wholeBytes:
		x := c.origins(in.Args[0])
		copy(bytes[k/8:size], x[:])
	case in.Op == ir.LShr && wholeBytes:
		x := c.origins(in.Args[0])
		copy(bytes[:], x[k/8:size])
	case in.Op == ir.Rotl && wholeBytes, in.Op == ir.Bswap:
		x := c.origins(in.Args[0])
		for i := range size {
			if bytes[(i+k/8)%size] = x[i]; in.Op == ir.Bswap {
				bytes[i] = x[size-1-i]
			}
		}
	case in.Op == ir.Zext32, in.Op == ir.Trunc, in.Op == ir.Sext32:
		bytes = c.origins(in.Args[0])
		clear(bytes[4:])
		return bytes, in.Op != ir.Sext32 || bytes[3].source == ir.None
	default:
		return bytes, false
	}
	return bytes, true
}

// fromMemory loads the bytes at once if several loads took them, in either
// order, from consecutive addresses that have not been written since.
func (c *byteCombiner) fromMemory(bytes []byteOrigin, t ir.Type) ir.Value {
	f, b := c.f, &c.b
	var first alias.Address
	ascending, descending := true, true
	for i, origin := range bytes {
		if !slices.Contains(c.loads, origin.source) {
			return ir.None
		}
		addr := alias.AddressOf(f, f.Inst(origin.source).Args[0])
		if addr.Offset += origin.index; i == 0 {
			first = addr
		}
		distance, related := first.Distance(addr)
		ascending = ascending && related && distance == int64(i)
		descending = descending && related && distance == -int64(i)
	}
	size := int64(len(bytes))
	if !ascending && !descending {
		return ir.None
	}
	if descending {
		first.Offset -= size - 1
	}
	x := b.Load(intOfSize(size), first.Emit(b), ir.Access{Width: uint8(size)})
	c.loads = append(c.loads[:min(len(c.loads), len(c.buffer)-1)], x)
	if descending {
		x = b.BinaryInt(ir.LShr, b.Unary(ir.Bswap, x), int64(f.Type(x).Bits())-8*size)
	}
	if f.Type(x) != t {
		x = b.Convert(ir.Zext32, t, x)
	}
	return x
}
