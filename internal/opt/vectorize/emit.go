package vectorize

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// emitter is the state of the last phase.
type emitter struct {
	b          ir.Builder
	count      ir.Value // of the iterations that the vector loop may do
	innerCount ir.Value
	liveOut    []operand
	vectors    []ir.Value // by node and part
}

// operand is operand number index of user.
type operand struct {
	user  ir.Value
	index int
}

// merge is a block where paths meet, with a phi for each value that they bring.
type merge struct {
	block ir.BlockID
	phis  []ir.Value
}

// newMerge makes a block with phis of the same types as some values.
func (z *Vectorizer) newMerge(like []ir.Value) *merge {
	m := &merge{block: z.f.NewBlock()}
	for _, v := range like {
		m.phis = append(m.phis, z.f.NewPhi(m.block, z.f.Type(v)))
	}
	return m
}

func (z *Vectorizer) bring(m *merge, values []ir.Value) {
	for i, phi := range m.phis {
		z.f.AddArg(phi, values[i])
	}
}

// enter jumps to m and goes on there.
func (z *Vectorizer) enter(m *merge, values []ir.Value) {
	z.b.Jump(m.block)
	z.bring(m, values)
	z.b.Block = m.block
}

// continueIf goes on in a new block if cond holds, for which these are the odds,
// and otherwise takes values to m. Both edges are made even for a constant.
func (z *Vectorizer) continueIf(cond ir.Value, odds float64, m *merge, values []ir.Value) {
	f, from, next := z.f, z.b.Block, z.f.NewBlock()
	f.Blocks[from].Term = f.NewValue(ir.Inst{Op: ir.Branch, Block: from, Loc: z.b.Loc, Args: [3]ir.Value{cond}})
	f.AddEdge(from, next, float32(odds))
	f.AddEdge(from, m.block, 1)
	z.bring(m, values)
	z.b.Block = next
}

// repeatUntil closes a loop that runs about trips times, until the first of the
// values that it brings to its header equals end.
func (z *Vectorizer) repeatUntil(header *merge, next []ir.Value, end ir.Value, trips float64) {
	z.continueIf(z.b.Cmp(ir.Eq, next[0], end), 1/max(trips-1, 0.5), header, next)
}

func (z *Vectorizer) long(x int64) ir.Value { return z.f.Int(ir.I64, x) }

// emit puts the guard and the vector loops on the edge into the original loop.
func (z *Vectorizer) emit() {
	f, b, loop := z.f, &z.b, &z.loop
	mayFinish := z.findLiveOut() && !slices.ContainsFunc(z.accesses, func(a access) bool { return a.padded })
	var initial []ir.Value
	for _, s := range z.states {
		initial = append(initial, s.init)
	}
	*b = ir.Builder{F: f, Block: loop.Preheader, Loc: f.Inst(f.Blocks[loop.Latch].Term).Loc}
	if z.count = loop.test.BackEdges(b); mayFinish {
		z.count = b.BinaryInt(ir.Add, z.count, 1)
	}
	if z.nested {
		z.innerCount = b.BinaryInt(ir.Add, z.inner.test.BackEdges(b), 1)
	}

	scalar := &merge{block: f.SplitBlock(b.Block, len(f.Blocks[b.Block].Insts))}
	entry := f.Blocks[scalar.block].Succs[0].Index
	for _, s := range z.states {
		resumed := f.NewPhi(scalar.block, f.Type(s.phi))
		scalar.phis, f.Args(s.phi)[entry] = append(scalar.phis, resumed), resumed
	}
	z.guard(scalar, initial)
	done, reached := z.emitLoops()
	if mayFinish {
		z.finishIfDone(done, reached)
	}
	z.enter(scalar, reached)

	succs := f.Blocks[loop.Latch].Succs
	succs[loop.test.Exit].Weight, succs[1-loop.test.Exit].Weight = 1, float32(z.lanes)/2
}

// findLiveOut lists the uses after the loop of what it computes. It reports
// whether the vector loop knows all of those values: if not, it leaves the last
// iteration to the original.
func (z *Vectorizer) findLiveOut() (known bool) {
	f := z.f
	z.liveOut = z.liveOut[:0]
	for b := range ir.BlockID(len(f.Blocks)) {
		if z.loop.Contains(b) {
			continue
		}
		for v := range f.Values(b) {
			for i, arg := range f.Args(v) {
				if z.loop.Invariant(arg) {
					continue
				}
				if z.phiFedBy(arg) < 0 {
					return false
				}
				z.liveOut = append(z.liveOut, operand{v, i})
			}
		}
	}
	return true
}

// phiFedBy returns the index of a phi of the header that next comes round to, or -1.
func (z *Vectorizer) phiFedBy(next ir.Value) int {
	return slices.IndexFunc(z.states, func(s state) bool { return s.next == next })
}

// finishIfDone goes round the original loop if no iteration is left. reached
// holds the values that its phis would start with.
func (z *Vectorizer) finishIfDone(done ir.Value, reached []ir.Value) {
	f := z.f
	exit := &merge{block: f.SplitEdge(z.loop.Latch, z.loop.test.Exit)}
	for _, s := range z.states {
		final := f.NewPhi(exit.block, f.Type(s.phi))
		f.AddArg(final, s.next)
		exit.phis = append(exit.phis, final)
	}
	for _, use := range z.liveOut {
		arg := &f.Args(use.user)[use.index]
		*arg = exit.phis[z.phiFedBy(*arg)]
	}
	z.continueIf(z.b.Cmp(ir.Ne, done, z.count), 1, exit, reached)
}

// emitLoops emits the vector loops. It returns how many iterations they did, and
// what the phis of the original are after those.
func (z *Vectorizer) emitLoops() (done ir.Value, reached []ir.Value) {
	carried := []ir.Value{z.long(0)} // the index, and then the vectors of the states
	for i := range z.states {
		if s := &z.states[i]; s.role == reduced || s.role == delayed {
			s.slot, carried = len(carried), append(carried, z.initialVector(s))
		}
	}
	trips := z.loop.trips
	if z.parts > 1 {
		carried, trips = z.emitLoop(carried, z.parts, trips), float64(z.lanes*z.parts)/2
	}
	carried = z.emitLoop(carried, 1, trips)
	done = z.b.BinaryInt(ir.Mul, carried[0], z.direction)
	for i := range z.states {
		reached = append(reached, z.finalValue(&z.states[i], done, carried[z.states[i].slot]))
	}
	return done, reached
}

// emitLoop emits a loop that works on some vectors side by side, for about trips
// iterations of the original, and returns the values that it carries.
func (z *Vectorizer) emitLoop(carried []ir.Value, parts int, trips float64) []ir.Value {
	b, step := &z.b, int64(z.lanes*parts)
	end := b.BinaryInt(ir.Mul, b.BinaryInt(ir.And, z.count, -step), z.direction)
	header, exit := z.newMerge(carried), z.newMerge(carried)
	if z.parts > 1 {
		z.continueIf(b.Cmp(ir.Ne, carried[0], end), trips/float64(step), exit, carried)
	}
	body := bodyEmitter{Vectorizer: z, parts: parts, preheader: b.Block, first: carried[0], header: header, exit: exit}
	z.enter(header, carried)
	z.vectors = dense.Zeroed(z.vectors, len(z.nodes)*parts)
	next := body.emitBody()
	z.repeatUntil(header, next, end, trips/float64(step))
	z.enter(exit, next)
	return exit.phis
}
