package lower_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"minijit/internal/backend/backendtest"
	"minijit/internal/ir"
)

// edgeValues returns the powers of two with their neighbours, in both signs.
func edgeValues() (values []int64) {
	for shift := range 64 {
		for delta := int64(-1); delta <= 1; delta++ {
			values = append(values, 1<<shift+delta, -1<<shift+delta)
		}
	}
	return values
}

// anyMagnitude returns a number whose length in bits is uniformly distributed.
func anyMagnitude(random *rand.Rand) int64 { return int64(random.Uint64()) >> random.IntN(64) }

func literal(t ir.Type, c int64) string {
	if t == ir.I64 {
		return fmt.Sprint(c, "L")
	}
	return fmt.Sprint(t.Wrap(c))
}

func interestingConstants(t ir.Type, random *rand.Rand) []int64 {
	constants := edgeValues()
	for c := int64(-20); c < 130; c++ {
		constants = append(constants, c, anyMagnitude(random))
	}
	for c := int64(10); c < 1e18; c *= 10 {
		constants = append(constants, c, c+7)
	}
	for i, c := range constants {
		constants[i] = t.Wrap(c)
	}
	slices.Sort(constants)
	return slices.Compact(constants)
}

// hardOperands returns values around the greatest multiples of c, which is where
// a reciprocal that is not precise enough shows, and some others.
func hardOperands(t ir.Type, c int64, random *rand.Rand) (operands []int64) {
	least := t.Wrap(1 << (t.Bits() - 1))
	for _, x := range []int64{0, c, -c, least, least - 1, -1, anyMagnitude(random), anyMagnitude(random), int64(random.Uint64())} {
		signed, _ := ir.EvalInt(ir.SRem, t, t.Wrap(x), c)
		unsigned, _ := ir.EvalInt(ir.URem, t, t.Wrap(x), c)
		operands = append(operands, x, x-signed-1, x-signed, x-signed+1, x-unsigned-1, x-unsigned)
	}
	return operands
}

func TestArithmeticWithConstants(t *testing.T) {
	backendtest.ForEachTarget(t, func(t *testing.T, target *backendtest.Target) {
		random := rand.New(rand.NewPCG(1, 0))
		for _, typ := range []ir.Type{ir.I32, ir.I64} {
			for _, c := range interestingConstants(typ, random) {
				for _, op := range []ir.Op{ir.SDiv, ir.UDiv, ir.SRem, ir.URem, ir.Mul} {
					text := fmt.Sprintf("func @f(%v) %[1]v {\nb0:\nv1 = param.%[1]v [0]\nv2 = %v.%[1]v v1, %[3]s\nreturn v2\n}", typ, op, literal(typ, c))
					entry := target.Load(backendtest.Parse(t, text))
					for _, x := range hardOperands(typ, c, random) {
						want, defined := ir.EvalInt(op, typ, typ.Wrap(x), c)
						if !defined {
							continue
						}
						if got := typ.Wrap(target.Call(entry, x)); got != want {
							t.Fatalf("%v.%v %d, %d = %d, want %d", op, typ, typ.Wrap(x), c, got, want)
						}
					}
				}
			}
		}
	})
}
