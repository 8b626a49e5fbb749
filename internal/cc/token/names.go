package token

import (
	"sync"
	"sync/atomic"
)

// A Name is an interned spelling. Names are dense, so tables about them are slices.
type Name int32

// NoName is the Name of the empty string.
const NoName Name = 0

// Names interns spellings. It keeps the strings it is given, which are usually parts
// of a source file, and never copies them. The zero Names is ready to use. Goroutines
// may share one, and only the making of a new name takes a lock.
type Names struct {
	table atomic.Pointer[table]

	_     [56]byte   // keeps what changes often out of the cache line that every reader needs
	mu    sync.Mutex // guards count, and the changing of the table
	count int
}

// A table is a hash table with open addressing. When it is half full, a larger copy takes its place.
type table struct {
	texts []string // by Name
	slots []slot   // the length is a power of two
}

// A slot holds a hash above its Name, or zero. It is stored after the name's text.
type slot = atomic.Uint64

const initialSlots = 256

// Reset forgets every name, but keeps the memory. Nothing else may use n meanwhile.
func (n *Names) Reset() {
	if t := n.table.Load(); t != nil {
		clear(t.texts[:n.count+1])
		clear(t.slots)
		n.count = 0
	}
}

// Text returns the spelling that name stands for.
func (n *Names) Text(name Name) string {
	if name == NoName {
		return ""
	}
	return n.table.Load().texts[name]
}

// Spelling returns t as it was written, or a description if it has no spelling.
func (n *Names) Spelling(t Token) string {
	if t.Name == NoName {
		return t.Kind.String()
	}
	return n.Text(t.Name)
}

// Intern returns the Name of text, making one if there is none.
func (n *Names) Intern(text string) Name {
	if text == "" {
		return NoName
	}
	h := hash(text)
	if name, _ := n.table.Load().find(text, h); name != NoName {
		return name
	}
	return n.add(text, h)
}

// Lookup returns the Name of text, or NoName if it was never interned.
func (n *Names) Lookup(text string) Name {
	if text == "" {
		return NoName
	}
	name, _ := n.table.Load().find(text, hash(text))
	return name
}

func (n *Names) add(text string, h uint32) Name {
	n.mu.Lock()
	defer n.mu.Unlock()
	t := n.table.Load()
	if t == nil || n.count+1 == len(t.texts) {
		t = t.grown()
		n.table.Store(t)
	}
	name, free := t.find(text, h) // another goroutine may have come first
	if name == NoName {
		n.count++
		name, t.texts[n.count] = Name(n.count), text
		free.Store(uint64(h)<<32 | uint64(name))
	}
	return name
}

// find returns the Name of text or, if it has none, the empty slot where it belongs.
func (t *table) find(text string, h uint32) (Name, *slot) {
	if t == nil {
		return NoName, nil
	}
	mask := uint32(len(t.slots) - 1)
	for i := h; ; i++ {
		s := &t.slots[i&mask]
		entry := s.Load()
		if name := Name(entry); entry == 0 || uint32(entry>>32) == h && t.texts[name] == text {
			return name, s
		}
	}
}

func (t *table) grown() *table {
	if t == nil {
		return &table{make([]string, initialSlots/2), make([]slot, initialSlots)}
	}
	larger := &table{make([]string, 2*len(t.texts)), make([]slot, 2*len(t.slots))}
	copy(larger.texts, t.texts)
	mask := uint32(len(larger.slots) - 1)
	for i := range t.slots {
		if entry := t.slots[i].Load(); entry != 0 {
			j := uint32(entry >> 32)
			for larger.slots[j&mask].Load() != 0 {
				j++
			}
			larger.slots[j&mask].Store(entry)
		}
	}
	return larger
}

// hash mixes a non-empty string a word at a time. The last word may overlap the one before.
func hash(text string) uint32 {
	const multiplier = 0x9e3779b97f4a7c15
	n := len(text)
	h := uint64(n) << 56
	switch {
	case n < 4:
		h ^= uint64(text[0]) | uint64(text[n/2])<<8 | uint64(text[n-1])<<16
	case n <= 8:
		h ^= load32(text) | load32(text[n-4:])<<32
	default:
		for rest := text; len(rest) > 8; rest = rest[8:] {
			h = (h ^ load64(rest)) * multiplier
			h ^= h >> 32
		}
		h ^= load64(text[n-8:])
	}
	h *= multiplier
	h ^= h >> 32
	return uint32(h * multiplier >> 32)
}

func load32(s string) uint64 {
	_ = s[3]
	return uint64(uint32(s[0]) | uint32(s[1])<<8 | uint32(s[2])<<16 | uint32(s[3])<<24)
}

func load64(s string) uint64 {
	_ = s[7]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}
