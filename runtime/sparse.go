package runtime

import (
	"bytes"

	"minijit/internal/util/round"
)

var blankPage [PageSize]byte

// isBlank reports whether at most a page of bytes are all zero.
func isBlank(data []byte) bool { return bytes.Equal(data, blankPage[:len(data)]) }

// CopySparse copies size bytes between separate parts of private anonymous memory, or
// clears them if from is 0. It brings in no page only to write zeros over zeros.
func CopySparse(to, from, size uintptr) {
	var target, source usage
	for size > 0 {
		n := min(size, HugePageSize)
		target.read(to, n)
		if from != 0 {
			source.read(from, n)
		}
		for at := uintptr(0); at < n; {
			piece := Bytes(to+at, int(min(n-at, PageSize-(to+at)%PageSize)))
			if from != 0 {
				piece = piece[:min(len(piece), int(PageSize-(from+at)%PageSize))]
			}
			if from != 0 && source.holdsData(from+at, len(piece)) {
				copy(piece, Bytes(from+at, len(piece)))
			} else if target.holdsData(to+at, len(piece)) {
				clear(piece)
			}
			at += uintptr(len(piece))
		}
		if to, size = to+n, size-n; from != 0 {
			from += n
		}
	}
}

// usage tells which pages of about a block have never been used, and so need no reading.
type usage struct {
	start    uintptr
	known    bool
	resident [blockPages + 1]byte
}

func (u *usage) read(addr, size uintptr) {
	u.start = round.Down(addr, PageSize)
	u.known = readResidence(span{u.start, round.Up(addr+size, PageSize)}, u.resident[:]) && !hasSwap()
}

// holdsData reports whether any of n bytes in one page is not zero.
func (u *usage) holdsData(addr uintptr, n int) bool {
	return (!u.known || u.resident[(addr-u.start)/PageSize] != 0) && !isBlank(Bytes(addr, n))
}
