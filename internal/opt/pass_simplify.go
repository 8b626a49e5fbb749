package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/bounds"
	"minijit/internal/util/dense"
)

// simplify makes each instruction simpler where it can. It visits the blocks in
// reverse postorder, so it sees a value before its uses, and does three things:
//
//   - It applies the rules of algebra, which are in the files that end in _arith,
//     _bits, _compare, _float and _memory.
//   - It tracks the range of each integer, from its definition and from the
//     branches that lead to the current block (_conditions).
//   - It reuses an equal value that is sure to have been computed (_numbering).
//
// Each of these gives the others more to do, which is why they are one pass:
//
//	a = x + y;                    a = x + y;
//	if (a > 9)                    if (a > 9)
//	    r = (y + x) * 1 > 0;          r = 1;
//
// Here algebra drops the multiplication, numbering finds that y + x is a, and the
// branch shows that a is positive.
func simplify(u *unit) bool { return u.simplifier.run(u, false) }

type simplifier struct {
	*unit
	dom     *ir.Dominators
	late    bool
	changed bool

	block      ir.BlockID
	info       []valueInfo // by value
	conditions []condition
	numbered   dense.Table[ir.Value] // by hash: the newest of a chain
	pending    []ir.Value
}

// valueInfo is what the sweep has learnt of a value that it kept.
type valueInfo struct {
	fact      bounds.Fact // of an integer, wherever it is used
	kept      bool
	condition int32    // the newest condition on it, or zero
	sameHash  ir.Value // the next older value in its chain
}

// maxRewriteDepth bounds how often the results of rules are rewritten in turn.
const maxRewriteDepth = 8

func (s *simplifier) run(u *unit, late bool) bool {
	s.unit, s.dom, s.late, s.changed = u, u.Dominators(), late, false
	s.info = dense.Zeroed(s.info, len(u.f.Insts))
	s.conditions = append(s.conditions[:0], condition{})
	s.numbered.Reset(u.size / 2)
	for _, b := range u.Order().Blocks {
		s.block, s.b.Block = b, b
		for _, phi := range u.f.Blocks[b].Phis {
			s.visitPhi(phi)
		}
		s.visitFrom(0, 0)
		s.visitTerminator()
	}
	return s.changed
}

// visitFrom takes the current block's instructions from an index on out of its
// list, and puts back those that are still needed.
func (s *simplifier) visitFrom(index, depth int) {
	blk := s.f.Block(s.block)
	start := len(s.pending)
	s.pending = append(s.pending, blk.Insts[index:]...)
	blk.Insts = blk.Insts[:index]
	for i, end := start, len(s.pending); i < end; i++ {
		s.visit(s.pending[i], depth)
	}
	s.pending = s.pending[:start]
}

func (s *simplifier) visit(v ir.Value, depth int) {
	f := s.f
	s.substituteOperands(v)
	same := ir.None
	if depth < maxRewriteDepth {
		emitted, firstNew := len(f.Blocks[s.block].Insts), ir.Value(len(f.Insts))
		same = s.rewrite(v)
		if len(f.Blocks[s.block].Insts) > emitted {
			s.visitFrom(emitted, depth+1)
			f.ResolveArgs(v)
			if same >= firstNew && f.Inst(same).Block == s.block && f.Op(same) != ir.Copy && f.Type(v).IsInt() {
				s.info[same].fact = s.info[same].fact.Intersect(s.transfer(v)) // the old form may show more
			}
		}
	}
	s.info = dense.Extended(s.info, len(f.Insts))
	if same == ir.None {
		same = s.learn(v)
	}
	if same != ir.None {
		f.Replace(v, same)
		s.changed = true
		return
	}
	f.Blocks[s.block].Insts = append(f.Blocks[s.block].Insts, v)
}

// substituteOperands resolves the operands of v and puts constants in place of
// those that the branches leading here have pinned down.
func (s *simplifier) substituteOperands(v ir.Value) {
	for i, arg := range s.f.ResolveArgs(v) {
		if int(arg) >= len(s.info) || s.info[arg].condition == 0 || s.f.Op(v) == ir.Second {
			continue
		}
		if c, ok := s.fact(arg).Constant(); ok {
			constant := s.f.Int(s.f.Type(arg), c)
			s.f.Args(v)[i], s.changed = constant, true
		}
	}
}

// rewrite returns a simpler equivalent of v, or None. It may change v in place.
func (s *simplifier) rewrite(v ir.Value) ir.Value {
	in := s.f.Insts[v]
	s.b.Loc = in.Loc
	same := ir.None
	switch {
	case in.Op.IsVector(), in.Type.IsVector(): // the rules are about scalars
	case in.Op.IsPure() && !isVolatile(&in):
		if same = s.b.Fold(&in); same == ir.None {
			same = s.applyRules(&in)
		}
	case in.Op == ir.Load:
		same = s.loadConstant(&in)
	case in.Op == ir.Store:
		s.simplifyStore(&in)
	}
	if same == ir.None && in != s.f.Insts[v] {
		s.f.Insts[v], s.changed = in, true
	}
	return same
}

// learn records the facts about v and its number. It returns an equivalent
// value if either turns one up.
func (s *simplifier) learn(v ir.Value) ir.Value {
	in := s.f.Inst(v)
	if in.Type.IsInt() {
		s.info[v].fact = s.transfer(v)
		if c, ok := s.info[v].fact.Constant(); ok {
			return s.f.Int(in.Type, c)
		}
	}
	s.info[v].kept = true
	return s.number(v)
}

// transfer returns what the operands of the integer v show about it.
func (s *simplifier) transfer(v ir.Value) bounds.Fact {
	var operands [3]bounds.Fact
	if s.f.Op(v).IsPure() {
		for i, arg := range s.f.Args(v) {
			operands[i] = s.fact(arg)
		}
	}
	return bounds.Transfer(s.f.Inst(v), &operands)
}

func (s *simplifier) visitPhi(phi ir.Value) {
	f := s.f
	args := f.ResolveArgs(phi)
	same := args[0]
	if slices.ContainsFunc(args, func(arg ir.Value) bool { return arg != same }) {
		same = s.number(phi)
	}
	if same != ir.None {
		f.Replace(phi, same)
		s.changed = true
		return
	}
	if f.Type(phi).IsInt() {
		s.info[phi].fact = s.phiFact(phi)
	}
	s.info[phi].kept = true
}

// phiFact merges the facts about the operands of phi. Those that come round a
// loop have not been visited, so only their shape is considered.
func (s *simplifier) phiFact(phi ir.Value) bounds.Fact {
	const lookAhead = 2
	f, preds := s.f, s.f.Blocks[s.block].Preds
	all := bounds.Any(f.Type(phi))
	merged := bounds.Fact{Lo: all.Hi, Hi: all.Lo}
	for i, arg := range f.Args(phi) {
		if !s.Order().Retreats(preds[i].Block, s.block) {
			merged = merged.Union(s.factIn(arg, preds[i].Block))
			continue
		}
		rises, falls, relative := s.drift(arg, phi, lookAhead+1)
		if !relative {
			merged = merged.Union(bounds.Of(f, arg, lookAhead))
		}
		if relative && rises {
			merged.Hi, merged.Bits = all.Hi, -1
		}
		if relative && falls {
			merged.Lo, merged.Bits = all.Lo, -1
		}
	}
	return all.Intersect(merged)
}

// drift reports whether v is phi plus constants, without overflow, and in
// which directions it may then differ from phi.
func (s *simplifier) drift(v, phi ir.Value, depth int) (rises, falls, ok bool) {
	const maxMerged = 4
	f := s.f
	v = f.Resolve(v)
	if v == phi || depth == 0 {
		return false, false, v == phi
	}
	if x, c, isStep := matchStep(f, v); isStep {
		rises, falls, ok = s.drift(x, phi, depth-1)
		return rises || c > 0, falls || c < 0, ok
	}
	if f.Op(v) != ir.Phi || len(f.Args(v)) > maxMerged || f.Inst(v).Block == s.block {
		return false, false, false
	}
	for _, arg := range f.Args(v) {
		up, down, relative := s.drift(arg, phi, depth-1)
		if !relative {
			return false, false, false
		}
		rises, falls = rises || up, falls || down
	}
	return rises, falls, true
}

// matchStep returns x and c if v is x + c for a small constant c, and is
// promised not to overflow.
func matchStep(f *ir.Func, v ir.Value) (x ir.Value, c int64, ok bool) {
	x, c, ok = f.Match(v, ir.Add)
	return x, c, ok && f.Inst(v).Flags&ir.NoWrap != 0 && bounds.Exactly(c).IsStep()
}

// visitTerminator makes the condition of a branch a comparison, and records
// what holds in the successors.
func (s *simplifier) visitTerminator() {
	f := s.f
	term := f.Blocks[s.block].Term
	s.substituteOperands(term)
	if cond := f.Inst(term).Args[0]; f.Op(term) == ir.Branch && f.Op(cond) != ir.Cmp {
		emitted := len(f.Blocks[s.block].Insts)
		cond = s.atEnd(s.block).Cmp(ir.Ne, cond, f.Zero(f.Type(cond)))
		s.visitFrom(emitted, 0)
		f.Inst(term).Args[0], s.changed = cond, true
		s.substituteOperands(term)
	}
	switch f.Op(term) {
	case ir.Branch:
		s.assumeBranch(term)
	case ir.Switch:
		s.assumeSwitch(term)
	}
}
