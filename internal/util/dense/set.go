package dense

// Set is a set of small integers that clears in constant time (Briggs and
// Torczon, "An efficient representation for sparse sets").
type Set[T ~int32] struct {
	members []T
	index   []int32
}

// Reset empties s and lets it hold the integers below n.
func (s *Set[T]) Reset(n int) {
	s.members = s.members[:0]
	s.index = Extended(s.index, n)
}

// Clear empties s.
func (s *Set[T]) Clear() { s.members = s.members[:0] }

// Has reports whether x is in s.
func (s *Set[T]) Has(x T) bool {
	i := int(s.index[x])
	return i < len(s.members) && s.members[i] == x
}

// Add puts x in s and reports whether it is new.
func (s *Set[T]) Add(x T) bool {
	if s.Has(x) {
		return false
	}
	s.index[x] = int32(len(s.members))
	s.members = append(s.members, x)
	return true
}

// Remove takes x out of s. The last member takes its place.
func (s *Set[T]) Remove(x T) {
	if !s.Has(x) {
		return
	}
	if last := Pop(&s.members); last != x {
		s.members[s.index[x]] = last
		s.index[last] = s.index[x]
	}
}

// Members returns the members, which the caller must not change.
func (s *Set[T]) Members() []T { return s.members }
