package bounds

import (
	"math/rand/v2"
	"testing"

	"minijit/internal/ir"
)

// sample returns a value of type t and a true fact about it.
func sample(random *rand.Rand, t ir.Type) (int64, Fact) {
	value := func() int64 {
		near := [...]int64{0, 0, 1 << 7, 1 << 16, 1 << 31, 1 << 32, -1 << 63, random.Int64() >> random.IntN(64)}
		return t.Wrap(near[random.IntN(len(near))] + random.Int64N(70) - 20)
	}
	x := value()
	fact := Exactly(x)
	for range random.IntN(3) {
		fact = fact.Union(Exactly(value()))
	}
	return x, fact
}

func TestTransferAllowsTheResult(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300000 {
		in := ir.Inst{Op: ir.Add + ir.Op(random.IntN(int(ir.Trunc-ir.Add)+1)), Type: ir.I32 + ir.Type(random.IntN(2))}
		left, right := in.Type, in.Type
		switch {
		case in.Op.IsShift():
			right = ir.I32
		case in.Op == ir.Sext32, in.Op == ir.Zext32:
			in.Type, left = ir.I64, ir.I32
		case in.Op == ir.Trunc:
			in.Type, left = ir.I32, ir.I64
		}
		var facts [3]Fact
		var x, y int64
		x, facts[0] = sample(random, left)
		y, facts[1] = sample(random, right)
		result, ok := ir.EvalInt(in.Op, in.Type, x, y)
		if fact := Transfer(&in, &facts); ok && !fact.Allows(result) {
			t.Fatalf("%v.%v of %d in %v and %d in %v is %d, not in %v", in.Op, in.Type, x, facts[0], y, facts[1], result, fact)
		}
	}
}

func TestComparisonsAgreeWithValues(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	relation := func() ir.Cond { return ir.Cond(random.IntN(int(ir.Uge) + 1)) }
	decided := 0
	for range 200000 {
		typ, c, other := ir.I32+ir.Type(random.IntN(2)), relation(), relation()
		x, xFact := sample(random, typ)
		y, yFact := sample(random, typ)
		if holds, known := Decide(c, xFact, yFact); known {
			if decided++; holds != c.Holds(x, y) {
				t.Fatalf("%d in %v %v %d in %v: decided %v", x, xFact, c, y, yFact, holds)
			}
		}
		if !c.Holds(x, y) {
			continue
		}
		if fact := xFact.Assume(c, yFact); !fact.Allows(x) {
			t.Fatalf("%d in %v %v %d in %v: assumed %v", x, xFact, c, y, yFact, fact)
		}
		if holds, known := Implies(c, other); known && holds != other.Holds(x, y) {
			t.Fatalf("%d %v %d does not make %v %v", x, c, y, other, holds)
		}
	}
	if decided == 0 {
		t.Error("nothing was decided")
	}
}
