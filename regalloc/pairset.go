package regalloc

import (
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// pairSet is a set of unordered pairs of registers: a triangular bit matrix
// while that is small, and a hash table for huge functions.
type pairSet struct {
	bits   []uint64
	table  dense.Table[uint64] // the words of the matrix that are not zero
	sparse bool
}

func (s *pairSet) reset(numRegs int) {
	const maxDense = 4096 // a matrix of 1 MiB
	if s.sparse = numRegs > maxDense; s.sparse {
		s.table.Clear()
	} else {
		s.bits = dense.Zeroed(s.bits, numRegs*numRegs/2/64+1)
	}
}

// locate returns the word and bit of a pair of different registers.
func locate(u, v x64.Reg) (word, bit uint64) {
	lo, hi := uint64(min(u, v)), uint64(max(u, v))
	index := hi*(hi-1)/2 + lo
	return index / 64, 1 << (index % 64)
}

func (s *pairSet) has(u, v x64.Reg) bool {
	word, bit := locate(u, v)
	if s.sparse {
		return s.table.Get(word, 0)&bit != 0
	}
	return s.bits[word]&bit != 0
}

// add reports whether the pair is new.
func (s *pairSet) add(u, v x64.Reg) bool {
	word, bit := locate(u, v)
	var p *uint64
	if s.sparse {
		p = s.table.Slot(word, 0)
	} else {
		p = &s.bits[word]
	}
	old := *p
	*p |= bit
	return old&bit == 0
}
