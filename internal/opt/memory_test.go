package opt

import (
	"encoding/binary"
	"slices"

	"minijit/internal/ir"
)

// object is a symbol or a slot of the interpreter. The type of each byte is the
// tag of the store that last wrote it.
type object struct {
	data  []byte
	types []ir.Alias
}

// memory holds the objects, which the upper half of an address numbers. The
// symbols come first, from 1.
type memory []object

const objectShift = 32

func addressOf(s ir.Sym) int64 { return int64(s+1) << objectShift }

// allocate returns the address of a new object, without a type, that holds data.
func (m *memory) allocate(data []byte) int64 {
	*m = append(*m, object{slices.Clone(data), make([]ir.Alias, len(data))})
	return int64(len(*m)-1) << objectShift
}

// at returns size bytes at p.
func (m memory) at(p, size int64) object {
	id, offset := uint64(p)>>objectShift, int64(uint32(p))
	if id >= uint64(len(m)) || size < 0 || offset+size > int64(len(m[id].data)) {
		panic(fault("bad address"))
	}
	return object{m[id].data[offset:][:size], m[id].types[offset:][:size]}
}

// admits reports whether the Load or Store in keeps its promises at p.
func (m memory) admits(in *ir.Inst, p int64) bool {
	if offset, member := in.Alias().Offset(); member && offset > int64(uint32(p)) {
		return false // the record would start before the object
	}
	return in.Op == ir.Store || !slices.ContainsFunc(m.at(p, int64(in.Width)).types, in.Alias().Excludes)
}

func (o object) load() int64 {
	var word [8]byte
	copy(word[:], o.data)
	return int64(binary.LittleEndian.Uint64(word[:]))
}

func (o object) store(bits int64, tag ir.Alias) {
	for i := range o.data {
		o.data[i], o.types[i] = byte(bits>>(8*i)), tag
	}
}

func (o object) fill(b byte) {
	for i := range o.data {
		o.data[i], o.types[i] = b, 0
	}
}

func (o object) copyFrom(source object) {
	copy(o.data, source.data)
	clear(o.types)
}

// canStandFor reports whether every load that is right for want gives the same in o.
func (o object) canStandFor(want object) bool {
	for i, t := range o.types {
		if t != 0 && t.Common(want.types[i]) == 0 {
			return false
		}
	}
	return slices.Equal(o.data, want.data)
}
