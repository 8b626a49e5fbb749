package regalloc

import (
	"math/rand/v2"
	"slices"

	"minijit/internal/x64"
)

// generator makes functions that obey the rules of package x64 and are
// otherwise arbitrary: any block may lead to any other, so that loops are
// often irreducible, and registers have many definitions.
type generator struct {
	*rand.Rand
	f    *x64.Func
	regs [x64.Vec256 + 1][]x64.Reg // by kind: those that are defined on every path
}

func randomFunc(seed uint64) *x64.Func {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0)), f: new(x64.Func)}
	f := g.f
	f.Reset(x64.Features{AVX2: seed&1 != 0})
	f.FramePointer = seed&2 != 0
	g.makeBlocks(1 + g.IntN(10))
	for b := range f.Blocks {
		f.Blocks[b].Start = int32(len(f.Insts))
		if b == 0 {
			g.enter()
		}
		everywhere := g.regs
		for range g.IntN(3) * g.IntN(8) {
			g.instruction()
		}
		g.terminate(len(f.Blocks[b].Succs))
		g.regs = everywhere
		f.Blocks[b].End = int32(len(f.Insts))
	}
	return f
}

// makeBlocks makes an entry and a chain of n blocks, with further edges at
// random. Each edge of a branch has a block of its own.
func (g *generator) makeBlocks(n int) {
	f := g.f
	f.LoopParents = append(f.LoopParents, 2, 2, x64.NoLoop)
	add := func() x64.BlockID {
		freq := []float32{0, 0.01, 1, 1, 10, 1000}[g.IntN(6)]
		f.Blocks = append(f.Blocks, x64.Block{Freq: freq, Loop: g.Int32N(4) - 1})
		return x64.BlockID(len(f.Blocks) - 1)
	}
	connect := func(from, to x64.BlockID) {
		f.Blocks[from].Succs = append(f.Blocks[from].Succs, to)
		f.Blocks[to].Preds = append(f.Blocks[to].Preds, from)
	}
	last := add()
	var chain, loose []x64.BlockID
	for range n {
		b := add()
		connect(last, b)
		chain, last = append(chain, b), b
		if extra := g.IntN(3); extra > 0 {
			for range extra + 1 {
				last = add()
				connect(b, last)
				loose = append(loose, last)
			}
			loose = loose[:len(loose)-1]
		}
	}
	for _, b := range loose {
		connect(b, chain[g.IntN(n)])
	}
}

func (g *generator) emit(in x64.Inst) { g.f.Insts = append(g.f.Insts, in) }

func (g *generator) copy(dst, src x64.Reg) {
	g.emit(x64.CopyInst(dst, src, max(g.f.Kinds[dst], g.f.Kinds[src])))
}

func (g *generator) use(k x64.Kind) x64.Reg { return g.regs[k][g.IntN(len(g.regs[k]))] }

// def returns a register to write: an old one, or one that is new in this block.
func (g *generator) def(k x64.Kind) x64.Reg {
	if len(g.regs[k]) > 0 && g.IntN(2) == 0 {
		return g.use(k)
	}
	g.regs[k] = append(g.regs[k], g.f.NewReg(k))
	return g.regs[k][len(g.regs[k])-1]
}

func (g *generator) vectorKind() x64.Kind {
	if g.f.Features.AVX2 {
		return x64.Scalar + x64.Kind(g.IntN(3))
	}
	return x64.Scalar + x64.Kind(g.IntN(2))
}

// enter defines few registers of each kind, or far more than the machine has.
func (g *generator) enter() {
	enter := x64.Inst{Op: x64.Enter}
	enter.SetConvention(x64.RDI.Set() | x64.RCX.Set() | x64.X1.Set())
	g.emit(enter)
	g.copy(g.def(x64.Word), x64.RDI)
	g.copy(g.def(x64.Scalar), x64.X1)
	g.copy(g.def(x64.Word), x64.RCX)
	for k := range x64.Vec256 + 1 {
		for range []int{1, 8, 30, 60}[g.IntN(4)] {
			if k == x64.Word {
				g.emit(x64.Inst{Op: x64.Mov, Size: 8, Dst: g.def(k), A: x64.Immediate})
			} else {
				g.emit(x64.Inst{Op: x64.FZero, Dst: g.def(k)})
			}
		}
	}
}

func (g *generator) address() x64.Address {
	return x64.Address{Base: g.use(x64.Word), Index: g.use(x64.Word), Scale: 1}
}

func (g *generator) binary(k x64.Kind, ops ...x64.Op) {
	in := x64.Inst{Op: ops[g.IntN(len(ops))], Size: k.Size(), A: g.use(k), B: g.use(k)}
	if g.IntN(4) == 0 {
		in.B, in.Address = x64.Memory, g.address()
	}
	in.Dst = g.def(k)
	for g.f.WritesEarly(&in) && slices.Contains([]x64.Reg{in.B, in.Base, in.Index}, in.Dst) {
		in.Dst = g.def(k)
	}
	g.emit(in)
}

func (g *generator) instruction() {
	word := func() x64.Reg { return g.use(x64.Word) }
	switch k := g.vectorKind(); g.IntN(14) {
	case 0, 1, 2:
		g.binary(x64.Word, x64.Add, x64.Sub, x64.Imul, x64.Cmov, x64.Andn)
	case 3:
		g.binary(x64.Scalar, x64.FAdd, x64.FSub, x64.FSqrt)
	case 4:
		g.binary(k, x64.Xorps, x64.Andnps)
	case 5, 6:
		src := word()
		g.copy(g.def(x64.Word), src)
	case 7:
		src := g.use(k)
		g.copy(g.def(k), src)
	case 8:
		g.emit(x64.Inst{Op: x64.FMov, Size: k.Size(), Dst: x64.Memory, A: g.use(k), Address: g.address()})
	case 9:
		g.copy(x64.RAX, word())
		g.emit(x64.Inst{Op: x64.Cdq, Size: 8})
		g.emit(x64.Inst{Op: x64.Idiv, Size: 8, A: word()})
		g.copy(g.def(x64.Word), []x64.Reg{x64.RAX, x64.RDX}[g.IntN(2)])
	case 10:
		g.copy(x64.RCX, word())
		g.emit(x64.Inst{Op: x64.Shl, Size: 8, A: word(), B: x64.RCX, Dst: g.def(x64.Word)})
	case 11:
		g.copy(x64.RAX, word())
		g.emit(x64.Inst{Op: x64.Cmpxchg, Size: 8, A: word(), B: x64.Memory, Address: g.address()})
		g.copy(g.def(x64.Word), x64.RAX)
	case 12:
		g.emit(x64.Inst{Op: x64.FloatToI64, Size: 8, A: g.use(x64.Scalar), Dst: g.def(x64.Word)})
	default:
		g.call()
	}
}

func (g *generator) call() {
	args := []x64.Reg{x64.RDI, x64.X0, x64.RSI, x64.RDX, x64.X1, x64.RCX, x64.R8, x64.R9, x64.X0 + 2, x64.RAX}
	var passed x64.RegSet
	for _, r := range args[:g.IntN(len(args)+1)] {
		g.copy(r, g.use(g.f.Kinds[r]))
		passed |= r.Set()
	}
	call := x64.Inst{Op: x64.Call, A: []x64.Reg{x64.LowSym, g.use(x64.Word)}[g.IntN(2)]}
	call.SetConvention(passed)
	g.emit(call)
	for _, r := range []x64.Reg{x64.RAX, x64.X0, x64.RDX}[:g.IntN(4)] {
		g.copy(g.def(g.f.Kinds[r]), r)
	}
}

func (g *generator) terminate(succs int) {
	switch succs {
	case 0:
		g.ret()
	case 1:
		g.emit(x64.Inst{Op: x64.Jmp})
	case 2:
		g.emit(x64.Inst{Op: x64.Cmp, Size: 8, A: g.use(x64.Word), B: g.use(x64.Word)})
		g.emit(x64.Inst{Op: x64.Jcc})
	default:
		g.emit(x64.Inst{Op: x64.JmpTable, A: x64.Memory, Address: g.address()})
	}
}

// ret reads most registers, which keeps them alive throughout.
func (g *generator) ret() {
	for k, regs := range g.regs {
		op := x64.FMov
		if x64.Kind(k) == x64.Word {
			op = x64.Mov
		}
		for _, r := range regs[len(regs)/4:] {
			g.emit(x64.Inst{Op: op, Size: x64.Kind(k).Size(), Dst: x64.Memory, A: r, Address: x64.Address{Base: x64.Locals}})
		}
	}
	g.copy(x64.RAX, g.use(x64.Word))
	ret := x64.Inst{Op: x64.Ret}
	ret.SetConvention(x64.RAX.Set())
	g.emit(ret)
}
