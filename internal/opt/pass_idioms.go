package opt

import (
	"minijit/internal/ir"
	"minijit/internal/opt/induction"
)

// replaceLoops gets rid of counted loops of one block that only count, or only fill
// or copy an array. The library does the filling or copying:
//
//	i = 0;                    memset(a, 0, (n - 1) * sizeof *a);
//	do a[i] = 0;              i = n - 1;
//	while (++i < n);          a[i] = 0; ++i;
//
// The block still runs once, as the last iteration, and so leaves the same values
// for the code after it.
func replaceLoops(u *unit) bool {
	loops := u.loopsWithPreheaders()
	f, loop, changed := u.f, &u.loop, false
	for id := range loops.All {
		if len(loops.All[id].Blocks) != 1 || !loop.Analyze(f, loops, ir.LoopID(id)) {
			continue
		}
		test, ok := loop.Test()
		if !ok || !test.Countable(f) || len(loop.Vars) != len(f.Blocks[loop.Header].Phis) {
			continue
		}
		store, ok := onlyStore(f, loop.Header)
		if !ok {
			continue
		}
		var bulk bulkWrite
		if store != ir.None && !bulk.match(u, loop, store) {
			continue
		}
		b := u.atEnd(loop.Preheader)
		skipped := test.BackEdges(b)
		if store != ir.None {
			b.Loc = f.Inst(store).Loc
			bulk.emit(b, loop, skipped)
		}
		for _, x := range loop.Vars {
			f.Replace(x.Phi, x.After(b, skipped))
		}
		f.KeepSucc(loop.Latch, test.Exit)
		changed = true
	}
	return changed
}

// onlyStore returns the store of b, or None, if b has no other effect.
func onlyStore(f *ir.Func, b ir.BlockID) (store ir.Value, ok bool) {
	for _, v := range f.Blocks[b].Insts {
		switch in := f.Inst(v); {
		case in.Op == ir.Store && store == ir.None && in.Flags&ir.Volatile == 0:
			store = v
		case in.HasEffect():
			return ir.None, false
		}
	}
	return store, true
}

// bulkWrite is what a store does over the iterations of a loop.
type bulkWrite struct {
	routine  ir.Sym
	to, from induction.Form
	fill     ir.Value // the byte, or None for a copy
	stride   int64
}

func (w *bulkWrite) match(u *unit, loop *induction.Loop, store ir.Value) bool {
	const leastTrips = 12
	f, in := u.f, u.f.Insts[store]
	var ok bool
	if w.to, w.stride, ok = consecutive(loop, &in); !ok || u.Frequencies().Trips(loop.Header) < leastTrips {
		return false
	}
	routine, x := Memset, f.Resolve(in.Args[1])
	if loop.Invariant(x) {
		w.fill = repeatedByte(f, x, in.Width)
		ok = w.fill != ir.None
	} else {
		routine, ok = Memmove, w.matchCopy(u, loop, &in, f.Inst(x))
	}
	if ok {
		w.routine, ok = u.o.prog.Routine(routine, f.Sym)
	}
	return ok
}

// consecutive returns the address of an access that steps through an array.
func consecutive(loop *induction.Loop, in *ir.Inst) (form induction.Form, stride int64, ok bool) {
	if form, ok = loop.FormOf(in.Args[0]); ok {
		stride, ok = loop.ConstantStride(&form)
	}
	return form, stride, ok && max(stride, -stride) == int64(in.Width) && in.Width <= 8
}

// repeatedByte returns the byte that the stored part of x is made of, or None.
func repeatedByte(f *ir.Func, x ir.Value, width uint8) ir.Value {
	if width == 1 {
		return x
	}
	const eachByte = 0x0101010101010101
	in := f.Inst(x)
	if low := in.Aux & 0xff; in.Op == ir.Const && (in.Aux^low*eachByte)<<(64-8*width) == 0 {
		return f.Int(ir.I32, low)
	}
	return ir.None
}

// matchCopy reports whether the stored value is loaded from another array, or
// from a part of the same that the loop has not yet written.
func (w *bulkWrite) matchCopy(u *unit, loop *induction.Loop, store, load *ir.Inst) bool {
	if load.Op != ir.Load || load.Width != store.Width {
		return false
	}
	from, stride, ok := consecutive(loop, load)
	if w.from = from; !ok || stride != w.stride {
		return false
	}
	ahead := from.Offset - w.to.Offset
	if from.Offset = w.to.Offset; from == w.to {
		return ahead != 0 && ahead > 0 == (stride > 0)
	}
	return u.aliases().SeparateObjects(store.Args[0], load.Args[0])
}

// emit calls the routine to do the work of the first count iterations.
func (w *bulkWrite) emit(b *ir.Builder, loop *induction.Loop, count ir.Value) {
	size := b.BinaryInt(ir.Mul, count, max(w.stride, -w.stride))
	lowest := func(form *induction.Form) ir.Value {
		p := loop.Start(b, form)
		if w.stride < 0 {
			p = b.Offset(b.Binary(ir.PtrAdd, p, b.Unary(ir.Neg, size)), -w.stride)
		}
		return p
	}
	source := w.fill
	if source == ir.None {
		source = lowest(&w.from)
	}
	params := [...]ir.Parameter{{Type: ir.I64}, {Type: b.F.Type(source)}, {Type: ir.I64}}
	b.Call(b.F.Addr(w.routine), ir.Signature{Params: params[:], Results: [2]ir.Type{ir.I64}}, lowest(&w.to), source, size)
}
