package lower_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"minijit/internal/backend/backendtest"
	"minijit/internal/ir"
	"minijit/runtime"
)

const maxLongDoubles = 80

// x87Generator builds a function of loops, branches and calls on some variables of
// type long double, and stores them at the end.
type x87Generator struct {
	*rand.Rand
	b         ir.Builder
	variables []ir.Value
	callee    ir.Value
}

var pairSignature = ir.Signature{Params: []ir.Parameter{{Type: ir.F80}}, Results: [2]ir.Type{ir.F80, ir.F80}}

// pairFunc needs all eight registers, so it spoils its results if the stack is not empty.
func pairFunc() *ir.Func {
	f := new(ir.Func)
	f.Reset(0, pairSignature)
	b := ir.Builder{F: f}
	x := b.Param(0)
	sum := x
	for i := range 7 {
		sum = b.Binary(ir.FSub, f.Float(ir.F80, 0.5+float64(i)), sum)
	}
	b.Return(sum, x)
	return f
}

func (g *x87Generator) variable() *ir.Value { return &g.variables[g.IntN(len(g.variables))] }

func (g *x87Generator) expression(depth int) ir.Value {
	if depth == 0 {
		return *g.variable()
	}
	b := &g.b
	x, y := g.expression(g.IntN(depth)), g.expression(depth-1)
	switch g.IntN(8) {
	case 0:
		return b.Unary(ir.FNeg, y)
	case 1:
		return b.Convert(ir.FloatConv, ir.F80, b.Convert(ir.FloatConv, ir.F64, y))
	case 2, 3:
		return b.Binary(ir.FDiv, x, b.Binary(ir.FAdd, b.Unary(ir.FAbs, y), b.F.Float(ir.F80, 1)))
	case 4:
		return b.Binary(ir.FDiv, b.Binary(ir.FMul, x, y), b.Binary(ir.FAdd, b.Binary(ir.FMul, y, y), b.F.Float(ir.F80, 1)))
	case 5:
		return b.Binary(ir.FAdd, x, y)
	}
	return b.Binary(ir.FSub, x, y)
}

func (g *x87Generator) statements(depth int) {
	for range 1 + g.IntN(5) {
		switch choice := g.IntN(12); {
		case choice < 2 && depth > 0:
			g.loop(depth - 1)
		case choice < 4 && depth > 0:
			g.conditional(depth - 1)
		case choice < 6:
			*g.variable() = *g.variable()
		case choice == 6:
			results, _ := g.b.Call(g.callee, pairSignature, *g.variable())
			*g.variable(), *g.variable() = results[0], results[1]
		default:
			*g.variable() = g.expression(1 + g.IntN(4))
		}
	}
}

// merge starts a block with a phi for each variable, whose first operands are first.
func (g *x87Generator) merge(block ir.BlockID, first []ir.Value) (phis []ir.Value) {
	g.b.Block = block
	for _, v := range first {
		phi := g.b.F.NewPhi(block, ir.F80)
		g.b.F.AddArg(phi, v)
		phis = append(phis, phi)
	}
	return phis
}

func (g *x87Generator) addOperands(phis []ir.Value) {
	for i, phi := range phis {
		g.b.F.AddArg(phi, g.variables[i])
	}
}

func (g *x87Generator) conditional(depth int) {
	f, before := g.b.F, slices.Clone(g.variables)
	then, join := f.NewBlock(), f.NewBlock()
	g.b.Branch(g.b.Cmp(ir.Lt, g.expression(g.IntN(2)), g.expression(g.IntN(2))), then, join)
	g.b.Block = then
	g.statements(depth)
	g.b.Jump(join)
	phis := g.merge(join, before)
	g.addOperands(phis)
	g.variables = phis
}

func (g *x87Generator) loop(depth int) {
	f := g.b.F
	header, exit := f.NewBlock(), f.NewBlock()
	g.b.Jump(header)
	phis, count := g.merge(header, g.variables), f.NewPhi(header, ir.I32)
	f.AddArg(count, f.Int(ir.I32, 3))
	copy(g.variables, phis)
	g.statements(depth)
	left := g.b.BinaryInt(ir.Add, count, -1)
	g.b.Branch(left, header, exit)
	g.addOperands(phis)
	f.AddArg(count, left)
	g.b.Block = exit
}

func randomX87Func(seed uint64, callee ir.Sym) *ir.Func {
	f := new(ir.Func)
	f.Reset(0, ir.Signature{Params: []ir.Parameter{{Type: ir.I64}, {Type: ir.I64}}})
	g := x87Generator{Rand: rand.New(rand.NewPCG(seed, 0)), b: ir.Builder{F: f}, callee: f.Addr(callee)}
	area, one := g.b.Param(0), g.b.Param(1)
	for i := range []int{2, 4, 7, 9, 15, maxLongDoubles}[seed%6] {
		g.variables = append(g.variables, g.b.Binary(ir.FDiv, g.b.Convert(ir.IntToFloat, ir.F80, one), f.Float(ir.F80, float64(i+3))))
	}
	g.statements(3)
	g.statements(3)
	for i, v := range g.variables {
		g.b.Store(g.b.Offset(area, 16*int64(i)), v, ir.Access{})
	}
	g.b.Return()
	return f
}

// TestRandomLongDoubles checks that tier 2, which keeps values on the x87 stack,
// computes the same bits as tier 1, which keeps them in memory.
func TestRandomLongDoubles(t *testing.T) {
	const size = 16 * maxLongDoubles
	first := map[uint64][]byte{}
	backendtest.ForEachTarget(t, func(t *testing.T, target *backendtest.Target) {
		area, callee := target.Alloc(size), target.Define(target.Load(pairFunc()))
		for seed := range *seeds / 4 {
			got := runtime.Bytes(area, size)
			clear(got)
			target.Call(target.Load(randomX87Func(seed, callee)), int64(area), 1)
			if first[seed] == nil {
				first[seed] = bytes.Clone(got)
			} else if !bytes.Equal(got, first[seed]) {
				t.Fatalf("seed %d:\ngot  %x\nwant %x", seed, got, first[seed])
			}
		}
	})
}
