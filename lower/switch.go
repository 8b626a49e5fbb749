package lower

import (
	"slices"

	"minijit/internal/ir"
)

// switchLowering turns a Switch into a search tree, balanced by the weights of
// its edges, whose leaves are comparisons, bit tests and jump tables. A Switch
// that remains afterwards is a jump table: its operand is an I64 known to lie
// between zero and its last case.
type switchLowering struct {
	b         *ir.Builder
	x         ir.Value
	fallback  ir.BlockID
	exhausted bool // the default cannot be reached
	arms      []arm
}

// arm is a range of values with its destination.
type arm struct {
	lo, hi int64
	to     ir.BlockID
	weight float32
}

// Limits for the leaves.
const (
	minTableArms  = 5
	maxHolesShare = 12 // entries of a table per arm
	minBitArms    = 3
)

func (s *switchLowering) lower(b *ir.Builder, block ir.BlockID) {
	f := b.F
	term := f.Blocks[block].Term
	s.b, s.x = b, f.Resolve(f.Inst(term).Args[0])
	s.fallback = f.Blocks[block].Succs[0].Block
	s.exhausted = f.Op(f.Blocks[s.fallback].Term) == ir.Unreachable && len(f.Blocks[s.fallback].Insts) == 0
	b.Block, b.Loc = block, f.Inst(term).Loc
	missWeight := s.collectArms(block, term)
	f.RemoveTerminator(block)
	s.search(s.arms, missWeight)
}

// collectArms lists the arms, with destinations that have no phis, and returns
// the weight of the default.
func (s *switchLowering) collectArms(block ir.BlockID, term ir.Value) (missWeight float32) {
	f := s.b.F
	var total float32
	for i, e := range f.Blocks[block].Succs {
		total += e.Weight
		if len(f.Blocks[e.Block].Phis) > 0 {
			f.SplitEdge(block, i)
		}
	}
	succs := f.Blocks[block].Succs
	sharers := make([]float32, len(succs))
	for _, c := range f.Cases(term) {
		sharers[c.Succ]++
	}
	weight := func(succ int32) float32 {
		if total == 0 {
			return 1
		}
		return succs[succ].Weight / max(sharers[succ], 1)
	}
	s.fallback, s.arms = succs[0].Block, s.arms[:0]
	for _, c := range f.Cases(term) {
		a := arm{c.Lo, c.Hi, succs[c.Succ].Block, weight(c.Succ)}
		if n := len(s.arms) - 1; n >= 0 && s.arms[n].to == a.to && s.arms[n].hi+1 == a.lo {
			s.arms[n].hi, s.arms[n].weight = a.hi, s.arms[n].weight+a.weight
		} else {
			s.arms = append(s.arms, a)
		}
	}
	return weight(0)
}

func totalWeight(arms []arm) (sum float32) {
	for _, a := range arms {
		sum += a.weight
	}
	return sum
}

// span returns the distance from the least value of the arms to the greatest.
func span(arms []arm) uint64 { return uint64(arms[len(arms)-1].hi - arms[0].lo) }

// search ends the current block with code that dispatches among arms.
func (s *switchLowering) search(arms []arm, missWeight float32) {
	const dominantShare = 0.7
	if len(arms) == 0 {
		s.b.Jump(s.fallback)
		return
	}
	heaviest := 0
	for i, a := range arms {
		if a.weight > arms[heaviest].weight {
			heaviest = i
		}
	}
	dominant := arms[heaviest].weight > dominantShare*(totalWeight(arms)+missWeight)
	switch {
	case !dominant && len(arms) >= minBitArms && span(arms) < 64 && destinations(arms) <= 2:
		s.testBits(arms, missWeight)
	case dominant || len(arms) < minTableArms:
		a := arms[heaviest]
		s.testArm(a, slices.Delete(arms, heaviest, heaviest+1), missWeight)
	case span(arms)/maxHolesShare < uint64(len(arms)):
		s.jumpThroughTable(arms, missWeight)
	default:
		s.bisect(arms, missWeight)
	}
}

func destinations(arms []arm) int {
	var seen []ir.BlockID
	for _, a := range arms {
		if !slices.Contains(seen, a.to) {
			seen = append(seen, a.to)
		}
	}
	return len(seen)
}

// leaveIf branches to a destination if cond holds, and goes on in a new block.
func (s *switchLowering) leaveIf(cond ir.Value, to ir.BlockID, leaveWeight, stayWeight float32) {
	next := s.b.F.NewBlock()
	s.b.WeightedBranch(cond, to, next, leaveWeight, stayWeight)
	s.b.Block = next
}

func (s *switchLowering) constant(c int64) ir.Value { return s.b.F.Int(s.b.F.Type(s.x), c) }

func (s *switchLowering) testArm(a arm, rest []arm, missWeight float32) {
	b := s.b
	if len(rest) == 0 && s.exhausted {
		b.Jump(a.to)
		return
	}
	var hit ir.Value
	if a.lo == a.hi {
		hit = b.Cmp(ir.Eq, s.x, s.constant(a.lo))
	} else {
		hit = b.Cmp(ir.Ule, b.BinaryInt(ir.Sub, s.x, a.lo), s.constant(a.hi-a.lo))
	}
	s.leaveIf(hit, a.to, a.weight, totalWeight(rest)+missWeight)
	s.search(rest, missWeight)
}

// index returns x - base, after sending values outside the arms to the default.
func (s *switchLowering) index(arms []arm, base int64, missWeight float32) ir.Value {
	index := s.b.BinaryInt(ir.Sub, s.x, base)
	if !s.exhausted {
		outside := s.b.Cmp(ir.Ugt, index, s.constant(arms[len(arms)-1].hi-base))
		s.leaveIf(outside, s.fallback, missWeight/2, totalWeight(arms)+missWeight/2)
	}
	return index
}

func (s *switchLowering) testBits(arms []arm, missWeight float32) {
	b, base := s.b, arms[0].lo
	if base >= 0 && arms[len(arms)-1].hi < 64 {
		base = 0
	}
	bit := s.index(arms, base, missWeight)
	if b.F.Type(bit) == ir.I64 {
		bit = b.Convert(ir.Trunc, ir.I32, bit)
	}
	for len(arms) > 0 {
		to, before := arms[0].to, totalWeight(arms)
		var mask uint64
		arms = slices.DeleteFunc(arms, func(a arm) bool {
			if a.to == to {
				mask |= 2<<(a.hi-base) - 1<<(a.lo-base)
			}
			return a.to == to
		})
		hit := b.BinaryInt(ir.And, b.Binary(ir.LShr, b.F.Int(ir.I64, int64(mask)), bit), 1)
		rest := totalWeight(arms)
		s.leaveIf(hit, to, max(before-rest, 0), rest+missWeight/2)
	}
	b.Jump(s.fallback)
}

func (s *switchLowering) jumpThroughTable(arms []arm, missWeight float32) {
	const maxPadding = 16 // entries worth adding to save the subtraction
	b, base := s.b, arms[0].lo
	if 0 <= base && base <= maxPadding {
		base = 0
	}
	index := s.index(arms, base, missWeight)
	if b.F.Type(index) == ir.I32 {
		index = b.Convert(ir.Zext32, ir.I64, index)
	}
	succs, weights := []ir.BlockID{s.fallback}, []float32{missWeight / 2}
	succOf := map[ir.BlockID]int32{s.fallback: 0}
	cases := make([]ir.Case, len(arms))
	for i, a := range arms {
		succ, seen := succOf[a.to]
		if !seen {
			succ = int32(len(succs))
			succOf[a.to], succs, weights = succ, append(succs, a.to), append(weights, 0)
		}
		weights[succ] += a.weight
		cases[i] = ir.Case{Lo: a.lo - base, Hi: a.hi - base, Succ: succ}
	}
	b.Switch(index, cases, succs)
	for i, weight := range weights {
		b.F.Blocks[b.Block].Succs[i].Weight = weight
	}
}

// bisect splits the arms at the widest gap near the middle, which tends to
// keep dense runs together.
func (s *switchLowering) bisect(arms []arm, missWeight float32) {
	b := s.b
	gap := func(i int) uint64 { return uint64(arms[i].lo - arms[i-1].hi) }
	split := len(arms) / 2
	for i := max(1, len(arms)/8); i < len(arms)-len(arms)/8; i++ {
		if gap(i)/4 > gap(split) {
			split = i
		}
	}
	low, high := arms[:split], arms[split:]
	lowBlock := b.F.NewBlock()
	missWeight /= 2
	s.leaveIf(b.Cmp(ir.Lt, s.x, s.constant(high[0].lo)), lowBlock, totalWeight(low)+missWeight, totalWeight(high)+missWeight)
	s.search(high, missWeight)
	b.Block = lowBlock
	s.search(low, missWeight)
}
