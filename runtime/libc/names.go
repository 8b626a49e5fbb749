package libc

import "iter"

// Names yields the names of all symbols, in order.
func Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := 0; i < len(index) && yield(index[i].Name); {
			i++
		}
	}
}
