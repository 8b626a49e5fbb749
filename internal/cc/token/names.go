package token

// A Name is an interned spelling. Names are dense, so tables about them are slices.
type Name int32

// NoName is the Name of the empty string.
const NoName Name = 0

// Names interns spellings. It keeps the strings it is given, which are
// usually parts of a source file, and never copies them. The zero Names is
// ready to use, and one may serve many translation units.
type Names struct {
	texts []string // by Name-1
	slots []slot   // open addressing; the length is a power of two
}

type slot struct {
	hash uint32
	name Name
}

const initialSlots = 256

// Text returns the spelling that name stands for.
func (n *Names) Text(name Name) string {
	if name == NoName {
		return ""
	}
	return n.texts[name-1]
}

// Spelling returns t as it was written, or a description if it has no spelling.
func (n *Names) Spelling(t Token) string {
	if t.Name == NoName {
		return t.Kind.String()
	}
	return n.texts[t.Name-1]
}

// Intern returns the Name of text, making one if there is none.
func (n *Names) Intern(text string) Name {
	if text == "" {
		return NoName
	}
	if 2*len(n.texts) >= len(n.slots) {
		n.grow()
	}
	h := hash(text)
	s := n.find(text, h)
	if s.name == NoName {
		n.texts = append(n.texts, text)
		*s = slot{h, Name(len(n.texts))}
	}
	return s.name
}

// Lookup returns the Name of text, or NoName if it was never interned.
func (n *Names) Lookup(text string) Name {
	if len(n.slots) == 0 || text == "" {
		return NoName
	}
	return n.find(text, hash(text)).name
}

// find returns the slot that holds text, or the empty one where it belongs.
func (n *Names) find(text string, h uint32) *slot {
	mask := uint32(len(n.slots) - 1)
	for i := h; ; i++ {
		s := &n.slots[i&mask]
		if s.name == NoName || s.hash == h && n.texts[s.name-1] == text {
			return s
		}
	}
}

func (n *Names) grow() {
	old := n.slots
	n.slots = make([]slot, max(2*len(old), initialSlots))
	n.texts = append(make([]string, 0, len(n.slots)/2), n.texts...)
	mask := uint32(len(n.slots) - 1)
	for _, s := range old {
		if s.name == NoName {
			continue
		}
		i := s.hash
		for n.slots[i&mask].name != NoName {
			i++
		}
		n.slots[i&mask] = s
	}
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
