package opt

import (
	"minijit/internal/ir"
	"minijit/internal/opt/bounds"
)

// condition is what a branch has shown of a value: in the blocks that block
// dominates, the value obeys fact and stands in a relation to other.
type condition struct {
	block    ir.BlockID
	fact     bounds.Fact
	relation ir.Cond
	other    ir.Value // or None
	older    int32    // the previous condition on the same value
}

// maxConditions bounds how many conditions on one value are consulted.
const maxConditions = 8

// fact returns what is known of v at the current instruction.
func (s *simplifier) fact(v ir.Value) bounds.Fact { return s.factIn(v, s.block) }

// factIn returns what is known of v in block b.
func (s *simplifier) factIn(v ir.Value, b ir.BlockID) bounds.Fact {
	if !s.f.Type(v).IsInt() {
		return bounds.Any(ir.I64)
	}
	if int(v) >= len(s.info) || !s.info[v].kept {
		return bounds.Of(s.f, v, 1)
	}
	for i, n := s.info[v].condition, 0; i != 0 && n < maxConditions; i, n = s.conditions[i].older, n+1 {
		if c := &s.conditions[i]; s.dom.Dominates(c.block, b) {
			return c.fact
		}
	}
	return s.info[v].fact
}

// decide returns the outcome of comparing two integers here, if it is known.
func (s *simplifier) decide(relation ir.Cond, x, y ir.Value) (holds, known bool) {
	if holds, known = bounds.Decide(relation, s.fact(x), s.fact(y)); known || int(x) >= len(s.info) {
		return holds, known
	}
	for i, n := s.info[x].condition, 0; i != 0 && n < maxConditions; i, n = s.conditions[i].older, n+1 {
		if c := &s.conditions[i]; c.other == y && s.dom.Dominates(c.block, s.block) {
			if holds, known = bounds.Implies(c.relation, relation); known {
				break
			}
		}
	}
	return holds, known
}

func (s *simplifier) record(v ir.Value, c condition) {
	if s.f.Op(v).IsFloating() {
		return
	}
	c.older = s.info[v].condition
	s.info[v].condition = int32(len(s.conditions))
	s.conditions = append(s.conditions, c)
}

func (s *simplifier) assumeBranch(term ir.Value) {
	cond := s.f.Inst(term).Args[0]
	cmp := s.f.Insts[cond]
	if cmp.Op != ir.Cmp {
		return
	}
	for i, e := range s.f.Blocks[s.block].Succs {
		if len(s.f.Blocks[e.Block].Preds) > 1 {
			continue
		}
		s.record(cond, condition{block: e.Block, fact: bounds.Exactly(int64(1 - i))})
		x, y, relation := cmp.Args[0], cmp.Args[1], cmp.Cond()
		if !s.f.Type(x).IsInt() {
			continue
		}
		if i == 1 {
			relation = relation.Negate(ir.I64)
		}
		s.assume(e.Block, relation, x, y)
		s.assume(e.Block, relation.Swap(), y, x)
		if z, mask, ok := s.f.Match(x, ir.And); ok && relation == ir.Eq && s.f.IsInt(y, 0) {
			cleared := bounds.Any(s.f.Type(z))
			cleared.Bits = ^mask
			s.record(z, condition{block: e.Block, fact: s.fact(z).Intersect(cleared)})
		}
	}
}

// assume records that x stands in a relation to y in b.
func (s *simplifier) assume(b ir.BlockID, relation ir.Cond, x, y ir.Value) {
	s.record(x, condition{block: b, fact: s.fact(x).Assume(relation, s.fact(y)), relation: relation, other: y})
}

// assumeSwitch resolves a switch whose operand is confined to one case. It
// records nothing: hundreds of cases would crowd out every other condition.
func (s *simplifier) assumeSwitch(term ir.Value) {
	x := s.f.Inst(term).Args[0]
	fact := s.fact(x)
	if s.f.Op(x) == ir.Const {
		return
	}
	for _, c := range s.f.Cases(term) {
		if c.Lo <= fact.Hi && fact.Lo <= c.Hi && !fact.Within(c.Lo, c.Hi) {
			return
		}
	}
	sample := s.f.Int(s.f.Type(x), fact.Lo)
	s.f.Inst(term).Args[0], s.changed = sample, true
}
