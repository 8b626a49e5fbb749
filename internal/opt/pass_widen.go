package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/bounds"
	"minijit/internal/opt/induction"
	"minijit/internal/util/dense"
)

// widenIndices removes sign extensions from loops by computing their operands in
// 64 bits. An int that indexes an array would otherwise be extended in each iteration:
//
//	for (int i = 0; i < n; i++)        for (long i = 0; i < (long)n; i++)
//	    s += a[(long)(i + k)];             s += a[i + (long)k];
//
// Starting at an extension, the pass gathers the values that feed it: phis, and
// arithmetic that is promised not to overflow. These are called its web. If it costs
// less to extend the inputs of the web, each member gets a twin, which computes the
// same number in 64 bits. The member itself becomes a truncation of its twin.
//
// Only an index is trusted not to overflow, since it would then be far out of
// bounds. Any other value may be a hash or a checksum that is meant to wrap, so
// its web takes in no arithmetic but the steps of counters.
func widenIndices(u *unit) bool {
	w := &u.widener
	w.unit, w.loops, w.freq = u, u.loopsWithPreheaders(), u.Frequencies()
	f := u.f
	changed := w.widenUnsignedCounters()
	w.member = dense.Zeroed(w.member, len(f.Insts))
	w.web.Reset(len(f.Insts))
	w.findIndices()
	found := false
	for _, b := range u.Order().Blocks {
		for _, v := range f.Blocks[b].Insts {
			if in := f.Inst(v); in.Op == ir.Sext32 && w.loops.Of(b) != ir.NoLoop {
				found = w.consider(f.Resolve(in.Args[0]), w.index[v], w.freq.Block(b)) || found
			}
		}
	}
	if found {
		w.rewrite()
	}
	return changed || found
}

const maxWebSize = 200

type widener struct {
	*unit
	loops  *ir.Loops
	freq   *ir.Frequencies
	member []bool     // by value
	index  []bool     // by value: an address is computed from it
	twin   []ir.Value // by value: its sign extension
	web    dense.Set[ir.Value]
	phis   []ir.Value
}

// findIndices marks the 64-bit terms of the offsets that are added to pointers.
func (w *widener) findIndices() {
	f := w.f
	w.index = dense.Zeroed(w.index, len(f.Insts))
	for _, b := range slices.Backward(w.Order().Blocks) {
		for _, v := range slices.Backward(f.Blocks[b].Insts) {
			switch op := f.Op(v); op {
			case ir.PtrAdd, ir.Add, ir.Sub, ir.Mul, ir.Neg, ir.Shl:
				for _, arg := range f.ResolveArgs(v) {
					w.index[arg] = w.index[arg] || w.index[v] || op == ir.PtrAdd
				}
			}
		}
	}
}

// consider makes members of the web behind x if that costs less than gain.
func (w *widener) consider(x ir.Value, isIndex bool, gain float64) bool {
	w.web.Clear()
	w.web.Add(x)
	cyclic := false
	for i := 0; i < len(w.web.Members()); i++ {
		switch v := w.web.Members()[i]; {
		case gain <= 0 || i == maxWebSize:
			return false
		case w.member[v]:
			cyclic = true
		case w.widenable(v, isIndex):
			cyclic = cyclic || w.f.Op(v) == ir.Phi
			for _, arg := range w.widenedOperands(v) {
				w.web.Add(arg)
			}
		default:
			gain -= w.extensionCost(v)
		}
	}
	if gain <= 0 || !cyclic {
		return false
	}
	for _, v := range w.web.Members() {
		w.member[v] = w.member[v] || w.widenable(v, isIndex)
	}
	return true
}

func (w *widener) widenable(v ir.Value, inIndex bool) bool {
	in := w.f.Inst(v)
	if w.loops.Of(in.Block) == ir.NoLoop {
		return false
	}
	switch in.Op {
	case ir.Phi, ir.Select:
		return true
	case ir.Add, ir.Sub, ir.Mul, ir.Neg:
		_, _, isStep := matchStep(w.f, v)
		return isStep || inIndex && in.Flags&ir.NoWrap != 0
	case ir.Shl:
		count, constant := w.f.IntConst(in.Args[1])
		return inIndex && in.Flags&ir.NoWrap != 0 && constant && 0 <= count && count < 32
	}
	return false
}

// widenedOperands returns the operands of v that have its type.
func (w *widener) widenedOperands(v ir.Value) []ir.Value {
	switch args := w.f.ResolveArgs(v); w.f.Op(v) {
	case ir.Select:
		return args[1:]
	case ir.Shl:
		return args[:1]
	default:
		return args
	}
}

// extensionCost returns how often an extension of v would take an instruction.
func (w *widener) extensionCost(v ir.Value) float64 {
	const mostlyFree = 0.3 // a load can extend, and so can any result without a sign
	switch in := w.f.Inst(v); {
	case in.Op == ir.Const:
		return 0
	case in.Op == ir.Load, bounds.Of(w.f, v, 2).NonNegative():
		return mostlyFree * w.freq.Block(in.Block)
	default:
		return w.freq.Block(in.Block)
	}
}

func (w *widener) rewrite() {
	f := w.f
	w.twin = dense.Zeroed(w.twin, len(f.Insts))
	w.phis = w.phis[:0]
	for _, b := range w.Order().Blocks {
		w.rewritePhis(b)
		w.b.Rewrite(b, w.rewriteInst)
	}
	for _, phi := range w.phis {
		for i := range f.Args(phi) {
			wide := w.wide(f.Args(phi)[i])
			f.Args(phi)[i] = wide
		}
	}
}

// rewritePhis gives the members among the phis of b their twins, which keep
// the narrow operands until all have been seen.
func (w *widener) rewritePhis(b ir.BlockID) {
	f := w.f
	for i, phi := range f.Blocks[b].Phis {
		if !w.member[phi] {
			continue
		}
		twin := f.NewValue(ir.Inst{})
		f.Insts[twin] = f.Insts[phi]
		f.Insts[twin].Type = ir.I64
		f.Blocks[b].Phis[i] = twin
		f.Blocks[b].Insts = slices.Insert(f.Blocks[b].Insts, 0, phi)
		w.phis = append(w.phis, twin)
		w.setTwin(phi, twin)
	}
}

func (w *widener) setTwin(v, twin ir.Value) {
	in := w.f.Inst(v)
	*in = ir.Inst{Op: ir.Trunc, Type: ir.I32, Block: in.Block, Loc: in.Loc, Args: [3]ir.Value{twin}}
	w.twin[v] = twin
}

func (w *widener) rewriteInst(v ir.Value) ir.Value {
	f, in := w.f, w.f.Insts[v]
	switch {
	case in.Op == ir.Sext32 && w.member[in.Args[0]]:
		return w.twin[in.Args[0]]
	case in.Op == ir.Cmp && f.Type(in.Args[0]) == ir.I32 && (w.member[in.Args[0]] || w.member[in.Args[1]]):
		if w.cheapToWiden(in.Args[0], in.Block) && w.cheapToWiden(in.Args[1], in.Block) {
			operands := [3]ir.Value{w.wide(in.Args[0]), w.wide(in.Args[1])}
			f.Inst(v).Args = operands
		}
	case w.member[v] && w.twin[v] == ir.None:
		for i, arg := range in.Args {
			if arg != ir.None && !(in.Op == ir.Select && i == 0) && !(in.Op == ir.Shl && i == 1) {
				in.Args[i] = w.wide(arg)
			}
		}
		in.Type = ir.I64
		w.setTwin(v, f.Resolve(w.b.Emit(in)))
	}
	return ir.None
}

// cheapToWiden reports whether an extension of v is there, or runs less often than b.
func (w *widener) cheapToWiden(v ir.Value, b ir.BlockID) bool {
	return w.twin[v] != ir.None || w.loops.Depth(w.f.Inst(v).Block) < w.loops.Depth(b)
}

// wide returns the sign extension of v, making it in the block of v if need be.
func (w *widener) wide(v ir.Value) ir.Value {
	in := w.f.Insts[v]
	if in.Op == ir.Const {
		return w.f.Int(ir.I64, in.Aux)
	}
	if w.twin[v] == ir.None {
		there := ir.Builder{F: w.f, Block: in.Block, Loc: in.Loc}
		w.twin[v] = there.Convert(ir.Sext32, ir.I64, v)
	}
	return w.twin[v]
}

// widenUnsignedCounters does the like for zero extensions of a variable that
// counts up by one from a small start while below a bound, and so cannot wrap.
func (w *widener) widenUnsignedCounters() (changed bool) {
	f, loop := w.f, &w.loop
	for id := range w.loops.All {
		if !loop.Analyze(f, w.loops, ir.LoopID(id)) {
			continue
		}
		test, ok := loop.Test()
		if !ok || f.Type(test.Phi) != ir.I32 || test.Stride != 1 || test.Bias != 1 || test.Cond != ir.Ult {
			continue
		}
		if !bounds.Of(f, test.Init, 2).NonNegative() || !w.zeroExtends(loop.Blocks, test.Phi) {
			continue
		}
		w.widenCounter(&test)
		changed = true
	}
	if changed {
		w.clean()
		w.loops, w.freq = w.Loops(), w.Frequencies()
	}
	return changed
}

func (w *widener) zeroExtends(blocks []ir.BlockID, x ir.Value) bool {
	return slices.ContainsFunc(blocks, func(b ir.BlockID) bool {
		return slices.ContainsFunc(w.f.Blocks[b].Insts, func(v ir.Value) bool {
			return w.f.Op(v) == ir.Zext32 && w.f.Inst(v).Args[0] == x
		})
	})
}

func (w *widener) widenCounter(test *induction.Test) {
	f, loop := w.f, &w.loop
	pre := w.atEnd(loop.Preheader)
	init, bound := pre.Convert(ir.Zext32, ir.I64, test.Init), pre.Convert(ir.Zext32, ir.I64, test.Bound)
	twin, next := addCounter(f, loop, ir.Add, init, f.Int(ir.I64, 1))
	f.Inst(next).Flags = ir.NoWrap
	f.Blocks[loop.Latch].Insts = append(f.Blocks[loop.Latch].Insts, next)
	setLatchTest(w.atEnd(loop.Latch), test, ir.Lt, next, bound)

	narrow := f.NewValue(ir.Inst{Op: ir.Trunc, Type: ir.I32, Block: loop.Header, Args: [3]ir.Value{twin}})
	f.Blocks[loop.Header].Insts = slices.Insert(f.Blocks[loop.Header].Insts, 0, narrow)
	for _, b := range loop.Blocks {
		for _, v := range f.Blocks[b].Insts {
			if f.Op(v) == ir.Zext32 && f.Inst(v).Args[0] == test.Phi {
				f.Replace(v, twin)
			}
		}
	}
	f.Replace(test.Phi, narrow)
}
