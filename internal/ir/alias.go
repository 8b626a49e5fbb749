package ir

// Alias is what the source language promises about a memory access. It has up to three
// parts, and each needs the one before: a class of types, the offset of a member in its
// record, and a key that tells such members of different records apart. The zero Alias
// promises nothing.
type Alias int64

// The bits of the parts. A part that is zero is absent, so an offset is stored plus one.
const (
	offsetShift = 8
	keyShift    = 48

	classBits  Alias = 1<<offsetShift - 1
	offsetBits Alias = 1<<keyShift - 1<<offsetShift
	keyBits    Alias = MaxAliasKey << keyShift
)

// MaxAliasKey is the largest key.
const MaxAliasKey = 1<<15 - 1

// AliasOf returns the tag of an access to an object of a non-zero class.
func AliasOf(class uint8) Alias { return Alias(class) }

// AtOffset returns the tag of the same access as the member at this offset in
// its record.
func (a Alias) AtOffset(offset int64) Alias {
	if a == 0 || offset >= int64(offsetBits>>offsetShift) {
		return a & classBits
	}
	return a&classBits | Alias(offset+1)<<offsetShift
}

// WithKey returns the tag of the same member with a key from 1 to MaxAliasKey.
func (a Alias) WithKey(key int64) Alias {
	if a&offsetBits == 0 {
		return a
	}
	return a&^keyBits | Alias(key)<<keyShift&keyBits
}

// Offset returns the offset that AtOffset recorded, if any.
func (a Alias) Offset() (offset int64, ok bool) {
	return int64(a&offsetBits>>offsetShift) - 1, a&offsetBits != 0
}

// Common returns a tag that promises only what both a and b do.
func (a Alias) Common(b Alias) Alias {
	switch differs := a ^ b; {
	case differs&classBits != 0:
		return 0
	case differs&offsetBits != 0:
		return a & classBits
	case differs != 0:
		return a &^ keyBits
	}
	return a
}

// Excludes reports whether a load with one of the tags cannot read what a store
// with the other wrote: some part is present in both, and differs.
func (a Alias) Excludes(b Alias) bool {
	differs := func(part Alias) bool { return a&part != 0 && b&part != 0 && (a^b)&part != 0 }
	return differs(classBits) || differs(offsetBits) || differs(keyBits)
}
