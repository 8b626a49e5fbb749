package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/bounds"
)

// mergeRangeTests makes one branch of several that compare the same integer with
// constants. A range becomes one unsigned comparison, and a set of nearby values
// becomes a test of one bit in a mask:
//
//	'0' <= c && c <= '9'             (unsigned)(c - '0') <= 9
//	x == 1 || x == 3 || x == 4       ((unsigned)x < 64) & (0b11010 >> x)
func mergeRangeTests(u *unit) bool {
	changed := false
	for _, b := range u.Order().Blocks {
		changed = u.mergeEqualityTests(b) || changed
	}
	for _, b := range slices.Backward(u.Order().Blocks) {
		for i := range u.f.Blocks[b].Succs {
			if u.mergeRangeTest(b, i) {
				changed = true
				break
			}
		}
	}
	return changed
}

// limitOnEdge returns the integer that the branch of b compares with a constant,
// and the values for which it takes successor i, if those are a half of the signed range.
func limitOnEdge(f *ir.Func, b ir.BlockID, i int) (x ir.Value, taken bounds.Fact) {
	term := f.Inst(f.Blocks[b].Term)
	if term.Op != ir.Branch || f.Op(term.Args[0]) != ir.Cmp {
		return ir.None, taken
	}
	x = f.Inst(term.Args[0]).Args[0]
	relation, other := relationOnEdge(f, ir.Edge{Block: b, Index: int32(i)}, x)
	limit, constant := f.IntConst(other)
	if !constant || relation < ir.Lt || relation > ir.Ge {
		return ir.None, taken
	}
	all := bounds.Any(f.Type(x))
	if _, settled := bounds.Decide(relation, all, bounds.Exactly(limit)); settled {
		return ir.None, taken
	}
	return x, all.Assume(relation, bounds.Exactly(limit))
}

// mergeRangeTest merges the test in b with that in its successor i.
func (u *unit) mergeRangeTest(b ir.BlockID, i int) bool {
	f := u.f
	x, first := limitOnEdge(f, b, i)
	if x == ir.None {
		return false
	}
	next, out := f.Blocks[b].Succs[i].Block, f.Blocks[b].Succs[1-i]
	blk := f.Block(next)
	j := slices.IndexFunc(blk.Succs, func(e ir.Edge) bool { return e.Block != out.Block })
	if !onlyTests(f, blk) || j < 0 {
		return false
	}
	y, second := limitOnEdge(f, next, j)
	lo, hi := max(first.Lo, second.Lo), min(first.Hi, second.Hi)
	if y != x || lo > hi {
		return false
	}
	if !equivalentEdges(f, out, blk.Succs[1-j]) {
		return false
	}
	relation := ir.Ule
	if j == 1 {
		relation = ir.Ugt
	}
	build := u.atEnd(next)
	within := build.Cmp(relation, build.BinaryInt(ir.Sub, x, lo), f.Int(f.Type(x), hi-lo))
	f.Inst(blk.Term).Args[0] = within
	skipTest(f, b, i, 1-j)
	return true
}

// onlyTests reports whether blk has one way in and does nothing but compare and branch.
func onlyTests(f *ir.Func, blk *ir.Block) bool {
	term := f.Inst(blk.Term)
	return len(blk.Preds) == 1 && len(blk.Phis) == 0 && len(blk.Insts) == 1 &&
		term.Op == ir.Branch && term.Args[0] == blk.Insts[0] && f.Op(term.Args[0]) == ir.Cmp
}

// skipTest makes b always go on to its successor i, which has taken over its
// test and leaves by its own successor out where b would have left.
func skipTest(f *ir.Func, b ir.BlockID, i, out int) {
	from := f.Blocks[b].Succs
	if to := f.Blocks[from[i].Block].Succs; from[i].Weight > 0 {
		to[out].Weight += from[1-i].Weight / from[i].Weight * (to[0].Weight + to[1].Weight)
	}
	f.KeepSucc(b, i)
}

// equalityTest is a branch that takes the successor hit if x is c.
type equalityTest struct {
	block ir.BlockID
	x     ir.Value
	c     int64
	hit   int
}

func equalityTestOf(f *ir.Func, b ir.BlockID) (test equalityTest, ok bool) {
	term := f.Inst(f.Blocks[b].Term)
	cmp := f.Inst(term.Args[0])
	if term.Op != ir.Branch || cmp.Op != ir.Cmp || cmp.Cond() != ir.Eq && cmp.Cond() != ir.Ne {
		return test, false
	}
	test = equalityTest{block: b, x: cmp.Args[0]}
	if cmp.Cond() == ir.Ne {
		test.hit = 1
	}
	test.c, ok = f.IntConst(cmp.Args[1])
	return test, ok
}

// mergeEqualityTests merges the chain of tests that starts in b.
func (u *unit) mergeEqualityTests(b ir.BlockID) bool {
	const leastTests, maskBits = 3, 64
	f := u.f
	first, ok := equalityTestOf(f, b)
	if !ok {
		return false
	}
	var buffer [16]equalityTest
	chain, last, lo, hi := append(buffer[:0], first), first, first.c, first.c
	for len(chain) < len(buffer) {
		at := f.Blocks[last.block].Succs[1-last.hit].Block
		next, ok := equalityTestOf(f, at)
		if !ok || !onlyTests(f, f.Block(at)) || next.x != first.x || uint64(max(hi, next.c)-min(lo, next.c)) >= maskBits ||
			!equivalentEdges(f, f.Blocks[b].Succs[first.hit], f.Blocks[at].Succs[next.hit]) {
			break
		}
		chain, last, lo, hi = append(chain, next), next, min(lo, next.c), max(hi, next.c)
	}
	if len(chain) < leastTests {
		return false
	}
	if 0 <= lo && hi < maskBits {
		lo = 0
	}
	mask := int64(0)
	for i, test := range chain {
		if mask |= 1 << (test.c - lo); test != last {
			skipTest(f, test.block, 1-test.hit, chain[i+1].hit)
		}
	}
	relation := f.Inst(f.Inst(f.Blocks[last.block].Term).Args[0]).Cond().Negate(ir.I32)
	build := u.atEnd(last.block)
	cond := build.Cmp(relation, isMember(build, build.BinaryInt(ir.Sub, first.x, lo), mask), f.Zero(ir.I32))
	f.Inst(f.Blocks[last.block].Term).Args[0] = cond
	return true
}

// isMember returns 1 if x is the number of a bit that is set in mask, else 0.
func isMember(b *ir.Builder, x ir.Value, mask int64) ir.Value {
	f := b.F
	inRange := b.Cmp(ir.Ult, x, f.Int(f.Type(x), 64))
	if f.Type(x) == ir.I64 {
		x = b.Convert(ir.Trunc, ir.I32, x)
	}
	return b.Binary(ir.And, inRange, b.Convert(ir.Trunc, ir.I32, b.Binary(ir.LShr, f.Int(ir.I64, mask), x)))
}
