package dense

// Table is a hash table, keyed by a pair of integers, that clears in constant
// time. The zero Table is empty.
type Table[V any] struct {
	entries []entry[V] // open addressing; the length is a power of two
	used    int
	// An entry is in use if its stamp is epoch+1.
	epoch uint32
}

type entry[V any] struct {
	key   uint64
	tag   uint32
	stamp uint32
	value V
}

// Clear removes all entries.
func (t *Table[V]) Clear() {
	t.used = 0
	t.epoch++
	if t.epoch+1 == 0 {
		clear(t.entries)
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
	old := t.entries
	t.entries = make([]entry[V], max(32, 2*len(old)))
	for _, e := range old {
		if e.stamp == t.epoch+1 {
			*t.find(e.key, e.tag) = e
		}
	}
}
