package encoder

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"golang.org/x/arch/x86/x86asm"

	"minijit/internal/x64"
)

// filler returns n bytes of code.
func filler(n int) []x64.Inst { return slices.Repeat([]x64.Inst{{Op: x64.Push, A: x64.RAX}}, n) }

// label returns a label, followed by an instruction that tells its number.
func label(n, alignment int) []x64.Inst {
	return []x64.Inst{
		{Op: x64.Label, Imm: int64(n), Address: x64.Address{Disp: int32(alignment)}},
		{Op: x64.Mov, Size: 4, Dst: x64.RAX, A: x64.Immediate, Imm: int64(n)},
	}
}

const labelSize = 5

func labelAt(code []byte) int64 {
	if len(code) < labelSize || code[0] != 0xB8 {
		return -1
	}
	return int64(binary.LittleEndian.Uint32(code[1:]))
}

// checkBranches encodes code and checks where each branch leads and that each
// label is aligned. It returns the lengths of the branches.
func checkBranches(t *testing.T, code []x64.Inst) (lengths []int) {
	t.Helper()
	o := new(Encoder).Encode(&x64.Func{Insts: code, NumLabels: len(code)})
	at := 0
	for _, in := range code {
		if in.Op == x64.Label {
			for in.Disp != 0 && at%int(in.Disp) != 0 {
				nop, _ := x86asm.Decode(o.Bytes[at:], 64)
				if at += nop.Len; nop.Op != x86asm.NOP {
					t.Fatalf("%v pads label %d", nop, in.Imm)
				}
			}
			continue
		}
		got, err := x86asm.Decode(o.Bytes[at:], 64)
		if err != nil {
			t.Fatal(err)
		}
		if at += got.Len; in.Op != x64.Jmp && in.Op != x64.Jcc {
			continue
		}
		want := "jmp"
		if in.Op == x64.Jcc {
			want = "j" + in.Cond.String()
		}
		to := labelAt(o.Bytes[at+int(got.Args[0].(x86asm.Rel)):])
		if to != in.Imm || !strings.EqualFold(got.Op.String(), want) {
			t.Fatalf("%s to label %d is %v to label %d", want, in.Imm, got.Op, to)
		}
		lengths = append(lengths, got.Len)
	}
	if at != o.CodeSize {
		t.Fatalf("the code ends at %d of %d bytes", at, o.CodeSize)
	}
	return lengths
}

func TestBranchesAtTheLimitOfAByte(t *testing.T) {
	for op, long := range map[x64.Op]int{x64.Jmp: longJmp, x64.Jcc: longJcc} {
		for cond := range x64.FloatEqual {
			branch := []x64.Inst{{Op: op, Cond: cond}}
			for beyond, want := range []int{shortBranch, long} {
				forward := slices.Concat(branch, filler(127+beyond), label(0, 0))
				backward := slices.Concat(label(0, 0), filler(128-labelSize-shortBranch+beyond), branch)
				if got := slices.Concat(checkBranches(t, forward), checkBranches(t, backward)); got[0] != want || got[1] != want {
					t.Errorf("%v, %d past its reach, has the lengths %v, want %d", op, beyond, got, want)
				}
			}
		}
	}
}

// Each jump just reaches over the next, so lengthening the last lengthens all.
func TestChainReaction(t *testing.T) {
	const step = 60
	for _, n := range []int{3, 16, 17, 40} {
		for beyond, want := range []int{shortBranch, longJmp} {
			var code []x64.Inst
			for i := range n {
				code = append(code, x64.Inst{Op: x64.Jmp, Imm: int64(i)})
				if i > 0 {
					code = slices.Concat(code, filler(step-labelSize), label(i-1, 0))
				} else {
					code = append(code, filler(step)...)
				}
				code = append(code, filler(127-2*step-shortBranch+labelSize)...)
			}
			code = slices.Concat(code, filler(step+shortBranch-labelSize+beyond), label(n-1, 0))
			if got := checkBranches(t, code); !slices.Equal(got, slices.Repeat([]int{want}, n)) {
				t.Errorf("lengths %v, want all %d", got, want)
			}
		}
	}
}

func TestRandomBranches(t *testing.T) {
	const labels = 12
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 0))
		var code []x64.Inst
		for n := range labels {
			code = slices.Concat(code, label(n, []int{0, 0, 16, 32}[random.IntN(4)]), filler(random.IntN(40)))
			for range random.IntN(4) {
				to := min(max(n+random.IntN(9)-4, 0), labels-1)
				code = append(code, x64.Inst{Op: x64.Jmp + x64.Op(random.IntN(2)), Cond: x64.Cond(random.IntN(16)), Imm: int64(to)})
			}
		}
		checkBranches(t, code)
	}
}

// Whatever refers to an offset must move with the code when branches grow.
func TestOffsetsFollowTheCode(t *testing.T) {
	const base, callee, loc = 0x10000, 7, 3
	state := x64.FrameState{Depth: 24, SavedBP: true}
	f := &x64.Func{NumLabels: 2, Pool: []byte("constant pool"), Tables: [][]x64.BlockID{{1, 0}}, Insts: slices.Concat(
		[]x64.Inst{{Op: x64.Jmp, Imm: 1}}, label(0, 32), filler(200), label(1, 16),
		[]x64.Inst{
			state.Inst(),
			{Op: x64.Call, A: x64.LowSym, Imm: x64.SymRef{Sym: callee}.Imm(), Loc: loc},
			{Op: x64.Cmp, Size: 4, A: x64.Memory, B: x64.Immediate, Imm: 1000, Address: x64.Address{Base: x64.Pool, Disp: 9}},
			{Op: x64.Lea, Size: 8, Dst: x64.RAX, A: x64.Memory, Address: x64.Address{Base: x64.Table}},
		})}
	o := new(Encoder).Encode(f)
	code := make([]byte, len(o.Bytes))
	if err := o.Place(code, base, nil); err != nil {
		t.Fatal(err)
	}

	const call = 240 + labelSize
	if o.Calls()[0] != (CallSite{call + 1, callee}) || o.Lines[0] != (LineEntry{call, loc}) || o.Frames[0] != (FrameEntry{call, state}) {
		t.Errorf("calls %v, lines %v, frames %v; the call is at %d", o.Calls(), o.Lines, o.Frames, call)
	}
	at := call + 5
	referent := func(arg int) []byte {
		in, _ := x86asm.Decode(code[at:], 64)
		at += in.Len
		return code[at+int(int32(in.Args[arg].(x86asm.Mem).Disp)):]
	}
	if got := referent(0); !bytes.HasPrefix(got, []byte("pool")) {
		t.Errorf("the constant is %q", got)
	}
	table := referent(1)
	for i, want := range f.Tables[0] {
		if got := labelAt(code[binary.LittleEndian.Uint64(table[8*i:])-base:]); got != int64(want) {
			t.Errorf("entry %d leads to label %d, want %d", i, got, want)
		}
	}
}

func TestAim(t *testing.T) {
	const addr = 1 << 40
	for distance, reaches := range map[int64]bool{0: true, 1<<31 - 1: true, 1 << 31: false, -1 << 31: true, -1<<31 - 1: false} {
		var field [4]byte
		ok := Aim(field[:], addr, uint64(addr+4+distance))
		if got := int32(binary.LittleEndian.Uint32(field[:])); ok != reaches || ok && int64(got) != distance {
			t.Errorf("at a distance of %d: %d, %v", distance, got, ok)
		}
	}
}

func TestAlignedCallsLieWithinAWord(t *testing.T) {
	for before := range 16 {
		call := []x64.Inst{{Op: x64.Call, A: x64.LowSym, Imm: x64.SymRef{Sym: 1}.Imm()}}
		code := slices.Concat([]x64.Inst{{Op: x64.Jmp}}, filler(110+before), call, call, label(0, 0))
		o := (&Encoder{AlignCalls: true}).Encode(&x64.Func{Insts: code, NumLabels: 1})
		for _, site := range o.Calls() {
			if site.Offset%8 > 4 || o.Bytes[site.Offset-1] != 0xE8 {
				t.Errorf("after %d bytes, a displacement is at %d in % x", before, site.Offset, o.Bytes)
			}
		}
		jump, _ := x86asm.Decode(o.Bytes, 64)
		if target := jump.Len + int(jump.Args[0].(x86asm.Rel)); labelAt(o.Bytes[target:]) != 0 || len(o.Calls()) != 2 {
			t.Errorf("after %d bytes, the jump leads to %d in % x", before, target, o.Bytes)
		}
	}
}
