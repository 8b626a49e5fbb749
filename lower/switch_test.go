package lower_test

import (
	"math/rand/v2"
	"testing"

	"minijit/internal/backend/backendtest"
	"minijit/internal/ir"
)

// randomCases returns runs of cases, dense or sparse, anywhere in the range of t.
func randomCases(t ir.Type, succs int32, random *rand.Rand) (cases []ir.Case) {
	least := t.Wrap(1 << (t.Bits() - 1))
	greatest := t.Wrap(least - 1)
	next := []int64{least, -40, -1, 0, 5, 60, greatest - 50, t.Wrap(anyMagnitude(random))}[random.IntN(8)]
	spread := []int64{1, 2, 6, 30}[random.IntN(4)]
	for range 1 + random.IntN(1+random.IntN(60)) {
		c := ir.Case{Lo: next, Hi: next, Succ: random.Int32N(succs)}
		if random.IntN(5) == 0 {
			c.Hi += int64(min(random.Uint64N(uint64(3*spread)), uint64(greatest-next)))
		}
		cases = append(cases, c)
		room, gap := uint64(greatest-c.Hi), 1+random.Uint64N(uint64(spread))
		if room == 0 {
			break
		}
		if random.IntN(12) == 0 {
			gap += random.Uint64() >> (64 - t.Bits()) >> random.IntN(t.Bits()) / 2
		}
		next = c.Hi + int64(min(gap, room))
	}
	return cases
}

// switchFunc returns a function that tells which successor its argument selects.
// The odd ones are edges to one block, where a phi tells them apart.
func switchFunc(t ir.Type, cases []ir.Case, succs int32, exhaustive bool, random *rand.Rand) *ir.Func {
	f := new(ir.Func)
	f.Reset(0, ir.Signature{Params: []ir.Parameter{{Type: t}}, Results: [2]ir.Type{ir.I64}})
	shared := ir.Builder{F: f, Block: f.NewBlock()}
	phi := f.NewPhi(shared.Block, ir.I64)
	shared.Return(phi)
	var targets []ir.BlockID
	for i := range int64(succs) {
		b := shared
		switch {
		case i == 0 && exhaustive:
			b.Block = f.NewBlock()
			b.Unreachable()
		case i%2 == 0:
			b.Block = f.NewBlock()
			b.Return(f.Int(ir.I64, i))
		default:
			f.AddArg(phi, f.Int(ir.I64, i))
		}
		targets = append(targets, b.Block)
	}
	entry := ir.Builder{F: f}
	entry.Switch(entry.Param(0), cases, targets)
	if random.IntN(2) == 0 {
		for i := range targets {
			f.Block(ir.Entry).Succs[i].Weight = float32(int(1) << random.IntN(12))
		}
	}
	return f
}

func TestSwitches(t *testing.T) {
	backendtest.ForEachTarget(t, func(t *testing.T, target *backendtest.Target) {
		for seed := range uint64(1000) {
			random := rand.New(rand.NewPCG(seed, 0))
			typ, succs, exhaustive := []ir.Type{ir.I32, ir.I64}[seed%2], 2+random.Int32N(1+random.Int32N(10)), seed%5 == 0
			cases := randomCases(typ, succs, random)
			entry := target.Load(switchFunc(typ, cases, succs, exhaustive, random))
			for _, near := range cases {
				for _, x := range []int64{near.Lo - 1, near.Lo, near.Hi, near.Hi + 1, near.Lo + 64, near.Lo + 1<<32, anyMagnitude(random)} {
					var want int64
					for _, c := range cases {
						if c.Lo <= typ.Wrap(x) && typ.Wrap(x) <= c.Hi {
							want = int64(c.Succ)
						}
					}
					if want == 0 && exhaustive {
						continue
					}
					if got := target.Call(entry, x); got != want {
						t.Fatalf("seed %d: %d goes to %d, want %d, among %v", seed, x, got, want, cases)
					}
				}
			}
		}
	})
}
