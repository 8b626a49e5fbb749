package opt

import "minijit/internal/ir"

// A dense function keeps to a few words of memory, two types and small numbers,
// and its conditions are simple. So accesses meet, a store often leaves the bits
// as they were, and whole branches never run. That is where promises matter.

const cellSize = 4

func generateDenseProgram(seed uint64) *testProgram { return generate(seed, true) }

// cell is a word of memory, with the tag that most of its accesses have.
type cell struct {
	addr ir.Value
	tag  ir.Alias
}

// denseBody makes a few short loops, each with cells of its own.
func (g *generator) denseBody() {
	for range 3 {
		g.chooseCells()
		g.budget = 3 + g.IntN(4)
		g.countedLoop(g.statements)
		for range g.IntN(3) {
			g.statement()
		}
	}
	g.budget = 0
}

func (g *generator) chooseCells() {
	f := g.F
	g.cells = nil
	for i := range 2 + g.IntN(2) {
		p := pick(g, g.params[2], g.params[2], g.params[3], f.Addr(symShared), f.Addr(symShared), g.records[1])
		if i > 0 && g.oneIn(4) {
			p = g.cells[0].addr
		}
		switch g.IntN(10) {
		case 0:
			p = g.wrappedAddress(p)
		case 1, 2:
			p = g.Binary(ir.PtrAdd, p, g.hide(f.Zero(ir.I64)))
		}
		g.cells = append(g.cells, cell{p, pick(g, ir.AliasOf(uint8(1+i%2)), ir.AliasOf(uint8(1+i%2)), g.cellTag())})
		if g.oneIn(2) {
			g.Store(p, g.smallValue(), ir.Access{Alias: pick(g, 0, g.cells[i].tag)})
		}
	}
}

func (g *generator) cellTag() ir.Alias {
	tag := ir.AliasOf(uint8(g.IntN(3)))
	return pick(g, tag, tag, tag.AtOffset(0), tag.AtOffset(8), tag.AtOffset(0).WithKey(1), tag.AtOffset(0).WithKey(2))
}

// hide returns the I64 x in a form that no pass sees through: the depth is small.
func (g *generator) hide(x ir.Value) ir.Value {
	return g.Binary(ir.Xor, x, g.Convert(ir.Sext32, ir.I64, g.BinaryInt(ir.AShr, g.params[0], 8)))
}

// wrappedAddress returns p, as an element of an array of 12 or 20 bytes each,
// with an index so large that the product wraps round.
func (g *generator) wrappedAddress(p ir.Value) ir.Value {
	const inverseOf3, inverseOf5 = -0x5555555555555555, -0x3333333333333333 // modulo 2^64
	factor, inverse := int64(3), int64(inverseOf3)
	if g.oneIn(2) {
		factor, inverse = 5, inverseOf5
	}
	minusOne := g.BinaryInt(ir.Mul, g.hide(g.F.Int(ir.I64, -inverse)), factor*cellSize)
	return g.Offset(g.Binary(ir.PtrAdd, p, minusOne), cellSize)
}

func (g *generator) smallValue() ir.Value {
	return pick(g, g.F.Int(ir.I32, g.Int64N(2)), g.F.Int(ir.I32, g.Int64N(2)), g.leaf(ir.I32))
}

func (g *generator) denseStatement() {
	c, variable := pick(g, g.cells...), pick(g, g.variables[ir.I32]...)
	p, a := c.addr, ir.Access{Alias: pick(g, c.tag, c.tag, c.tag, c.tag, g.cellTag())}
	assign := func(x ir.Value) {
		if g.oneIn(2) {
			x = g.Arith(ir.Add, ir.NoWrap, g.vars.Read(variable, g.Block), x)
		}
		g.vars.Write(variable, g.Block, x)
	}
	read := func() { assign(g.Load(ir.I32, p, a)) }
	write := func() { g.Store(p, g.smallValue(), a) }
	update := func() { g.Store(p, g.Arith(ir.Add, ir.NoWrap, g.Load(ir.I32, p, a), g.smallValue()), a) }
	compute := func() { assign(g.smallArithmetic()) }
	kinds := []func(){read, read, read, write, write, update, compute}
	if g.budget > 0 && len(g.counters) > 0 {
		kinds = append(kinds, g.conditional, g.conditional, g.conditional, g.conditional, pick(g, g.loop, g.leave))
	}
	pick(g, kinds...)()
}

// smallArithmetic returns what overflows only for an operand at the edge of its type.
func (g *generator) smallArithmetic() ir.Value {
	x := pick(g, g.params[1], g.params[1], g.leaf(ir.I32))
	return g.Arith(pick(g, ir.Add, ir.Add, ir.Mul), ir.NoWrap, x, g.F.Int(ir.I32, pick[int64](g, 1, -1, 3)))
}

func (g *generator) denseCondition() ir.Value {
	x := pick(g, g.params[0], g.params[1], g.leaf(ir.I32), g.smallArithmetic())
	if len(g.counters) > 0 && g.oneIn(3) {
		x = g.vars.Read(pick(g, g.counters...), g.Block)
	}
	return g.Cmp(pick(g, ir.Eq, ir.Eq, g.relation()), x, g.F.Int(ir.I32, g.Int64N(5)))
}
