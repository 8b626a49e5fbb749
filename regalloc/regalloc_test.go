package regalloc

import (
	"flag"
	"slices"
	"testing"
	"unsafe"

	"minijit/internal/x64"
)

var seeds = flag.Uint64("seeds", 600, "random functions for each allocator")

type allocator interface{ Allocate(*x64.Func) }

func forEachAllocator(t *testing.T, test func(*testing.T, allocator)) {
	t.Run("linear scan", func(t *testing.T) { test(t, new(LinearScan)) })
	t.Run("colouring", func(t *testing.T) { test(t, new(Colouring)) })
}

func TestRandomFunctions(t *testing.T) {
	forEachAllocator(t, func(t *testing.T, a allocator) {
		var sharer SpillSharer
		var unshared, shared int32
		for seed := range *seeds {
			original := randomFunc(seed)
			f := original.Clone()
			a.Allocate(f)
			if err := Check(original, f); err != nil {
				t.Fatalf("seed %d: %v\n%v\nbecomes\n%v", seed, err, original, f)
			}
			unshared += f.SpillSize
			sharer.Share(f)
			shared += f.SpillSize
			if err := Check(original, f); err != nil {
				t.Fatalf("seed %d, with shared slots: %v\n%v\nbecomes\n%v", seed, err, original, f)
			}
		}
		if shared >= unshared {
			t.Errorf("sharing takes %d bytes of spill slots to %d", unshared, shared)
		}
	})
}

// pressureLoop returns a loop that adds each of n values to the next.
func pressureLoop(n int) *x64.Func {
	f := new(x64.Func)
	f.Reset(x64.Features{})
	f.LoopParents = []int32{x64.NoLoop}
	block := func(b x64.Block, code ...x64.Inst) {
		b.Start, b.End = int32(len(f.Insts)), int32(len(f.Insts)+len(code))
		f.Blocks, f.Insts = append(f.Blocks, b), append(f.Insts, code...)
	}
	entry, body := []x64.Inst{{Op: x64.Enter}}, []x64.Inst(nil)
	for i := range n {
		v := f.NewReg(x64.Word)
		entry = append(entry, x64.Inst{Op: x64.Mov, Size: 8, Dst: v, A: x64.Immediate})
		body = append(body, x64.Inst{Op: x64.Add, Size: 8, Dst: v, A: v, B: x64.FirstVirtual + x64.Reg((i+1)%n)})
	}
	type ids = []x64.BlockID
	block(x64.Block{Succs: ids{1}, Freq: 1, Loop: x64.NoLoop}, append(entry, x64.Inst{Op: x64.Jmp})...)
	block(x64.Block{Preds: ids{0, 1}, Succs: ids{1}, Freq: 100}, append(body, x64.Inst{Op: x64.Jmp})...)
	return f
}

func TestSpillsOnlyWhenRegistersRunOut(t *testing.T) {
	forEachAllocator(t, func(t *testing.T, a allocator) {
		for _, n := range []int{x64.GPRs.Len(), x64.GPRs.Len() + 1} {
			f := pressureLoop(n)
			a.Allocate(f)
			copies := slices.ContainsFunc(f.Insts, func(in x64.Inst) bool { return in.Op == x64.Copy })
			if tooMany := n > x64.GPRs.Len(); f.SpillSize > 0 != tooMany || copies != tooMany {
				t.Errorf("%d values become\n%v", n, f)
			}
		}
	})
}

func TestSizes(t *testing.T) {
	got := [...]uintptr{unsafe.Sizeof(interval{}), unsafe.Sizeof(lookahead{}), unsafe.Sizeof(node{})}
	if got != [...]uintptr{24, 32, 96} {
		t.Errorf("an interval, a lookahead and a node have %v bytes", got)
	}
}
