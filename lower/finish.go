package lower

import (
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// Finisher turns allocated functions into linear code, one at a time. The zero
// Finisher is ready.
type Finisher struct {
	m   *x64.Func
	out []x64.Inst
	frame
	peephole
	layout
	wrapping
	upperHalves
}

// Finish replaces the blocks of the allocated function m by linear code. With
// optimise set, it spends time on the peephole pass, on shrink-wrapping and on
// the order of the blocks.
func (fi *Finisher) Finish(m *x64.Func, optimise bool) {
	fi.m = m
	m.NumLabels = len(m.Blocks)
	if optimise {
		fi.improve()
	}
	fi.planFrame()
	fi.findDirtyBlocks()
	fi.placePrologues(optimise)
	fi.arrange(optimise)
	fi.linearise(optimise)
	m.Insts, fi.out = fi.out, m.Insts
	m.Blocks = m.Blocks[:0]
}

func (fi *Finisher) emit(in x64.Inst) { fi.out = dense.Push(fi.out, in) }

func (fi *Finisher) newLabel() int64 {
	fi.m.NumLabels++
	return int64(fi.m.NumLabels - 1)
}

// expandAll emits the real instructions for straight-line code.
func (fi *Finisher) expandAll(code []x64.Inst) {
	for i, in := range code {
		if in.Op == x64.Mov && in.A == x64.Immediate && in.Imm == 0 && in.Dst.IsPhysical() && !flagsLive(code[i+1:]) {
			in = x64.Inst{Op: x64.Xor, Size: 4, Dst: in.Dst, A: in.Dst, B: in.Dst, Loc: in.Loc}
		}
		fi.expand(in)
	}
}

// flagsLive reports whether code may read the flags before it sets them.
func flagsLive(code []x64.Inst) bool {
	const horizon = 64 // no comparison is so far from its use
	for i := range code[:min(len(code), horizon)] {
		if op := code[i].Op; op.Is(x64.ReadsFlags | x64.SetsFlags) {
			return op.Is(x64.ReadsFlags)
		}
	}
	return len(code) > horizon
}

// expand emits the real instructions for in.
func (fi *Finisher) expand(in x64.Inst) {
	switch in.Op {
	case x64.Nop, x64.Enter:
		return
	case x64.Copy:
		in = realCopy(in)
	case x64.SetBool:
		fi.setBool(in)
		return
	case x64.FZero:
		in.Op, in.Size, in.A, in.B = x64.Xorps, 16, in.Dst, in.Dst
	}
	fi.clearUpperHalves(&in)
	fi.resolveFrame(&in)
	if fi.m.IsTied(&in) && in.Dst != in.A {
		fi.tie(&in)
	}
	if in.Op == x64.Probe {
		fi.probe(in.Dst, in.B, in.Loc)
	} else {
		fi.emit(in)
	}
}

func realCopy(in x64.Inst) x64.Inst {
	switch {
	case in.Dst.IsXMM() && in.A.IsXMM():
		in.Op, in.Size = x64.Movaps, max(in.Size, 16)
	case in.Dst.IsXMM() || in.A.IsXMM():
		in.Op = x64.FMov
	default:
		in.Op = x64.Mov
	}
	return in
}

// tie makes an instruction's first source the same as its result, or finds an
// instruction that does not need that.
func (fi *Finisher) tie(in *x64.Inst) {
	addressed := in.B == x64.Memory && (in.Dst == in.Base || in.Dst == in.Index)
	switch {
	case in.Dst == in.B:
		in.Commute()
	case addressed && in.Op.Is(x64.Commutes):
		load := x64.Inst{Op: x64.Mov, Size: in.Size, Dst: in.Dst, A: x64.Memory, Address: in.Address, Loc: in.Loc}
		fi.emit(load)
		in.B, in.Address = in.Dst, x64.Address{}
		in.Commute()
	case asLea(in):
	default:
		fi.emit(realCopy(x64.CopyInst(in.Dst, in.A, fi.m.Kinds[in.Dst])))
		in.A = in.Dst
	}
}

// asLea turns an addition or small shift into a lea, if it is one.
func asLea(in *x64.Inst) bool {
	a := x64.Address{Base: in.A}
	switch {
	case in.Op == x64.Add && in.B == x64.Immediate:
		a.Disp = int32(in.Imm)
	case in.Op == x64.Add && in.B == x64.LowSym:
		a = in.SymRef().Address()
		a.Base = in.A
	case in.Op == x64.Add && in.B.IsPhysical():
		a.Index, a.Scale = in.B, 1
	case in.Op == x64.Shl && in.B == x64.Immediate && in.Imm == 1:
		a.Index, a.Scale = in.A, 1
	case in.Op == x64.Shl && in.B == x64.Immediate && in.Imm <= 3:
		a = x64.Address{Index: in.A, Scale: 1 << in.Imm}
	default:
		return false
	}
	*in = x64.Inst{Op: x64.Lea, Size: in.Size, Dst: in.Dst, A: x64.Memory, Address: a, Loc: in.Loc}
	return true
}

// setBool expands a SetBool. Clearing the register ahead of the comparison, if
// that does not read it, keeps setcc from waiting for its old value.
func (fi *Finisher) setBool(in x64.Inst) {
	set := x64.Inst{Op: x64.Setcc, Cond: in.Cond, Dst: in.Dst}
	cmp := fi.out[len(fi.out)-1]
	if uses, _ := cmp.Physical(); isComparison(cmp.Op) && !uses.Has(in.Dst) {
		fi.out[len(fi.out)-1] = x64.Inst{Op: x64.Xor, Size: 4, Dst: in.Dst, A: in.Dst, B: in.Dst}
		fi.out = append(fi.out, cmp, set)
		return
	}
	fi.out = append(fi.out, set, x64.Inst{Op: x64.Movzx8, Size: 4, Dst: in.Dst, A: in.Dst})
}

func isComparison(op x64.Op) bool {
	return op == x64.Cmp || op == x64.Test || op == x64.Ucomi || op == x64.Comi
}
