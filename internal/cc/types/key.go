package types

// A Key is a hash of a name. Different names rarely have the same Key.
type Key uint32

// KeyOf returns the Key of a name, by the algorithm FNV-1a.
func KeyOf(name string) Key {
	key := Key(2166136261)
	for i := range len(name) {
		key = (key ^ Key(name[i])) * 16777619
	}
	return key
}

// Key identifies a record across translation units: compatible records have the
// same Key, complete or not. A record without a tag goes by its members.
func (r *Record) Key() Key {
	if r.Tag != "" || len(r.Fields) == 0 {
		return KeyOf(r.Tag)
	}
	return KeyOf(r.Fields[0].Name) + 31*KeyOf(r.Fields[len(r.Fields)-1].Name)
}
