package opt

import (
	"fmt"
	"math"
	"math/rand/v2"

	"minijit/internal/ir"
)

// The symbols of a generated program. Its functions follow them, and each may
// call those after it, and itself with a smaller first argument.
const (
	symShared ir.Sym = iota
	symOther
	symPrivate
	symConstant
	symExternal
	symMemset
	symMemmove
	symFirstFunc
)

const (
	objectSize = 160 // of each symbol and large slot
	recordSize = 16  // of a small slot
	maxIndex   = 15
	numFuncs   = 3
)

// signature is that of all the functions of a program: a depth, an integer, a
// pointer to an object, and a record or a pointer to one.
func signature(byValue bool) ir.Signature {
	record := ir.Parameter{Type: ir.I64}
	if byValue {
		record.ByVal, record.Align = recordSize, 8
	}
	return ir.Signature{Params: []ir.Parameter{{Type: ir.I32}, {Type: ir.I32}, {Type: ir.I64}, record}, Results: [2]ir.Type{ir.I32}}
}

// generator builds a random function, shaped like C code.
type generator struct {
	*rand.Rand
	ir.Builder
	vars      ir.Vars
	variables map[ir.Type][]ir.Var
	params    [4]ir.Value
	records   []ir.Value
	objects   []ir.Value
	counters  []ir.Var        // of the enclosing loops: from 0 to maxIndex
	loops     [][2]ir.BlockID // where continue and break lead
	recent    []ir.Value      // computed in the current block
	dense     bool            // see generate_dense_test.go
	cells     []cell
	budget    int
}

// generateProgram makes a program that uses all kinds of instructions.
func generateProgram(seed uint64) *testProgram { return generate(seed, false) }

func generate(seed uint64, dense bool) *testProgram {
	m := &ir.Module{Symbols: ir.SymbolList{
		symShared:   {Name: "shared", Size: objectSize},
		symOther:    {Name: "other", Size: objectSize},
		symPrivate:  {Name: "private", Size: objectSize, Attrs: ir.SymPrivate},
		symConstant: {Name: "constant", Size: objectSize, Attrs: ir.SymReadOnly},
		symExternal: {Name: "external", Attrs: ir.SymFunc | ir.SymLeaf},
		symMemset:   {Name: "memset", Attrs: ir.SymFunc | ir.SymLeaf},
		symMemmove:  {Name: "memmove", Attrs: ir.SymFunc | ir.SymLeaf},
	}}
	random := rand.New(rand.NewPCG(seed, 0))
	for i := range numFuncs {
		name := fmt.Sprintf("f%d", i)
		if i == numFuncs-1 {
			name = "likely"
		}
		m.Symbols = append(m.Symbols, ir.Symbol{Name: name, Attrs: ir.SymFunc})
		g := generator{Rand: random, dense: dense, budget: 1 + random.IntN(24>>i)}
		m.Funcs = append(m.Funcs, g.function(symFirstFunc+ir.Sym(i), signature(seed%2 == 0)))
	}
	return newTestProgram(m)
}

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func (g *generator) function(sym ir.Sym, sig ir.Signature) *ir.Func {
	f := new(ir.Func)
	f.Reset(sym, sig)
	g.F = f
	g.vars.Reset(f)
	for i := range g.params {
		g.params[i] = g.Param(i)
	}
	if !g.dense && g.oneIn(3) {
		quick, slow := f.NewBlock(), f.NewBlock()
		g.Branch(g.Cmp(ir.Lt, g.params[0], g.Load(ir.I32, g.params[2], ir.Access{Width: 1})), quick, slow)
		g.enter(quick)
		g.Store(g.params[2], g.params[0], ir.Access{})
		g.Return(g.params[1])
		g.enter(slow)
	}
	g.records = []ir.Value{g.params[3], g.newSlot(recordSize), g.newSlot(recordSize)}
	g.objects = []ir.Value{g.params[2], f.Addr(symShared), f.Addr(symOther), g.newSlot(objectSize), f.Addr(symPrivate)}
	g.variables = map[ir.Type][]ir.Var{}
	for _, t := range []ir.Type{ir.I32, ir.I32, ir.I32, ir.I64, ir.I64, ir.F32, ir.F64} {
		g.variables[t] = append(g.variables[t], g.vars.New(t))
	}
	g.vars.Write(g.variables[ir.I32][0], g.Block, g.params[1])
	g.vars.Write(g.variables[ir.I64][0], g.Block, g.Load(ir.I64, g.params[2], ir.Access{}))
	if g.dense {
		g.denseBody()
	}
	for g.budget > 0 {
		g.statement()
	}
	g.finish()
	g.vars.SealAll()
	new(ir.Cleaner).Clean(f)
	return f
}

func (g *generator) newSlot(size int64) ir.Value {
	slot := g.F.NewSlot(ir.Slot{Size: size, Align: 8})
	g.MemZero(slot, size, 0)
	return slot
}

// finish returns a digest of the variables, perhaps with a recursive call.
func (g *generator) finish() {
	digest := g.Load(ir.I32, g.recordAddress(4), ir.Access{})
	for _, x := range g.variables[ir.I32] {
		digest = g.Binary(ir.Xor, g.BinaryInt(ir.Mul, digest, 31), g.vars.Read(x, g.Block))
	}
	if !g.dense && g.oneIn(3) {
		recur, stop := g.F.NewBlock(), g.F.NewBlock()
		g.Branch(g.Cmp(ir.Gt, g.params[0], g.F.Zero(ir.I32)), recur, stop)
		g.enter(recur)
		result := g.callOf(g.F.Addr(g.F.Sym), g.BinaryInt(ir.Sub, g.params[0], 1))
		g.Return(g.Binary(pick(g, ir.Add, ir.Mul, ir.Sub), result, pick(g, digest, g.F.Zero(ir.I32))))
		g.enter(stop)
	}
	g.Return(digest)
}

// enter continues in a block that has all of its predecessors.
func (g *generator) enter(b ir.BlockID) {
	g.vars.Seal(b)
	g.Block, g.recent = b, nil
}

func (g *generator) statements() {
	for n := g.IntN(3); n >= 0; n-- {
		g.statement()
	}
}

func (g *generator) statement() {
	g.budget--
	if g.dense && !g.oneIn(30) {
		g.denseStatement()
		return
	}
	simple := []func(){g.assign, g.assign, g.store, g.store, g.update, g.moveRecord}
	if g.budget > 0 {
		simple = append(simple, g.conditional, g.conditional, g.loop, g.loop, g.call, g.choice, g.leave, g.fill)
	}
	pick(g, simple...)()
}

func (g *generator) anyType() ir.Type {
	return pick(g, ir.I32, ir.I32, ir.I32, ir.I64, ir.I64, ir.F32, ir.F64)
}

func (g *generator) assign() {
	t := g.anyType()
	x := g.expression(t, g.IntN(4))
	g.vars.Write(pick(g, g.variables[t]...), g.Block, x)
}

func (g *generator) access(t ir.Type) (p ir.Value, a ir.Access) {
	a.Width = uint8(t.Size())
	if t == ir.I32 {
		a.Width = pick[uint8](g, 1, 2, 4, 4)
	}
	if g.oneIn(3) {
		p = g.recordAddress(int64(a.Width))
	} else {
		p = g.address(pick(g, g.objects...), int64(a.Width))
	}
	a.Alias = g.tag(a.Width)
	return p, a
}

// tag returns a promise for an access. Like NoWrap, it is made without a thought:
// the interpreter takes back those that turn out to be false.
func (g *generator) tag(width uint8) ir.Alias {
	tag := ir.AliasOf(pick(g, 0, width, width, width, width+8, width+8))
	if g.oneIn(5) {
		return tag.AtOffset(pick[int64](g, 0, 4, 8))
	}
	return tag
}

func (g *generator) store() {
	t := g.anyType()
	p, a := g.access(t)
	g.Store(p, g.expression(t, 2), a)
}

func (g *generator) update() {
	p, a := g.access(ir.I32)
	g.Store(p, g.Binary(ir.Add, g.Load(ir.I32, p, a), g.expression(ir.I32, 1)), a)
}

func (g *generator) recordAddress(size int64) ir.Value {
	return g.Offset(pick(g, g.records...), size*g.Int64N(recordSize/size))
}

func (g *generator) address(object ir.Value, size int64) ir.Value {
	p := g.Offset(object, size*g.Int64N(2))
	if g.oneIn(2) {
		return p
	}
	index := g.BinaryInt(ir.And, g.expression(ir.I32, 1), maxIndex)
	if len(g.counters) > 0 && !g.oneIn(4) {
		index = g.vars.Read(pick(g, g.counters...), g.Block)
		if size <= 4 && g.oneIn(3) {
			index = g.Arith(ir.Add, ir.NoWrap, index, g.vars.Read(pick(g, g.counters...), g.Block))
		} else if size <= 2 && g.oneIn(2) {
			index = g.Arith(ir.Mul, ir.NoWrap, index, g.BinaryInt(ir.And, g.params[1], 3))
		}
	}
	index = g.Arith(ir.Add, ir.NoWrap, index, g.F.Int(ir.I32, g.Int64N(2)))
	return g.Binary(ir.PtrAdd, p, g.BinaryInt(ir.Mul, g.Convert(pick(g, ir.Sext32, ir.Sext32, ir.Zext32), ir.I64, index), size))
}

func (g *generator) moveRecord() {
	places := append([]ir.Value{pick(g, g.objects...)}, g.records...)
	to, size := g.Offset(pick(g, places...), 8*g.Int64N(2)), pick[int64](g, 3, 8, 8)
	if g.oneIn(4) {
		g.MemZero(to, size, 0)
	} else {
		g.MemCopy(to, g.Offset(pick(g, places...), 8*g.Int64N(2)), size, 0)
	}
}

func (g *generator) callOf(callee, depth ir.Value) ir.Value {
	object := pick(g, g.objects[:len(g.objects)-1]...) // not the private one
	results, _ := g.Call(callee, g.F.Sig, depth, g.expression(ir.I32, 1), object, pick(g, g.records...))
	return results[0]
}

func (g *generator) call() {
	const last = symFirstFunc + numFuncs - 1
	if g.F.Sym == last || g.oneIn(3) {
		g.Call(g.F.Addr(symExternal), ir.Signature{Params: []ir.Parameter{{Type: ir.I64}}}, g.expression(ir.I64, 2))
		return
	}
	callee := g.F.Addr(pick(g, g.F.Sym+1, last))
	if g.oneIn(4) {
		callee = g.Select(g.condition(), callee, g.F.Addr(last))
	}
	result := g.callOf(callee, g.F.Int(ir.I32, g.Int64N(3)))
	g.vars.Write(pick(g, g.variables[ir.I32]...), g.Block, result)
}

// branch tests a condition, perhaps with && or ||.
func (g *generator) branch(then, otherwise ir.BlockID) {
	if g.oneIn(8) {
		x := g.BinaryInt(ir.SRem, g.expression(pick(g, ir.I32, ir.I64), 1), 4)
		for range 3 {
			next := g.F.NewBlock()
			g.Branch(g.Cmp(ir.Ne, x, g.F.Int(g.F.Type(x), g.Int64N(7)-3)), next, then)
			g.enter(next)
		}
	}
	if g.oneIn(3) {
		second := g.F.NewBlock()
		if x := g.expression(ir.I32, 0); g.oneIn(2) {
			g.Branch(g.Cmp(g.relation(), x, g.constant(ir.I32)), second, pick(g, then, otherwise))
			g.enter(second)
			g.Branch(g.Cmp(g.relation(), x, g.constant(ir.I32)), then, otherwise)
			return
		}
		g.Branch(g.condition(), pick(g, then, otherwise), second)
		g.enter(second)
	}
	g.WeightedBranch(g.condition(), then, otherwise, pick[float32](g, 0, 0, 5), pick[float32](g, 0, 0, 7))
}

func (g *generator) conditional() {
	then, otherwise, join := g.F.NewBlock(), g.F.NewBlock(), g.F.NewBlock()
	g.branch(then, otherwise)
	g.enter(then)
	g.statements()
	g.Jump(join)
	g.enter(otherwise)
	if g.oneIn(2) {
		g.statements()
	}
	g.Jump(join)
	g.enter(join)
}

func (g *generator) choice() {
	succs, join := []ir.BlockID{g.F.NewBlock()}, g.F.NewBlock()
	var cases []ir.Case
	for lo := g.Int64N(4) - 2; len(succs) < 2 || len(succs) < 7 && !g.oneIn(6); lo = cases[len(cases)-1].Hi + 1 + g.Int64N(2) {
		cases = append(cases, ir.Case{Lo: lo, Hi: lo + g.Int64N(2), Succ: int32(len(succs))})
		succs = append(succs, g.F.NewBlock())
	}
	g.Switch(g.BinaryInt(ir.SRem, g.expression(ir.I32, 1), 9), cases, succs)
	tabular, variable := g.oneIn(2), pick(g, g.variables[ir.I32]...)
	for i, b := range succs {
		g.enter(b)
		if tabular {
			g.vars.Write(variable, b, g.constant(ir.I32))
		} else {
			g.statement()
		}
		if i+1 < len(succs) && g.oneIn(6) {
			g.Jump(succs[i+1])
		} else {
			g.Jump(join)
		}
	}
	g.enter(join)
}

// leave breaks out of a loop, continues one or returns, on some condition.
func (g *generator) leave() {
	away, stay := g.F.NewBlock(), g.F.NewBlock()
	g.branch(away, stay)
	g.enter(away)
	if len(g.loops) > 0 {
		g.Jump(pick(g, g.loops...)[g.IntN(2)])
	} else {
		g.Return(g.expression(ir.I32, 1))
	}
	g.enter(stay)
}

func (g *generator) loop() { g.countedLoop(g.statements) }

// fill makes a loop that only sets or copies elements.
func (g *generator) fill() {
	access := ir.Access{Width: pick[uint8](g, 1, 4)}
	x := g.expression(ir.I32, 0)
	g.countedLoop(func() {
		i := g.Convert(ir.Sext32, ir.I64, g.vars.Read(g.counters[len(g.counters)-1], g.Block))
		element := func() ir.Value {
			start := g.Offset(pick(g, g.objects...), int64(access.Width)*g.Int64N(2))
			return g.Binary(ir.PtrAdd, start, g.BinaryInt(ir.Mul, i, int64(access.Width)))
		}
		if g.oneIn(2) {
			x = g.Load(ir.I32, element(), access)
		}
		g.Store(element(), x, access)
	})
}

func (g *generator) countedLoop(body func()) {
	f := g.F
	header, start, latch, exit := f.NewBlock(), f.NewBlock(), f.NewBlock(), f.NewBlock()
	first := pick(g, f.Zero(ir.I32), f.Int(ir.I32, 1), g.BinaryInt(ir.And, g.expression(ir.I32, 0), 3))
	last := pick(g, f.Int(ir.I32, g.Int64N(maxIndex)), g.BinaryInt(ir.And, g.expression(ir.I32, 0), maxIndex))
	step, relation, flags := pick[int64](g, 1, 1, 1, 2), pick(g, ir.Lt, ir.Le, ir.Ult), pick(g, 0, ir.NoWrap, ir.NoWrap)
	if g.oneIn(4) {
		first, last, step, relation = last, first, -step, pick(g, ir.Gt, ir.Ge)
	}
	counter := g.vars.New(ir.I32)
	g.vars.Write(counter, g.Block, first)
	if g.oneIn(12) { // a second way in
		g.Branch(g.condition(), header, latch)
	} else {
		g.Jump(header)
	}
	g.Block, g.recent = header, nil
	weight := pick[float32](g, 0, 1)
	g.WeightedBranch(g.Cmp(relation, g.vars.Read(counter, header), last), start, exit, 100*weight, weight)
	g.enter(start)
	g.counters, g.loops = append(g.counters, counter), append(g.loops, [2]ir.BlockID{latch, exit})
	body()
	g.counters, g.loops = g.counters[:len(g.counters)-1], g.loops[:len(g.loops)-1]
	g.Jump(latch)
	g.enter(latch)
	g.vars.Write(counter, latch, g.Arith(ir.Add, flags, g.vars.Read(counter, latch), f.Int(ir.I32, step)))
	g.Jump(header)
	g.vars.Seal(header)
	g.enter(exit)
	if g.oneIn(3) {
		g.vars.Write(pick(g, g.variables[ir.I32]...), exit, g.vars.Read(counter, exit))
	}
}

func (g *generator) relation() ir.Cond { return ir.Cond(g.IntN(int(ir.Uge) + 1)) }

func (g *generator) condition() ir.Value {
	if g.dense && !g.oneIn(10) {
		return g.denseCondition()
	}
	t := g.anyType()
	return g.Cmp(g.relation(), g.expression(t, 1), g.expression(t, 0))
}

func (g *generator) constant(t ir.Type) ir.Value {
	if t.IsFloat() {
		return g.F.Float(t, pick(g, 0, math.Copysign(0, -1), 1, 2, 0.25, -3, 0.1))
	}
	edge := pick[int64](g, 1<<7, 1<<8, 1<<15, 1<<16, 1<<31, 1<<32, -1<<63) - g.Int64N(2)
	return g.F.Int(t, pick(g, 0, 1, -1, 2, 8, 16, 24, 32, g.Int64N(20)-4, g.Int64N(20)-4, edge, edge))
}

func (g *generator) expression(t ir.Type, depth int) ir.Value {
	if depth == 0 {
		return g.leaf(t)
	}
	v := g.floatOperation
	if t.IsInt() {
		v = g.intOperation
	}
	g.recent = append(g.recent, v(t, depth-1))
	return g.recent[len(g.recent)-1]
}

func (g *generator) leaf(t ir.Type) ir.Value {
	if n := len(g.recent); n > 0 && g.oneIn(3) {
		if v := g.recent[max(0, n-1-g.IntN(3))]; g.F.Type(v) == t {
			return v
		}
	}
	switch {
	case g.oneIn(3):
		return g.constant(t)
	case t == ir.I32 && len(g.counters) > 0 && g.oneIn(3):
		return g.vars.Read(pick(g, g.counters...), g.Block)
	}
	return g.vars.Read(pick(g, g.variables[t]...), g.Block)
}

func (g *generator) intOperation(t ir.Type, depth int) ir.Value {
	x, other := g.expression(t, depth), ir.I32+ir.I64-t
	switch kind := g.IntN(14); {
	case kind < 2:
		p, a := g.access(t)
		return g.Load(t, pick(g, p, p, p, g.Offset(g.F.Addr(symConstant), 8)), a)
	case kind == 2:
		return g.Binary(pick(g, ir.Shl, ir.LShr, ir.AShr, ir.Rotl), x, pick(g, g.constant(ir.I32), g.leaf(ir.I32)))
	case kind == 3:
		divisor := g.BinaryInt(ir.Add, g.BinaryInt(ir.And, g.leaf(t), 63), 1)
		return g.Binary(pick(g, ir.SDiv, ir.SRem, ir.UDiv, ir.URem), x, divisor)
	case kind == 4 && t == ir.I32:
		return pick(g, g.Unary(pick(g, ir.Sext8, ir.Sext16), x), g.condition())
	case kind <= 5 && t == ir.I64:
		return g.Convert(pick(g, ir.Sext32, ir.Zext32), t, g.expression(other, depth))
	case kind == 5:
		return g.Convert(ir.Trunc, t, g.expression(other, depth))
	case kind == 6:
		return g.Select(g.condition(), x, g.leaf(t))
	case kind == 7:
		return pick(g, g.Unary(pick(g, ir.Neg, ir.Not, ir.Popcnt, ir.Bswap), x), g.Arith(ir.Sub, ir.NoWrap, g.F.Zero(t), x))
	case kind == 8:
		return g.Arith(pick(g, ir.Add, ir.Sub, ir.Mul), ir.NoWrap, x, pick(g, g.F.Int(t, g.Int64N(9)-4), g.leaf(t)))
	case kind == 11 && t == ir.I64:
		half := func() ir.Value {
			return g.Convert(ir.Zext32, t, reinterpret(&g.Builder, g.leaf(pick(g, ir.I32, ir.F32)), ir.I32))
		}
		return g.Binary(ir.Or, half(), g.BinaryInt(ir.Shl, half(), 32))
	case kind == 11:
		p, a := g.access(ir.I64)
		return extract(&g.Builder, g.Load(pick(g, ir.I64, ir.F64), p, a), g.Int64N(8), pick[int64](g, 1, 2, 4), t)
	case kind == 10 && g.oneIn(2):
		return g.assembled(t, x)
	case kind == 9:
		left, right := g.BinaryInt(ir.Shl, x, 8*g.Int64N(8)), pick(g, x, g.leaf(t))
		return g.Binary(ir.Or, left, g.BinaryInt(pick(g, ir.LShr, ir.AShr), pick(g, right, left), 8*g.Int64N(8)))
	}
	return g.Binary(pick(g, ir.Add, ir.Add, ir.Sub, ir.Mul, ir.And, ir.And, ir.Or, ir.Xor), x, g.expression(t, g.IntN(depth+1)))
}

// assembled puts bytes of x or of memory together, mostly in one of the two orders.
func (g *generator) assembled(t ir.Type, x ir.Value) ir.Value {
	size, reversed, loaded := pick(g, 2, int64(t.Size())), g.oneIn(2), g.oneIn(2)
	whole, p := g.F.Zero(t), g.address(pick(g, g.objects...), 8)
	for i := range size {
		part := g.BinaryInt(ir.And, g.BinaryInt(ir.LShr, x, 8*i), 0xff)
		if loaded {
			if part = g.Load(ir.I32, g.Offset(p, i), ir.Access{Width: 1}); t == ir.I64 {
				part = g.Convert(ir.Zext32, t, part)
			}
		}
		if g.oneIn(20) {
			g.Store(p, x, ir.Access{})
		}
		if reversed != g.oneIn(20) {
			i = size - 1 - i
		}
		whole = g.Binary(ir.Or, whole, g.BinaryInt(ir.Shl, part, 8*i))
	}
	return whole
}

func (g *generator) floatOperation(t ir.Type, depth int) ir.Value {
	switch g.IntN(6) {
	case 0:
		return g.Convert(ir.IntToFloat, t, g.expression(ir.I32, depth))
	case 1:
		return g.Convert(ir.FloatConv, t, g.expression(ir.F32+ir.F64-t, depth))
	case 2:
		p, a := g.access(t)
		return g.Load(t, p, a)
	}
	return g.Binary(pick(g, ir.FAdd, ir.FSub, ir.FMul, ir.FAdd, ir.FSub, ir.FMul, ir.FDiv), g.expression(t, depth), g.leaf(t))
}
