package regalloc

import (
	"slices"
	"strings"
	"testing"

	"minijit/internal/x64"
)

// The virtual registers of the example.
const (
	x = x64.FirstVirtual + iota
	y
	z
	wide
)

// example returns a loop around a call, and a correct allocation of it.
func example() (original, allocated *x64.Func) {
	const slotY, slotWide, spare = -1, -2, -4
	enter := x64.Inst{Op: x64.Enter}
	enter.SetConvention(x64.RDI.Set() | x64.RSI.Set())
	call := x64.Inst{Op: x64.Call, A: x64.LowSym}
	call.SetConvention(x64.RDI.Set())
	word := func(dst, src x64.Reg) x64.Inst { return x64.CopyInst(dst, src, x64.Word) }
	op := func(op x64.Op, dst, a, b x64.Reg) x64.Inst { return x64.Inst{Op: op, Size: 8, Dst: dst, A: a, B: b} }
	store := func(r x64.Reg) x64.Inst { return x64.Inst{Op: x64.FMov, Size: 16, Dst: x64.Memory, A: r} }
	build := func(entry, loop []x64.Inst) *x64.Func {
		f := new(x64.Func)
		f.Reset(x64.Features{})
		f.Kinds = append(f.Kinds, x64.Word, x64.Word, x64.Word, x64.Vec128)
		f.Insts = slices.Concat(entry, []x64.Inst{{Op: x64.Jmp}}, loop, []x64.Inst{{Op: x64.Jmp}})
		header := int32(len(entry) + 1)
		f.Blocks = []x64.Block{
			{End: header, Succs: []x64.BlockID{1}},
			{Start: header, End: int32(len(f.Insts)), Preds: []x64.BlockID{0, 1}, Succs: []x64.BlockID{1}},
		}
		f.SpillSize, f.FramePointer = 8*-spare, true
		return f
	}
	original = build(
		[]x64.Inst{enter, word(x, x64.RDI), word(y, x64.RSI), {Op: x64.FZero, Dst: wide}},
		[]x64.Inst{word(x64.RDI, x), call, word(z, x64.RAX), op(x64.Sub, z, x, z), op(x64.Add, x, z, y), store(wide)})
	allocated = build(
		[]x64.Inst{
			0: enter,
			1: word(x64.RBX, x64.RDI),
			2: word(slotY, x64.RSI),
			3: {Op: x64.FZero, Dst: x64.X0},
			4: x64.CopyInst(slotWide, x64.X0, x64.Vec128),
			5: word(spare, x64.RBX),
		},
		[]x64.Inst{ // from 7 on
			word(x64.RDI, x64.RBX),
			call,
			op(x64.Sub, x64.RCX, x64.RBX, x64.RAX),
			op(x64.Add, x64.RBX, x64.RCX, slotY),
			x64.CopyInst(x64.X1, slotWide, x64.Vec128),
			store(x64.X1),
		})
	return original, allocated
}

func TestCheckRejects(t *testing.T) {
	if err := Check(example()); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		fault   string
		corrupt func(code []x64.Inst)
		message string
	}{
		{"operands exchanged", func(code []x64.Inst) { code[9].Commute() }, "rax does not hold"},
		{"an argument not passed", func(code []x64.Inst) { code[7].Dst = x64.RSI }, "rdi does not hold"},
		{"a value lost in a call", func(code []x64.Inst) { code[9].A = x64.RDI }, "rdi does not hold"},
		{"a value stale after the back edge", func(code []x64.Inst) { code[10].Dst = x64.R12 }, "rdi does not hold"},
		{"a slot never written", func(code []x64.Inst) { code[2].Dst = x64.R8 }, "spill0 does not hold"},
		{"half a vector saved", func(code []x64.Inst) { code[4].Size = 8 }, "xmm1 does not hold"},
		{"a store into the middle of a vector", func(code []x64.Inst) { code[5].Dst = -3 }, "xmm1 does not hold"},
		{"a vector stored over a neighbour", func(code []x64.Inst) { code[2].Dst, code[10].B = -3, -3 }, "spill2 does not hold"},
		{"a store past the spill area", func(code []x64.Inst) { code[4].Dst = -4 }, "no such copy"},
		{"a tied result in the second source", func(code []x64.Inst) { code[9].Dst = x64.RAX }, "too early"},
		{"a first source in memory", func(code []x64.Inst) { code[9].A = -4 }, "cannot be read from spill3"},
		{"a copy from memory to memory", func(code []x64.Inst) { code[5].A = -1 }, "no such copy"},
		{"a copy between classes", func(code []x64.Inst) { code[7].Dst = x64.X0 }, "no such copy"},
		{"a result in the wrong class", func(code []x64.Inst) { code[9].Dst = x64.X0 }, "cannot be defined in xmm0"},
		{"the frame pointer allocated", func(code []x64.Inst) { code[9].Dst = x64.RBP }, "cannot be defined in rbp"},
		{"a register left virtual", func(code []x64.Inst) { code[9].B = z }, "cannot be read from"},
		{"another operation", func(code []x64.Inst) { code[9].Op = x64.Xor }, "has changed"},
		{"an instruction lost", func(code []x64.Inst) { code[13] = code[7] }, "lost or added"},
	} {
		original, allocated := example()
		c.corrupt(allocated.Insts)
		if err := Check(original, allocated); err == nil || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%s: got %v, want %q", c.fault, err, c.message)
		}
	}
}

// A register that is written with the wrong value just before it is read.
func TestCheckRejectsClobberedSources(t *testing.T) {
	for seed := range uint64(200) {
		original := randomFunc(seed)
		f := original.Clone()
		new(LinearScan).Allocate(f)
		b := int(seed) % len(f.Blocks)
		i := slices.IndexFunc(f.Code(x64.BlockID(b)), func(in x64.Inst) bool { return in.Op != x64.Copy && in.A.IsPhysical() })
		if i < 0 {
			continue
		}
		at := int(f.Blocks[b].Start) + i
		f.Insts = slices.Insert(f.Insts, at, x64.CopyInst(f.Insts[at].A, f.NewSpill(x64.Vec256), x64.Word))
		f.Blocks[b].End++
		for later := b + 1; later < len(f.Blocks); later++ {
			f.Blocks[later].Start++
			f.Blocks[later].End++
		}
		if Check(original, f) == nil {
			t.Errorf("seed %d: the checker accepts\n%v", seed, f)
		}
	}
}
