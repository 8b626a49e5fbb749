package encoder

import (
	"fmt"
	"testing"

	"minijit/internal/x64"
)

func TestRelocationsAreResolvedWhenPlaced(t *testing.T) {
	const a, b, code = 1, 2, 0x1000
	ref, other := x64.SymRef{Sym: a, Addend: 8}, x64.SymRef{Sym: b, Addend: -8}
	based, relative := ref.Address(), ref.Address()
	based.Base, relative.Base = x64.RDI, x64.RIP
	load := func(from x64.Address) x64.Inst {
		return x64.Inst{Op: x64.Mov, Size: 4, Dst: x64.RAX, A: x64.Memory, Address: from}
	}
	low := x64.Inst{Op: x64.Mov, Size: 8, Dst: x64.RAX, A: x64.LowSym, Imm: ref.Imm()}
	far := x64.Inst{Op: x64.Mov, Size: 8, Dst: x64.RAX, A: x64.FarSym, Imm: ref.Imm()}
	compare := x64.Inst{Op: x64.Cmp, Size: 8, A: x64.RAX, B: x64.LowSym, Imm: ref.Imm()}
	store := x64.Inst{Op: x64.Mov, Size: 8, Dst: x64.Memory, A: x64.LowSym, Imm: other.Imm(), Address: relative}

	const outOfReach = ""
	for _, c := range []struct {
		name    string
		in      x64.Inst
		address uint64 // of a; b is at 0x7008
		want    string
	}{
		{"immediate", low, 0x5000, "b808500000"},
		{"immediate", low, 1<<32 - 9, "b8ffffffff"},
		{"immediate", low, 1<<32 - 8, outOfReach},
		{"long immediate", far, 0x7f00_0000_5000, "48b808500000007f0000"},
		{"signed immediate", compare, 0, "4881f808000000"},
		{"signed immediate", compare, 1<<31 - 8, outOfReach},
		{"absolute address", load(ref.Address()), 0x5000, "8b042508500000"},
		{"absolute address", load(ref.Address()), 1<<31 - 8, outOfReach},
		{"displacement", load(based), 0, "8b8708000000"},
		{"relative address", load(relative), 0x5000, "8b0502400000"},
		{"relative address", load(relative), 1 << 32, outOfReach},
		{"two symbols", store, 0x5000, "48c705fd3f000000700000"},
	} {
		o := new(Encoder).Encode(&x64.Func{Insts: []x64.Inst{c.in}})
		memory := make([]byte, len(o.Bytes))
		got := outOfReach
		if o.Place(memory, code, func(sym x64.Sym) uint64 { return [...]uint64{a: c.address, b: 0x7008}[sym] }) == nil {
			got = fmt.Sprintf("%x", memory[:o.CodeSize])
		}
		if got != c.want {
			t.Errorf("%s at %#x: got %q, want %q", c.name, c.address, got, c.want)
		}
	}
}
