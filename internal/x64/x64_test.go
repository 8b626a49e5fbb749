package x64

import (
	"slices"
	"testing"
	"unsafe"
)

func TestSizes(t *testing.T) {
	if inst, block := unsafe.Sizeof(Inst{}), unsafe.Sizeof(Block{}); inst != 48 || block != 64 {
		t.Errorf("an Inst has %d bytes and a Block %d", inst, block)
	}
}

func TestOperationsAreConsistent(t *testing.T) {
	for op := range NumOps {
		switch {
		case op.String() == "":
			t.Errorf("operation %d has no row", op)
		case op.Is(ResultFlags) && !op.Is(SetsFlags):
			t.Errorf("%v describes its result in flags that it does not set", op)
		case op.Is(TiedSSE) && op.Info().Form != FormSSE:
			t.Errorf("%v has no AVX form to untie it", op)
		}
	}
}

// Each of n locations is left alone or receives any other, in every combination.
func TestEveryParallelCopy(t *testing.T) {
	var p ParallelCopy
	for n := 1; n <= 6; n++ {
		combinations := 1
		for range n {
			combinations *= n
		}
		for digits := range combinations {
			sources := make([]int, n)
			for i := range sources {
				sources[i], digits = digits%n, digits/n
			}
			checkParallelCopy(t, &p, sources)
		}
	}
}

func checkParallelCopy(t *testing.T, p *ParallelCopy, sources []int) {
	locations := [...]Reg{RAX, -1, FirstVirtual, X0, -2, R15}
	const scratch = R11
	holds := map[Reg]int{scratch: -1}
	for dst, src := range sources {
		holds[locations[dst]] = dst
		p.Add(locations[dst], locations[src], Word)
	}
	code := p.Flush(nil, func(Reg) Reg { return scratch })
	for _, in := range code {
		holds[in.Dst] = holds[in.A]
	}
	for dst, src := range sources {
		if holds[locations[dst]] != src {
			t.Fatalf("copying from %v: location %d gets %d", sources, dst, holds[locations[dst]])
		}
	}
	if most := mostCopies(sources); len(code) > most {
		t.Fatalf("copying from %v takes %d copies, want at most %d", sources, len(code), most)
	}
}

// mostCopies counts one for each location that changes and one for each cycle.
func mostCopies(sources []int) (n int) {
	for dst, src := range sources {
		if dst == src {
			continue
		}
		n++
		path := []int{dst}
		for ; !slices.Contains(path, src); src = sources[src] {
			path = append(path, src)
		}
		if src == dst && slices.Min(path) == dst {
			n++
		}
	}
	return n
}

func TestInstKeepsConventionAndFrameState(t *testing.T) {
	for r := range (GPRs | XMMs).All() {
		call := Inst{Op: Call}
		call.SetConvention(r.Set())
		if uses, defs := call.Implicit(); uses != r.Set() || defs != CallerSaved {
			t.Errorf("a call with %v reads %v and writes %v", r, uses, defs)
		}
	}
	for _, want := range []FrameState{{}, {Depth: 1<<31 - 1, SavedBP: true}, {Depth: 8, UsesBP: true}} {
		if in := want.Inst(); in.FrameState() != want {
			t.Errorf("got %+v, want %+v", in.FrameState(), want)
		}
	}
}

func TestFormat(t *testing.T) {
	for want, in := range map[string]Inst{
		"%1 = add.32 rax, [rsp+r9*4-8]": {Op: Add, Size: 4, Dst: FirstVirtual + 1, A: RAX, B: Memory, Address: Address{Base: RSP, Index: R9, Disp: -8, Scale: 4}},
		"spill2 = copy xmm1":            CopyInst(-3, X1, Scalar),
		"rcx = cmovl.64 rcx, rdx":       {Op: Cmov, Size: 8, Cond: Less, Dst: RCX, A: RCX, B: RDX},
		"[puts-4] = mov.64 puts+8":      {Op: Mov, Size: 8, Dst: Memory, A: LowSym, Imm: SymRef{1, 8}.Imm(), Address: SymRef{1, -4}.Address()},
		"call @puts, {rdi}":             {Op: Call, A: LowSym, Address: Address{Disp: int32(RDI.Set() >> 1)}},
	} {
		if got := in.Format(func(Sym) string { return "puts" }); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
