package lower

import (
	"slices"

	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// peephole removes what allocation has made needless, by looking at a few
// neighbouring instructions and at which physical registers are live.
type peephole struct {
	liveIn []x64.RegSet // by block
}

func (fi *Finisher) improve() {
	m := fi.m
	for b := range m.Blocks {
		code := m.Code(x64.BlockID(b))
		forwardSpills(code)
		reuseFlags(code)
	}
	fi.findLiveRegisters()
	for b := range m.Blocks {
		trimCopies(m.Code(x64.BlockID(b)), fi.liveOut(b))
	}
}

// forwardSpills replaces a read of a spill slot by a register that holds the
// same, and drops a store of what the slot holds already.
func forwardSpills(code []x64.Inst) {
	var mirror [x64.X15 + 1]x64.Reg // by register: the slot that it equals
	for i := range code {
		in := &code[i]
		if in.Op == x64.Copy && in.Dst.IsSpill() {
			if slot := in.Dst; mirror[in.A] == slot {
				*in = x64.Inst{}
			} else {
				for r := slices.Index(mirror[:], slot); r >= 0; r = slices.Index(mirror[:], slot) {
					mirror[r] = x64.NoReg
				}
				mirror[in.A] = slot
			}
			continue
		}
		loaded := x64.NoReg
		if in.Op == x64.Copy && in.A.IsSpill() {
			loaded = in.A
			if r := slices.Index(mirror[:], loaded); r >= 0 {
				in.A = x64.Reg(r)
			}
		}
		_, defs := in.Physical()
		for r := range defs.All() {
			mirror[r] = loaded
		}
		if in.Op == x64.Copy && in.Dst == in.A {
			*in = x64.Inst{}
		}
	}
}

// reuseFlags drops a comparison whose outcome is in the flags already: from
// the same comparison, or from the arithmetic that made the value tested.
func reuseFlags(code []x64.Inst) {
	var setter *x64.Inst
	var written x64.RegSet // since then
	for i := range code {
		in := &code[i]
		uses, defs := in.Physical()
		if setter != nil && isComparison(in.Op) && uses&written == 0 && !touchesMemory(in) {
			if repeats(in, setter) || testsResult(in, setter) && readsOnlyZero(code[i+1:]) {
				*in = x64.Inst{}
				continue
			}
		}
		if written |= defs; in.Op.Is(x64.SetsFlags) {
			setter, written = in, 0
		}
	}
}

func touchesMemory(in *x64.Inst) bool { return in.HasAddress() || in.A.IsSpill() || in.B.IsSpill() }

func repeats(in, earlier *x64.Inst) bool {
	return in.Op == earlier.Op && in.Size == earlier.Size && in.A == earlier.A && in.B == earlier.B && in.Imm == earlier.Imm
}

func testsResult(test, setter *x64.Inst) bool {
	// An addition whose result is not in its first source will become a lea.
	keepsFlags := setter.Op.Is(x64.ResultFlags) && (setter.Op != x64.Add || setter.Dst == setter.A)
	return test.Op == x64.Test && test.A == test.B && test.A == setter.Dst && test.Size == setter.Size && keepsFlags
}

// readsOnlyZero reports whether code looks at no flag but zero until it sets them.
func readsOnlyZero(code []x64.Inst) bool {
	for i := range code {
		switch in := &code[i]; {
		case in.Op.Is(x64.ReadsFlags) && in.Cond != x64.Equal && in.Cond != x64.NotEqual:
			return false
		case in.Op.Is(x64.SetsFlags):
			return true
		}
	}
	return true
}

func (fi *Finisher) findLiveRegisters() {
	m := fi.m
	fi.liveIn = dense.Zeroed(fi.liveIn, len(m.Blocks))
	for changed := true; changed; {
		changed = false
		for b := len(m.Blocks) - 1; b >= 0; b-- {
			live := fi.liveOut(b)
			for i := m.Blocks[b].End - 1; i >= m.Blocks[b].Start; i-- {
				uses, defs := m.Insts[i].Physical()
				live = live&^defs | uses
			}
			changed = changed || live != fi.liveIn[b]
			fi.liveIn[b] = live
		}
	}
}

func (fi *Finisher) liveOut(b int) (live x64.RegSet) {
	for _, succ := range fi.m.Blocks[b].Succs {
		live |= fi.liveIn[succ]
	}
	return live
}

// trimCopies removes copies to dead registers, and lets an instruction write a
// spill slot itself where its result would only be stored there.
func trimCopies(code []x64.Inst, live x64.RegSet) {
	for i := len(code) - 1; i >= 0; i-- {
		in := &code[i]
		if in.Op == x64.Copy && in.Dst.IsPhysical() && !live.Has(in.Dst) {
			*in = x64.Inst{}
		} else if in.Op == x64.Copy && in.Dst.IsSpill() && !in.A.IsXMM() && !live.Has(in.A) {
			writeSlotDirectly(code[:i+1])
		}
		uses, defs := in.Physical()
		live = live&^defs | uses
	}
}

// writeSlotDirectly merges the store that ends code into what computes its
// value. All eight bytes of a slot must be written, as later code may rely on
// the upper half that a 32-bit instruction clears.
func writeSlotDirectly(code []x64.Inst) {
	n := len(code)
	if n < 3 {
		return
	}
	load, op, store := &code[n-3], &code[n-2], &code[n-1]
	switch {
	case op.Dst != store.A:
	case op.Op == x64.Mov && op.A == x64.LowSym,
		op.Op == x64.Mov && op.A == x64.Immediate && fitsInt32(op.Imm) && (op.Size == 8 || op.Imm >= 0):
		op.Dst, op.Size, *store = store.Dst, 8, x64.Inst{}
	case op.Op.Info().Form == x64.FormALU && op.Size == 8 && op.A == op.Dst && op.B != op.A && !touchesMemory(op) &&
		load.Op == x64.Copy && load.Dst == op.A && load.A == store.Dst:
		op.Dst, op.A = store.Dst, store.Dst
		*load, *store = x64.Inst{}, x64.Inst{}
	}
}
