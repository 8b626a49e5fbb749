package tier

import (
	"minijit/internal/ir"
	"minijit/internal/util/round"
)

// Profile says where one function's counters are and what they mean.
type Profile struct {
	// Base is the address of the counters, which are 64-bit words. It is for
	// those who read them: the code names them by a symbol.
	Base uintptr
	// Points are the places with a countdown. Point 0 is the function's entry.
	Points []Point

	branches []branchCounters
	calls    []callCounters
	words    int
	// buffer is the slot through which live values reach a resumed function.
	buffer      ir.SlotID
	slotOffsets []int64 // relative to the buffer
}

// Point is a place where a function can move to tier 2.
type Point struct {
	Block ir.BlockID
	live  []ir.Value // at a loop header, in the order of the buffer
}

// branchCounters says that the counts of a block's edges start at a word.
type branchCounters struct {
	block ir.BlockID
	first int32
}

// callCounters locates three words for an indirect call.
type callCounters struct {
	call  ir.Value
	first int32
}

const (
	lastTarget = iota
	repeats    // calls with the same target as the one before
	totalCalls
	wordsPerCall
)

// Words returns the number of counters. They start with a [Countdown] for each point.
func (p *Profile) Words() int { return p.words }

// Address returns the address of a counter.
func (p *Profile) Address(word int) uintptr { return p.Base + uintptr(wordOffset(word)) }

func wordOffset(word int) int64 { return 8 * int64(word) }

// SetFrame records where the back end put the slots of the instrumented f.
func (p *Profile) SetFrame(f *ir.Func, offset func(ir.SlotID) int64) {
	if len(p.Points) == 1 {
		return
	}
	p.slotOffsets = make([]int64, len(f.Slots))
	for slot := range p.slotOffsets {
		p.slotOffsets[slot] = offset(ir.SlotID(slot)) - offset(p.buffer)
	}
}

// Weigh gives the edges of a fresh build of the function their counts as
// weights. A branch that ran too few times to tell keeps the weights it has.
func (p *Profile) Weigh(f *ir.Func, counters []uint64) {
	const minSamples = 8
	for _, branch := range p.branches {
		blk := f.Block(branch.block)
		counts := counters[branch.first:][:len(blk.Succs)]
		var total uint64
		for _, n := range counts {
			total += n
		}
		if total >= minSamples {
			blk.SetCounts(counts)
		}
	}
}

// LikelyTarget returns the address that an indirect call nearly always went to.
func (p *Profile) LikelyTarget(call ir.Value, counters []uint64) (target uintptr, ok bool) {
	const minSamples, maxMissShare = 16, 10
	for _, c := range p.calls {
		if words := counters[c.first:]; c.call == call {
			total := words[totalCalls]
			return uintptr(words[lastTarget]), total >= minSamples && (total-words[repeats])*maxMissShare <= total
		}
	}
	return 0, false
}

// pointAt returns the point at a loop header.
func (p *Profile) pointAt(header ir.BlockID) (point int, ok bool) {
	for i := range p.Points {
		if p.Points[i].Block == header {
			return i, true
		}
	}
	return 0, false
}

// bufferLayout returns the offset of the next value in the buffer, which is of
// type t, and the offset after it.
func bufferLayout(offset int64, t ir.Type) (at, next int64) {
	return offset, offset + round.Up(int64(t.Size()), 8)
}
