package dense

import (
	"math/bits"
	"slices"
)

// Table is a hash table, keyed by a pair of integers, that clears in constant
// time. The zero Table is empty.
type Table[V any] struct {
	entries []entry[V] // open addressing; the length is a power of two
	used    int
	moving  []entry[V] // scratch for grow
	// An entry is in use if its stamp is epoch+1.
	epoch uint32
}

type entry[V any] struct {
	key   uint64
	tag   uint32
	stamp uint32
	value V
}

const minTableSize = 32

// Clear removes all entries. A table that was mostly empty goes back to using
// less of its storage, so that small uses after a large one stay in the cache.
func (t *Table[V]) Clear() {
	if len(t.entries) > minTableSize && len(t.entries) > 32*t.used {
		t.entries = t.entries[:len(t.entries)/2]
	}
	t.used = 0
	t.newEpoch()
}

// Reset is Clear for a caller that expects about n entries, and saves growing step by step.
func (t *Table[V]) Reset(n int) {
	size := max(minTableSize, 2<<bits.Len(uint(n)))
	t.entries = slices.Grow(t.entries[:0], size)[:size]
	t.used = 0
	t.newEpoch()
}

func (t *Table[V]) newEpoch() {
	t.epoch++
	if t.epoch+1 == 0 {
		clear(t.entries[:cap(t.entries)])
		t.epoch = 0
	}
}

// find returns the entry for a key, or the free one where it belongs.
func (t *Table[V]) find(key uint64, tag uint32) *entry[V] {
	const golden = 0x9e3779b97f4a7c15
	hash := (key ^ key>>32 + uint64(tag)*golden) * golden
	mask := uint64(len(t.entries) - 1)
	for i := hash >> 32; ; i++ {
		e := &t.entries[i&mask]
		if e.stamp != t.epoch+1 || e.key == key && e.tag == tag {
			return e
		}
	}
}

// Get returns the value for a key, or the zero V.
func (t *Table[V]) Get(key uint64, tag uint32) (value V) {
	if t.used > 0 {
		if e := t.find(key, tag); e.stamp == t.epoch+1 {
			return e.value
		}
	}
	return value
}

// Slot returns where the value for a key is kept, adding the zero V if there
// is none. The pointer is good until the next call of Slot.
func (t *Table[V]) Slot(key uint64, tag uint32) *V {
	if 2*t.used >= len(t.entries) {
		t.grow()
	}
	e := t.find(key, tag)
	if e.stamp != t.epoch+1 {
		*e = entry[V]{key: key, tag: tag, stamp: t.epoch + 1}
		t.used++
	}
	return &e.value
}

func (t *Table[V]) grow() {
	old, live, size := t.entries, t.epoch+1, max(minTableSize, 2*len(t.entries))
	if size > cap(t.entries) {
		t.entries = make([]entry[V], size)
	} else {
		size = min(2*size, 1<<(bits.Len(uint(cap(t.entries)))-1)) // it has been large before
		t.moving = append(t.moving[:0], old...)
		old, t.entries = t.moving, t.entries[:size]
		t.newEpoch()
	}
	for _, e := range old {
		if e.stamp == live {
			e.stamp = t.epoch + 1
			*t.find(e.key, e.tag) = e
		}
	}
}
