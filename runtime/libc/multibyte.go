package libc

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"

	"minijit/runtime"
)

// Converting one character at a time. src/multibyte.c builds the rest on these.

// mbstate is C's mbstate_t. It holds the bytes of an incomplete character or,
// if count is pendingUnit, half of a UTF-16 pair.
type mbstate struct {
	count int32
	bytes [utf8.UTFMax]byte
}

const pendingUnit = -1

// Results of mbrtowc and its kin, as size_t.
const (
	incomplete  = -2
	fromPending = -3
)

// The functions that have a state of their own for when they are given none.
const (
	conversionToWide = iota
	conversionLength
	conversionToUTF16
	conversionFromUTF16
	conversionCount
)

func (c call) state(i, conversion int) *mbstate {
	if c.pointer(i) == 0 {
		return &c.locale.states[conversion]
	}
	return runtime.At[mbstate](c.pointer(i))
}

func (s *mbstate) hold(unit rune) {
	s.count = pendingUnit
	binary.LittleEndian.PutUint32(s.bytes[:], uint32(unit))
}

func (s *mbstate) release() rune {
	unit := rune(binary.LittleEndian.Uint32(s.bytes[:]))
	*s = mbstate{}
	return unit
}

// decode reads a character from up to size bytes at text, and returns mbrtowc's result.
func (l *Library) decode(text uintptr, size int, state *mbstate) (r rune, result int64) {
	if text == 0 {
		*state = mbstate{}
		return 0, 0
	}
	for i := range size {
		if state.count < 0 || state.count >= utf8.UTFMax {
			return 0, l.fail(eINVAL)
		}
		state.bytes[state.count] = runtime.Load[byte](text + uintptr(i))
		state.count++
		held := state.bytes[:state.count]
		if l.locale.isUTF8() && !utf8.FullRune(held) {
			continue
		}
		r, n := utf8.DecodeRune(held)
		*state = mbstate{}
		if r >= utf8.RuneSelf && n == 1 {
			return 0, l.fail(eILSEQ)
		}
		return r, int64(i+1) * truth(r != 0)
	}
	return 0, incomplete
}

func (c call) mbrtowc() int64 {
	r, result := c.decode(c.pointer(1), c.size(2), c.state(3, conversionToWide))
	if result >= 0 && c.pointer(1) != 0 {
		storeOptional(c.pointer(0), r)
	}
	return result
}

func (c call) mbrlen() int64 {
	_, result := c.decode(c.pointer(0), c.size(1), c.state(2, conversionLength))
	return result
}

func (c call) mbrtoc16() int64 {
	state := c.state(3, conversionToUTF16)
	if state.count == pendingUnit {
		storeOptional(c.pointer(0), uint16(state.release()))
		return fromPending
	}
	r, result := c.decode(c.pointer(1), c.size(2), state)
	if utf16.RuneLen(r) == 2 {
		var low rune
		r, low = utf16.EncodeRune(r)
		state.hold(low)
	}
	if result >= 0 && c.pointer(1) != 0 {
		storeOptional(c.pointer(0), uint16(r))
	}
	return result
}

// encode writes a character at text, and returns wcrtomb's result.
func (l *Library) encode(text uintptr, r rune) int64 {
	if text == 0 {
		return 1
	}
	if !l.locale.encodes(r) {
		return l.fail(eILSEQ)
	}
	return int64(utf8.EncodeRune(runtime.Bytes(text, utf8.RuneLen(r)), r))
}

func (c call) wcrtomb() int64 { return c.encode(c.pointer(0), rune(c.int(1))) }

func (c call) c16rtomb() int64 {
	const firstLow = 0xdc00
	state, r := c.state(2, conversionFromUTF16), rune(uint16(c.word(1)))
	if state.count == pendingUnit {
		if r = utf16.DecodeRune(state.release(), r); r == utf8.RuneError {
			r = -1 // encodes as nothing
		}
	} else if utf16.IsSurrogate(r) && r < firstLow && c.pointer(0) != 0 {
		state.hold(r)
		return 0
	}
	return c.encode(c.pointer(0), r)
}
