// Package round aligns sizes, offsets and addresses.
package round

type integer interface {
	~int | ~int32 | ~int64 | ~uint32 | ~uint64 | ~uintptr
}

// Up returns the least multiple of align, a power of two, that is not below n.
// It wraps around if that does not fit the type.
func Up[T integer](n, align T) T { return (n + align - 1) &^ (align - 1) }

// Down returns the greatest multiple of align, a power of two, that is not above n.
func Down[T integer](n, align T) T { return n &^ (align - 1) }
