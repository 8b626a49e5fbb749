package vectorize

import (
	"slices"

	"minijit/internal/ir"
)

// state is a phi of the loop's header.
type state struct {
	phi, init, next ir.Value
	role            role

	// A reduced or delayed state has a vector that the vector loop carries.
	slot     int // among the values carried
	lane     ir.Lane
	unsigned bool // narrow lanes are extended with zeros
}

// role is how a state gets from one iteration to the next.
type role uint8

const (
	stepped role = iota // an induction variable
	// cached holds what is at an invariant address, and is loaded again after
	// stores that may change that. Those of the vector loop never do.
	cached
	delayed // a value of the iteration before, which does not depend on the phi
	reduced // anything else has to be a reduction
)

func (z *Vectorizer) stateOf(phi ir.Value) *state {
	if i := slices.IndexFunc(z.states, func(s state) bool { return s.phi == phi }); i >= 0 {
		return &z.states[i]
	}
	return nil
}

func (z *Vectorizer) classifyPhis() {
	z.states = z.states[:0]
	for _, phi := range z.f.Blocks[z.loop.Header].Phis {
		s := state{phi: phi, role: reduced}
		s.init, s.next = z.incoming(&z.loop, phi)
		switch {
		case z.loop.VarOf(phi) != nil:
			s.role = stepped
		case z.nested:
		case z.isFresh(s.init) && z.reloads(&s, s.next, maxReloadDepth):
			s.role = cached
		case !z.dependsOn(s.next, phi):
			s.role = delayed
		}
		z.states = append(z.states, s)
	}
}

// isFresh reports whether v is a load whose memory is unchanged when the loop starts.
func (z *Vectorizer) isFresh(v ir.Value) bool {
	f, insts := z.f, z.f.Blocks[z.loop.Preheader].Insts
	i := slices.Index(insts, v)
	writes := func(v ir.Value) bool { return f.Op(v).WritesMemory() || f.Inst(v).HasEffect() }
	return i >= 0 && f.Op(v) == ir.Load && !slices.ContainsFunc(insts[i:], writes)
}

const maxReloadDepth = 3

// reloads reports whether v is the phi of s, or repeats the load that it starts as.
func (z *Vectorizer) reloads(s *state, v ir.Value, depth int) bool {
	in, first := z.f.Inst(v), z.f.Inst(s.init)
	switch {
	case v == s.phi:
		return true
	case z.loop.Invariant(v):
		return false
	case in.Op == ir.Load:
		return in.Args == first.Args && in.Width == first.Width && first.CanStandFor(in)
	case in.Op != ir.Phi || in.Block == z.loop.Header || depth == 0:
		return false
	}
	return !slices.ContainsFunc(z.f.Args(v), func(arg ir.Value) bool { return !z.reloads(s, arg, depth-1) })
}

// dependsOn reports whether v is computed from phi within an iteration.
func (z *Vectorizer) dependsOn(v, phi ir.Value) bool {
	var buffer [32]ir.Value
	derived := append(buffer[:0], phi)
	isDerived := func(arg ir.Value) bool { return slices.Contains(derived, arg) }
	for _, b := range z.loop.Blocks {
		for w := range z.f.Values(b) {
			if (b != z.loop.Header || z.f.Op(w) != ir.Phi) && slices.ContainsFunc(z.f.Args(w), isDerived) {
				derived = append(derived, w)
			}
		}
	}
	return isDerived(v)
}

// delay plans a delayed state: the lanes of its next value, one iteration late.
func (z *Vectorizer) delay(s *state) nodeID {
	if s.lane = z.f.Type(s.phi).Lane(); z.f.Type(s.phi).IsInt() {
		s.lane, s.unsigned = z.holding(ir.Lane8, s.phi, s.phi)
	}
	return z.once(int32(s.phi), wantDelayed, s.lane, func() nodeID {
		current := z.value(s.next, s.lane)
		return z.binary(ir.VWindow, z.add(node{kind: previous, lane: s.lane, args: [3]nodeID{current}, scalar: s.phi}), current)
	})
}

// initialVector emits what the vector loop starts with for a state.
func (z *Vectorizer) initialVector(s *state) ir.Value {
	if r := z.reductionOf(s.phi); r != nil {
		return splat(&z.b, z.accumulatorType(r), z.long(r.identity()))
	}
	return splat(&z.b, ir.VectorOf(s.lane, z.lanes), s.init)
}

// finalValue emits the value of a state after done iterations, given its vector.
func (z *Vectorizer) finalValue(s *state, done, vector ir.Value) ir.Value {
	switch {
	case s.role == stepped:
		return z.loop.VarOf(s.phi).After(&z.b, done)
	case s.role == cached:
		return s.init
	case s.role == reduced:
		return z.total(z.reductionOf(s.phi), vector)
	case z.direction > 0:
		vector = z.b.Unary(ir.VReverse, vector)
	}
	return z.firstLane(s, vector)
}

// firstLane emits lane 0 of a state's vector as a value of the phi's type.
func (z *Vectorizer) firstLane(s *state, vector ir.Value) ir.Value {
	b, t, lane := &z.b, z.f.Type(s.phi), z.f.Type(vector).Lane()
	x := b.Convert(ir.VFirst, lane.Int().Scalar(), vector)
	switch {
	case lane < ir.Lane32 && s.unsigned:
		x = b.BinaryInt(ir.And, x, 1<<lane.Bits()-1)
	case lane == ir.Lane8:
		x = b.Unary(ir.Sext8, x)
	case lane == ir.Lane16:
		x = b.Unary(ir.Sext16, x)
	}
	switch {
	case z.f.Type(x) == t:
		return x
	case t.IsFloat():
		return b.Convert(ir.Bitcast, t, x)
	case t == ir.I32:
		return b.Convert(ir.Trunc, t, x)
	case s.unsigned:
		return b.Convert(ir.Zext32, t, x)
	}
	return b.Convert(ir.Sext32, t, x)
}
