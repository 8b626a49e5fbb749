package libfunc

import (
	"iter"
	"strings"
)

//go:generate go test -run TestSlots -update

var unknown Function

// Lookup returns the row for a name, which the caller must not change, and the precision
// that the name's suffix selects. For an unknown name it returns an empty row, and not nil.
func Lookup(name string) (*Function, Precision) {
	if f := find(name); f != &unknown || name == "" {
		return f, Double
	}
	var precision Precision
	switch name[len(name)-1] {
	case 'f':
		precision = Float
	case 'l':
		precision = LongDouble
	default:
		return &unknown, Double
	}
	if f := find(name[:len(name)-1]); f.takesSuffixes() {
		return f, precision
	}
	return &unknown, Double
}

// Is reports whether the function of this name has any of the traits.
func Is(name string, traits Traits) bool {
	f, _ := Lookup(name)
	return f.Is(traits)
}

// Names yields the names of the functions that have any of the traits.
func Names(traits Traits) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := range table {
			if table[i].Is(traits) && !yield(table[i].Name) {
				return
			}
		}
	}
}

func (f *Function) takesSuffixes() bool { return strings.ContainsAny(f.Signature, "FC") }

// The checker looks up every function that a header declares, and a Go map would have to
// be built when the process starts. So slots, in slots.go, is a generated hash table. Each
// slot holds the number of a row, counted from 1, or 0 if it is empty. A row lies in the
// first slot from its hash onwards that was empty when the row was added.
const (
	slotBits  = 10
	slotCount = 1 << slotBits
)

func find(name string) *Function {
	if name == "" {
		return &unknown
	}
	for i := hash(name); slots[i] != 0; i = (i + 1) % slotCount {
		if f := &table[slots[i]-1]; f.Name == name {
			return f
		}
	}
	return &unknown
}

// hash mixes the length of a name, which must not be empty, with three of its bytes.
func hash(name string) uint32 {
	const goldenRatio = 0x9e3779b1 // as a fraction of 2³², which spreads similar keys apart
	n := len(name)
	key := uint32(n) | uint32(name[0])<<8 | uint32(name[n/2])<<16 | uint32(name[n-1])<<24
	return key * goldenRatio >> (32 - slotBits)
}
