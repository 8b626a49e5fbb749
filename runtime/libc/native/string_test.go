//go:build linux && amd64

package native_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"minijit/runtime"
	"minijit/runtime/libc/native"
)

const (
	arenaSize = 3 * runtime.PageSize
	trials    = 20000
	margin    = 160 // how far around an object the tests put decoys and look for damage
)

// An arena is memory between inaccessible pages, in which tests place random objects.
type arena struct {
	*rand.Rand
	base  uintptr
	bytes []byte
}

func (r *rig) newArena(seed uint64) *arena {
	base := r.fenced(arenaSize)
	a := &arena{rand.New(rand.NewPCG(seed, 0)), base, runtime.Bytes(base, arenaSize)}
	a.scramble(a.bytes)
	return a
}

func (a *arena) scramble(object []byte) {
	for i := range object {
		object[i] = byte(a.Uint32())
	}
}

// size returns a size from any of the classes that the routines tell apart.
func (a *arena) size() int {
	limits := [...]int{5, 40, 40, 140, 300, 300, 700, 5000}
	return a.IntN(limits[a.IntN(len(limits))])
}

// place returns an offset for n bytes, usually at or near the edge of a page.
func (a *arena) place(n int) int {
	near := a.IntN(2) * a.IntN(140)
	choices := [...]int{near, arenaSize - n - near, runtime.PageSize - near, a.IntN(arenaSize - n)}
	return choices[a.IntN(len(choices))]
}

// surroundings returns an object with its margins.
func (a *arena) surroundings(offset, n int) []byte {
	return a.bytes[max(offset-margin, 0):min(offset+n+margin, arenaSize)]
}

// text returns n bytes that are neither NUL nor needle.
func (a *arena) text(n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = needle + 1 + byte(a.IntN(100))
	}
	return text
}

const needle = 'a'

// put places an object among needles and NULs, and returns its address.
func (a *arena) put(object []byte) uintptr {
	offset := a.place(len(object))
	decoy := [...]byte{0, needle, 'z'}[a.IntN(3)]
	around := a.surroundings(offset, len(object))
	for i := range around {
		around[i] = decoy
	}
	copy(a.bytes[offset:], object)
	return a.base + uintptr(offset)
}

func (r *rig) expectContents(a *arena, want []byte, format string, args ...any) {
	if !bytes.Equal(a.bytes, want) {
		r.Fatalf("wrong memory after "+format, args...)
	}
}

func TestMemmove(t *testing.T) {
	atEachLevel(t, func(r *rig) {
		a := r.newArena(1)
		original := bytes.Clone(a.bytes)
		want := bytes.Clone(a.bytes)
		for trial := range 2 * trials {
			n := a.size()
			to, from := a.place(n), a.place(n)
			if a.IntN(2) == 0 {
				from = min(max(to+a.IntN(300)-150, 0), arenaSize-n)
			}
			name := [...]string{"memmove", "memcpy"}[trial%2]
			copy(want[to:to+n], want[from:])
			r.expect(a.base+uintptr(to), name, a.base+uintptr(to), a.base+uintptr(from), uintptr(n))
			r.expectContents(a, want, "%s(%d, %d, %d)", name, to, from, n)
			copy(want[to:to+n], original[to:])
			copy(a.bytes[to:to+n], original[to:])
		}
	})
}

func TestMemset(t *testing.T) {
	atEachLevel(t, func(r *rig) {
		a := r.newArena(2)
		want := bytes.Clone(a.bytes)
		for range trials {
			n, value := a.size(), a.Uint32()
			to := a.place(n)
			copy(want[to:], bytes.Repeat([]byte{byte(value)}, n))
			r.expect(a.base+uintptr(to), "memset", a.base+uintptr(to), uintptr(value), uintptr(n))
			r.expectContents(a, want, "memset(%d, %#x, %d)", to, value, n)
		}
	})
}

func TestStrcpy(t *testing.T) {
	atEachLevel(t, func(r *rig) {
		source, target := r.newArena(3), r.newArena(4)
		want := bytes.Clone(target.bytes)
		for range trials {
			text := append(source.text(source.size()), 0)
			from, to := source.put(text), target.place(len(text))
			copy(want[to:], text)
			r.expect(target.base+uintptr(to), "strcpy", target.base+uintptr(to), from)
			r.expectContents(target, want, "strcpy(%d, %#x) of %d bytes", to, from, len(text))
		}
	})
}

func TestSearches(t *testing.T) {
	atEachLevel(t, func(r *rig) {
		a := r.newArena(5)
		for range trials {
			n := a.size()
			text := a.text(n)
			for range min(n, a.IntN(4)) {
				text[a.IntN(n)] = needle
			}
			s := a.put(append(text, 0))
			end := s + uintptr(n)
			wanted := uintptr(needle + 0x100*a.IntN(3)) // only the low byte counts
			r.expect(uintptr(n), "strlen", s)
			r.expect(offsetOrNull(s, bytes.IndexByte(text, needle)), "strchr", s, wanted)
			r.expect(offsetOrNull(s, bytes.LastIndexByte(text, needle)), "strrchr", s, wanted)
			r.expect(end, "strchr", s, 0)
			r.expect(end, "strrchr", s, 0)
			r.expect(end, "memchr", s, 0, math.MaxUint64)
			r.expect(uintptr(n), "strnlen", s, math.MaxUint64)
			limit := a.IntN(n + 2)
			r.expect(uintptr(min(n, limit)), "strnlen", s, uintptr(limit))

			s = a.put(text) // without a NUL
			r.expect(uintptr(n), "strnlen", s, uintptr(n))
			r.expect(offsetOrNull(s, bytes.IndexByte(text, needle)), "memchr", s, wanted, uintptr(n))
		}
	})
}

func offsetOrNull(base uintptr, index int) uintptr {
	if index < 0 {
		return 0
	}
	return base + uintptr(index)
}

// difference returns the int that comparing n bytes gives, as it appears in rax.
func difference(x, y []byte, n int, stopAtNUL bool) uintptr {
	for i := range n {
		if x[i] != y[i] || stopAtNUL && x[i] == 0 {
			return uintptr(uint32(x[i]) - uint32(y[i]))
		}
	}
	return 0
}

func TestComparisons(t *testing.T) {
	atEachLevel(t, func(r *rig) {
		left, right := r.newArena(6), r.newArena(7)
		for range 2 * trials {
			n := left.size()
			x := append(left.text(n), 0)
			y := bytes.Clone(x)
			for range min(n, left.IntN(3)) {
				y[left.IntN(n)] = byte(left.IntN(4) * 85)
			}
			if left.IntN(2) == 0 {
				x, y = y, x
			}
			p, q := left.put(x), right.put(y)
			r.expect(difference(x, y, n+1, true), "strcmp", p, q)
			r.expect(difference(x, y, n+1, true), "strncmp", p, q, math.MaxUint64)
			limit := left.IntN(n + 1)
			r.expect(difference(x, y, limit, true), "strncmp", p, q, uintptr(limit))

			p, q = left.put(x[:n]), right.put(y[:n]) // without a NUL
			r.expect(difference(x, y, n, true), "strncmp", p, q, uintptr(n))
			r.expect(difference(x, y, n, false), "memcmp", p, q, uintptr(n))
		}
	})
}

func BenchmarkStrings(b *testing.B) {
	for _, name := range []string{
		"memcpy", "memset", "memcmp", "memchr", "strlen", "strchr", "strrchr", "strcmp", "strncmp", "strcpy",
	} {
		for _, size := range []int{7, 24, 100, 1000, 16000} {
			for level, levelName := range levelNames {
				b.Run(fmt.Sprintf("%s/%d/%s", name, size, levelName), func(b *testing.B) {
					benchmarkRoutine(newRig(b, native.Level(level)), name, size, b)
				})
			}
		}
	}
}

func benchmarkRoutine(r *rig, name string, size int, b *testing.B) {
	first, second := r.fenced(1<<16)+16, r.fenced(1<<16)+2096
	text := bytes.Repeat([]byte{'x'}, size)
	copy(runtime.Bytes(first, size), text)
	copy(runtime.Bytes(second, size), text)
	switch name {
	case "memset", "memchr", "strchr", "strrchr":
		second = needle
	}
	b.ResetTimer()
	r.call("repeat", first, second, uintptr(size), uintptr(b.N), r.address(name))
}
