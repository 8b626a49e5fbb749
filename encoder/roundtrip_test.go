package encoder

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/arch/x86/x86asm"

	"minijit/internal/x64"
)

func TestEveryOperationHasCases(t *testing.T) {
	covered := map[x64.Op]bool{}
	for _, c := range cases {
		for _, op := range c.ops {
			covered[op] = true
		}
	}
	for op := range x64.NumOps {
		form := op.Info().Form
		if !covered[op] && implicitCases[op] == "" && form != x64.FormPseudo && form != x64.FormBranch {
			t.Errorf("%v has no entry in cases", op)
		}
	}
}

func TestForms(t *testing.T) {
	for _, c := range cases {
		for _, op := range c.ops {
			for form := range strings.SplitSeq(c.forms, ";") {
				words := strings.Fields(form)
				for size := range strings.SplitSeq(words[0], ",") {
					in := x64.Inst{Op: op, Size: uint8(atoi(size))}
					if in.Size < 32 {
						checkForm(t, in, false, words[1], words[2:])
					}
					if in.Size == 32 || hasBothEncodings(op) {
						checkForm(t, in, true, words[1], words[2:])
					}
				}
			}
		}
	}
}

func TestImplicitOperands(t *testing.T) {
	for op, want := range implicitCases {
		if got := x86asm.IntelSyntax(decodeOne(t, x64.Inst{Op: op, Imm: 3}, false), 0, nil); got != want {
			t.Errorf("%v decodes as %q, want %q", op, got, want)
		}
	}
}

func TestEveryAddress(t *testing.T) {
	registers := append(slices.Collect(x64.GPRs.All()), x64.NoReg)
	for _, base := range append(slices.Clone(registers), x64.RSP) {
		for _, index := range registers {
			for _, scale := range []uint8{1, 2, 4, 8} {
				for _, disp := range displacements {
					a := x64.Address{Base: base, Index: index, Scale: scale, Disp: disp}
					check(t, x64.Inst{Op: x64.Lea, Size: 8, Dst: x64.R9, A: x64.Memory, Address: a}, false, "lea R9 "+addressText(a))
					check(t, x64.Inst{Op: x64.FMov, Size: 16, Dst: x64.X1, A: x64.Memory, Address: a}, true, "vmovups X1 "+addressText(a))
				}
			}
		}
	}
}

func TestMoveImmediateIsShortest(t *testing.T) {
	for imm, length := range map[int64]int{0: 5, math.MaxUint32: 5, -1: 7, math.MinInt32: 7, math.MinInt32 - 1: 10, 1 << 32: 10, math.MinInt64: 10} {
		for r := range x64.GPRs.All() {
			got, size, want := decodeOne(t, x64.Inst{Op: x64.Mov, Size: 8, Dst: r, A: x64.Immediate, Imm: imm}, false), 8, length
			value := int64(got.Args[1].(x86asm.Imm))
			if length == 5 {
				size, value, want = 4, int64(uint32(value)), length+int(r.Number()/8)
			}
			if got.Op != x86asm.MOV || got.Args[0] != generalRegister(r, size) || value != imm || got.Len != want {
				t.Errorf("%v = %#x is %v, in %d bytes", r, imm, got, got.Len)
			}
		}
	}
}

func hasBothEncodings(op x64.Op) bool {
	return op.Info().Form == x64.FormSSE || op.Info().Form == x64.FormFMov
}

func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// operand is one operand of a form.
type operand struct {
	fields  string
	samples []sample
}

// sample is a value for an operand, with the text that it must decode to.
type sample struct {
	reg     x64.Reg
	address x64.Address
	imm     int64
	text    string
}

// checkForm takes each operand through all its samples, while the others are
// at their first or last in every combination.
func checkForm(t *testing.T, in x64.Inst, avx bool, mnemonic string, specs []string) {
	operands := parseOperands(specs, int(in.Size), avx)
	if avx && hasBothEncodings(in.Op) {
		mnemonic = "v" + mnemonic
	}
	mnemonic = strings.NewReplacer("*", in.Op.String(), "#", map[uint8]string{4: "s", 8: "d"}[in.Size]).Replace(mnemonic)
	if len(operands) == 0 {
		check(t, in, avx, mnemonic)
	}
	for varied := range operands {
		for i, s := range operands[varied].samples {
			for ends := range 1 << len(operands) {
				if ends>>varied&1 != 0 {
					continue
				}
				in.Cond = x64.Cond(i % 16)
				want := strings.Replace(mnemonic, "%", in.Cond.String(), 1)
				for j, o := range operands {
					chosen := o.samples[ends>>j&1*(len(o.samples)-1)]
					if j == varied {
						chosen = s
					}
					chosen.fill(&in, o.fields)
					want += " " + chosen.text
				}
				if !check(t, in, avx, want) {
					return
				}
			}
		}
	}
}

func parseOperands(specs []string, size int, avx bool) (operands []operand) {
	for _, spec := range specs {
		fields, kinds, _ := strings.Cut(spec, ":")
		var all []sample
		for kind := range strings.SplitSeq(kinds, "/") {
			all = append(all, samples(kind, size)...)
		}
		if avx && fields == "D+A" {
			operands, fields = append(operands, operand{"D", all}), "A"
		}
		operands = append(operands, operand{fields, all})
	}
	return operands
}

func (s sample) fill(in *x64.Inst, fields string) {
	for letter, field := range map[string]*x64.Reg{"D": &in.Dst, "A": &in.A, "B": &in.B} {
		if strings.Contains(fields, letter) {
			*field = s.reg
		}
	}
	switch s.reg {
	case x64.Memory:
		in.Address = s.address
	case x64.Immediate:
		in.Imm = s.imm
	}
}

var displacements = []int32{0, 1, 127, 128, -128, -129, math.MaxInt32, math.MinInt32}

func samples(kind string, size int) (all []sample) {
	if width := atoi(kind[1:]); width != 0 {
		size = width
	}
	switch kind[0] {
	case 'r':
		for r := x64.RAX; r <= x64.R15; r++ {
			all = append(all, sample{reg: r, text: generalRegister(r, size).String()})
		}
	case 'x', 'y', 'v':
		prefix := "X"
		if kind == "y" || kind == "v" && size == 32 {
			prefix = "Y"
		}
		for r := range x64.XMMs.All() {
			all = append(all, sample{reg: r, text: fmt.Sprint(prefix, r.Number())})
		}
	case 'm', 'M':
		for _, a := range someAddresses() {
			s := sample{reg: x64.Memory, address: a, text: addressText(a)}
			if kind != "M" {
				s.text += fmt.Sprint("/", size)
			}
			all = append(all, s)
		}
	case 'i', 'b':
		values := []int64{0, 1, 2, 7, 31}
		if kind == "i" {
			values = []int64{0, 1, -1, 127, 128, -128, -129, math.MaxInt16, math.MinInt16, math.MaxInt32, math.MinInt32}
		}
		for _, imm := range values {
			if kind == "b" || imm == signExtend(imm, size) {
				all = append(all, sample{reg: x64.Immediate, imm: imm, text: fmt.Sprint(imm)})
			}
		}
	case 'c':
		all = append(all, sample{reg: x64.RCX, text: "CL"})
	}
	return all
}

// someAddresses has each register as a base and as an index.
func someAddresses() []x64.Address {
	all := []x64.Address{{Disp: 0x1234}, {Base: x64.RSP}}
	for r := range x64.GPRs.All() {
		n := int(r.Number())
		all = append(all,
			x64.Address{Base: r, Disp: displacements[n%len(displacements)]},
			x64.Address{Base: x64.R15 - x64.Reg(n*3%16), Index: r, Scale: 1 << (n % 4)})
	}
	return all
}

func signExtend(x int64, size int) int64 { return x << (64 - 8*size) >> (64 - 8*size) }

func generalRegister(r x64.Reg, size int) x86asm.Reg {
	n := x86asm.Reg(r.Number())
	switch {
	case r == x64.NoReg:
		return 0
	case size == 1 && n >= 4:
		return x86asm.SPB + n - 4
	}
	return map[int]x86asm.Reg{1: x86asm.AL, 2: x86asm.AX, 4: x86asm.EAX, 8: x86asm.RAX}[size] + n
}

func addressText(a x64.Address) string {
	return memoryText(x86asm.Mem{Base: generalRegister(a.Base, 8), Index: generalRegister(a.Index, 8), Scale: a.Scale, Disp: int64(a.Disp)})
}

func memoryText(m x86asm.Mem) string {
	if m.Index == 0 {
		m.Scale = 0
	}
	m.Disp = int64(int32(m.Disp))
	return m.String()
}

// check reports whether in decodes as want. The width of a memory operand
// counts only if want has one.
func check(t *testing.T, in x64.Inst, avx bool, want string) bool {
	decoded := decodeOne(t, in, avx)
	got := strings.TrimSuffix(strings.ToLower(decoded.Op.String()), "_xmm")
	if decoded.Prefix[0] == x86asm.PrefixLOCK {
		got = "lock:" + got
	}
	for _, arg := range decoded.Args {
		switch arg := arg.(type) {
		case x86asm.Reg:
			got += " " + arg.String()
		case x86asm.Imm:
			got += fmt.Sprint(" ", signExtend(int64(arg), int(min(in.Size, 4))))
		case x86asm.Mem:
			if got += " " + memoryText(arg); strings.Contains(want, "]/") {
				const extended = 10 // x86asm gives an x87 number no width
				got += fmt.Sprint("/", cmp.Or(decoded.MemBytes, extended))
			}
		}
	}
	if got != want {
		t.Errorf("%s decodes as %q, want %q", in.Format(nil), got, want)
	}
	return got == want
}

func decodeOne(t *testing.T, in x64.Inst, avx bool) x86asm.Inst {
	o := new(Encoder).Encode(&x64.Func{Features: x64.Features{AVX2: avx}, Insts: []x64.Inst{in}})
	decoded, err := x86asm.Decode(o.Bytes, 64)
	if decoded.Op == x86asm.VZEROUPPER {
		decoded.Len = min(decoded.Len, 3) // x86asm counts a ModR/M byte that is not there
	}
	if err != nil || decoded.Len != o.CodeSize {
		t.Errorf("%s is % x, which decodes as %v in %d bytes (%v)", in.Format(nil), o.Bytes[:o.CodeSize], decoded, decoded.Len, err)
	}
	return decoded
}
