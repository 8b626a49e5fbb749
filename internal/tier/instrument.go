package tier

import (
	"slices"

	"minijit/internal/ir"
)

// Instrumenter adds counters to functions. The zero Instrumenter is ready.
type Instrumenter struct {
	f        *ir.Func
	profile  *Profile
	counters ir.Value // their address
	b        ir.Builder
	order    ir.Order
	liveness
}

// Plan decides which counters the clean function f needs. The caller provides
// a symbol with room for them, and then calls Instrument.
func (in *Instrumenter) Plan(f *ir.Func) *Profile {
	p := &Profile{Points: []Point{{Block: ir.Entry}}}
	in.f, in.b.F, in.profile = f, f, p
	in.order.Compute(f)
	for _, b := range in.order.Blocks {
		if slices.ContainsFunc(f.Blocks[b].Preds, func(e ir.Edge) bool { return in.order.Retreats(e.Block, b) }) {
			p.Points = append(p.Points, Point{Block: b})
		}
	}
	if len(p.Points) > 1 {
		in.findLive(f, &in.order, p.Points)
	}
	p.words = CountdownWords * len(p.Points)
	for _, b := range in.order.Blocks {
		blk := f.Block(b)
		if len(blk.Succs) > 1 {
			p.branches = append(p.branches, branchCounters{b, int32(p.words)})
			p.words += len(blk.Succs)
		}
		for _, v := range blk.Insts {
			if f.Op(v) == ir.Call && f.Op(f.Args(v)[0]) != ir.Addr {
				p.calls = append(p.calls, callCounters{v, int32(p.words)})
				p.words += wordsPerCall
			}
		}
	}
	return p
}

// Instrument adds the planned counters, which lie in the symbol counters. When
// the countdown of a point runs out, the code calls hook(function's Sym, point,
// its *Countdown). At a loop header, a result other than zero is the address of code that resumes
// the call from there.
func (in *Instrumenter) Instrument(counters, hook ir.Sym) {
	f, p := in.f, in.profile
	in.counters = f.Addr(counters)
	for _, c := range p.calls {
		in.watchCall(c)
	}
	for _, branch := range p.branches {
		for i := range f.Blocks[branch.block].Succs {
			in.countEdge(branch.block, i, int(branch.first)+i)
		}
	}
	if len(p.Points) > 1 {
		p.buffer = f.Inst(f.NewSlot(ir.Slot{Align: 8, Escaped: true})).Slot()
	}
	for point := range p.Points {
		in.addCountdown(point, hook)
	}
}

func (in *Instrumenter) counter(op ir.Op, t ir.Type, word int) ir.Inst {
	return ir.Inst{Op: op, Type: t, Args: [3]ir.Value{in.counters}, Aux: wordOffset(word)}
}

func (in *Instrumenter) countEdge(b ir.BlockID, i, word int) {
	f := in.f
	at := f.Blocks[b].Succs[i].Block
	if len(f.Blocks[at].Preds) > 1 {
		at = f.SplitEdge(b, i)
	}
	count := in.counter(ir.Count, ir.Void, word)
	count.Block = at
	v := f.NewValue(count)
	f.Blocks[at].Insts = slices.Insert(f.Blocks[at].Insts, 0, v)
}

// watchCall counts how often an indirect call goes where it went last time.
func (in *Instrumenter) watchCall(c callCounters) {
	f, b := in.f, &in.b
	word := func(i int) ir.Value { return b.Offset(in.counters, wordOffset(int(c.first)+i)) }
	block := f.Inst(c.call).Block
	at, end := slices.Index(f.Blocks[block].Insts, c.call), len(f.Blocks[block].Insts)
	b.Block, b.Loc = block, f.Inst(c.call).Loc

	target := f.Args(c.call)[0]
	last, repeated := word(lastTarget), word(repeats)
	same := b.Convert(ir.Zext32, ir.I64, b.Cmp(ir.Eq, target, b.Load(ir.I64, last, ir.Access{})))
	b.Store(last, target, ir.Access{})
	b.Store(repeated, b.Binary(ir.Add, b.Load(ir.I64, repeated, ir.Access{}), same), ir.Access{})
	b.Emit(in.counter(ir.Count, ir.Void, int(c.first)+totalCalls))

	// Rotate the new instructions from the end of the block to ahead of the call.
	insts := f.Blocks[block].Insts
	slices.Reverse(insts[at:end])
	slices.Reverse(insts[end:])
	slices.Reverse(insts[at:])
}

// Weights that keep the calls of the hook out of the way.
const never, always = 1, 1 << 20

func (in *Instrumenter) addCountdown(point int, hook ir.Sym) {
	f, b, block := in.f, &in.b, in.profile.Points[point].Block
	insts := f.Blocks[block].Insts
	start := 0
	for start < len(insts) && f.Op(insts[start]) == ir.Param {
		start++
	}
	b.Loc = f.Inst(f.Blocks[block].Term).Loc
	if start < len(insts) && f.Inst(insts[start]).Loc != 0 {
		b.Loc = f.Inst(insts[start]).Loc
	}
	rest, expired := f.SplitBlock(block, start), f.NewBlock()
	b.Block = block
	b.WeightedBranch(b.Emit(in.counter(ir.Countdown, ir.I32, CountdownWords*point)), expired, rest, never, always)

	b.Block = expired
	hookSig := ir.Signature{Params: []ir.Parameter{{Type: ir.I32}, {Type: ir.I32}, {Type: ir.I64}}, Results: [2]ir.Type{ir.I64}}
	countdown := b.Offset(in.counters, wordOffset(CountdownWords*point))
	answer, _ := b.Call(f.Addr(hook), hookSig, f.Int(ir.I32, int64(f.Sym)), f.Int(ir.I32, int64(point)), countdown)
	if point == 0 {
		b.Jump(rest)
		return
	}
	leave := f.NewBlock()
	b.Branch(answer[0], leave, rest)
	b.Block = leave
	in.handOver(answer[0], in.profile.Points[point].live)
}

// handOver ends a block with a call of the resumed function.
func (in *Instrumenter) handOver(resumed ir.Value, live []ir.Value) {
	f, b := in.f, &in.b
	buffer := f.SlotAddr(in.profile.buffer)
	var at, size int64
	for _, v := range live {
		at, size = bufferLayout(size, f.Type(v))
		b.Store(b.Offset(buffer, at), v, ir.Access{})
	}
	slot := &f.Slots[in.profile.buffer]
	slot.Size = max(slot.Size, size)
	results, _ := b.Call(resumed, resumedSignature(f), buffer)
	b.Return(results[:]...)
}

func resumedSignature(f *ir.Func) ir.Signature {
	return ir.Signature{Params: []ir.Parameter{{Type: ir.I64}}, Results: f.Sig.Results}
}
