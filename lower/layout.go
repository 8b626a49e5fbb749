package lower

import (
	"cmp"
	"slices"

	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// layout decides the order of the blocks. Optimised code gets the bottom-up
// chaining of Pettis and Hansen, "Profile Guided Code Positioning": the
// heaviest edges become fall-throughs first.
type layout struct {
	order  []x64.BlockID
	places []blockPlace // by block
	edges  []weightedEdge
	heads  []x64.BlockID
}

type blockPlace struct {
	// target is where a jump to the block really goes: past empty blocks.
	target x64.BlockID
	// next is its successor in its chain; otherEnd, at either end of a chain,
	// is the block at the other.
	next, otherEnd x64.BlockID
	hasPrevious    bool
	rank           int32   // position in order
	jumpedBack     float32 // how often a later block jumps to it
}

const noBlock x64.BlockID = -1

type weightedEdge struct {
	from, to x64.BlockID
	weight   float32
}

func (fi *Finisher) arrange(optimise bool) {
	fi.skipEmptyBlocks()
	fi.order = fi.order[:0]
	for b, place := range fi.places {
		if place.target == x64.BlockID(b) {
			fi.order = append(fi.order, place.target)
		}
	}
	if optimise {
		fi.chain()
		fi.orderChains()
		fi.findLoopTops()
	}
}

func (fi *Finisher) skipEmptyBlocks() {
	m := fi.m
	fi.places = dense.Zeroed(fi.places, len(m.Blocks))
	for i := range fi.places {
		b := x64.BlockID(i)
		fi.places[b] = blockPlace{target: b, next: noBlock, otherEnd: b}
	}
	for b := x64.BlockID(len(m.Blocks) - 1); b > 0; b-- {
		if fi.isEmpty(b) {
			if to := fi.target(m.Blocks[b].Succs[0]); to != b {
				fi.places[b].target = to
			}
		}
	}
}

func (fi *Finisher) isEmpty(b x64.BlockID) bool {
	code := fi.m.Code(b)
	for i := range code {
		if op := code[i].Op; op != x64.Nop && op != x64.Jmp {
			return false
		}
	}
	return !fi.startsFrame(b) && !fi.endsWithFrame(b)
}

func (l *layout) target(b x64.BlockID) x64.BlockID {
	for l.places[b].target != b {
		b = l.places[b].target
	}
	return b
}

// edgeFreq returns how often b goes to a successor. No edge is critical, so
// one of the two has no other edge on that side.
func (fi *Finisher) edgeFreq(b, succ x64.BlockID) float32 {
	if blk := &fi.m.Blocks[b]; len(blk.Succs) == 1 {
		return blk.Freq
	}
	return fi.m.Blocks[succ].Freq
}

func (fi *Finisher) chain() {
	const (
		// Falling through saves a block with one successor a whole instruction.
		jumpBonus = 1.02
		// Between equals, a loop is best closed by its own back edge.
		backPenalty = 0.97
	)
	fi.edges = fi.edges[:0]
	for _, b := range fi.order {
		succs := fi.m.Blocks[b].Succs
		if fi.terminatorOf(b).Op == x64.JmpTable {
			continue
		}
		for _, succ := range succs {
			e := weightedEdge{b, fi.target(succ), fi.edgeFreq(b, succ)}
			if len(succs) == 1 {
				e.weight *= jumpBonus
			} else if e.to <= b {
				e.weight *= backPenalty
			}
			fi.edges = append(fi.edges, e)
		}
	}
	slices.SortStableFunc(fi.edges, func(a, b weightedEdge) int { return cmp.Compare(b.weight, a.weight) })
	for _, e := range fi.edges {
		from, to := &fi.places[e.from], &fi.places[e.to]
		if from.next != noBlock || to.hasPrevious || from.otherEnd == e.to {
			continue
		}
		head, tail := from.otherEnd, to.otherEnd
		from.next, to.hasPrevious = e.to, true
		fi.places[head].otherEnd, fi.places[tail].otherEnd = tail, head
	}
}

// orderChains keeps the chains in the order of their heads, but puts those
// that hardly ever run last.
func (fi *Finisher) orderChains() {
	const coldFreq = 0.01
	fi.heads = fi.heads[:0]
	for _, b := range fi.order {
		if !fi.places[b].hasPrevious {
			fi.heads = append(fi.heads, b)
		}
	}
	fi.order = fi.order[:0]
	for _, cold := range [...]bool{false, true} {
		for _, head := range fi.heads {
			var peak float32
			for b := head; b != noBlock; b = fi.places[b].next {
				peak = max(peak, fi.m.Blocks[b].Freq)
			}
			for b := head; b != noBlock && cold == (peak < coldFreq); b = fi.places[b].next {
				fi.places[b].rank = int32(len(fi.order))
				fi.order = append(fi.order, b)
			}
		}
	}
}

func (fi *Finisher) findLoopTops() {
	for _, b := range fi.order {
		for _, succ := range fi.m.Blocks[b].Succs {
			if to := &fi.places[fi.target(succ)]; to.rank <= fi.places[b].rank && fi.terminatorOf(b).Op != x64.JmpTable {
				to.jumpedBack += fi.edgeFreq(b, succ)
			}
		}
	}
}

// alignment returns what the address of b should be a multiple of, or zero.
// The top of a hot loop is aligned, if the padding is seldom run through.
func (fi *Finisher) alignment(b x64.BlockID) int32 {
	const minFreq, minShare, loopAlignment = 4, 0.75, 32
	switch place := &fi.places[b]; {
	case place.jumpedBack < minFreq:
		return 0
	case place.hasPrevious && fi.m.Blocks[fi.order[place.rank-1]].Loop == fi.m.Blocks[b].Loop:
		return 0 // the padding would lie within the loop
	case place.jumpedBack >= minShare*fi.m.Blocks[b].Freq:
		return loopAlignment
	case !place.hasPrevious:
		return loopAlignment / 2
	}
	return 0
}

func (fi *Finisher) terminatorOf(b x64.BlockID) *x64.Inst { return &fi.m.Insts[fi.m.Blocks[b].End-1] }
