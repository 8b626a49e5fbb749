package lower_test

import (
	"bytes"
	"encoding/binary"
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"minijit/internal/backend/backendtest"
	"minijit/internal/ir"
	"minijit/runtime"
)

var seeds = flag.Uint64("seeds", 1000, "random functions for each target")

const areaSize = 64

// generator builds a function for one set of arguments, and evaluates it along
// the way. Nothing is folded, so selection meets every operand in every place:
// constants on the left, or on both sides, as passes may leave them.
type generator struct {
	*rand.Rand
	b      ir.Builder
	known  map[ir.Value]ir.Value // the constant that each value will be
	values []ir.Value
	base   ir.Value // points to the area
	area   []byte   // what that will hold
}

func oneOf[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) anyType() ir.Type {
	return oneOf(g, ir.I32, ir.I32, ir.I64, ir.I64, ir.F32, ir.F64)
}

func (g *generator) bits(v ir.Value) int64 { return g.b.F.Inst(g.known[v]).Aux }

func (g *generator) fromBits(t ir.Type, bits int64) ir.Value {
	if bits = t.Wrap(bits); t == ir.F32 {
		bits = int64(uint32(bits))
	}
	v := g.b.F.Floating(ir.Const, t, bits)
	g.known[v] = v
	return v
}

func (g *generator) constant(t ir.Type) ir.Value {
	if t.IsFloat() {
		v := g.b.F.Float(t, oneOf(g, 0, math.Copysign(0, -1), 1, -2.5, 0.1, 3e9, math.Inf(1), math.NaN()))
		g.known[v] = v
		return v
	}
	return g.fromBits(t, oneOf(g, 0, 0, 1, 1, 2, 3, -1, 31, 63, 128, 255, 65535, 1<<32-1, 1<<31, 1<<28, int64(g.IntN(300)-150), anyMagnitude(g.Rand)))
}

// emit appends an instruction that will yield the constant result.
func (g *generator) emit(in ir.Inst, result ir.Value) ir.Value {
	in.Block = g.b.Block
	v := g.b.F.NewValue(in)
	g.b.F.Block(in.Block).Insts = append(g.b.F.Block(in.Block).Insts, v)
	g.known[v] = result
	return v
}

// compute emits a pure operation, or returns a constant if it is not defined.
func (g *generator) compute(op ir.Op, t ir.Type, aux int64, args ...ir.Value) ir.Value {
	in, evaluated := ir.Inst{Op: op, Type: t, Aux: aux}, ir.Inst{Op: op, Type: t, Aux: aux}
	for i, arg := range args {
		in.Args[i], evaluated.Args[i] = arg, g.known[arg]
	}
	result := g.b.F.Eval(&evaluated)
	if result == ir.None {
		return g.constant(t)
	}
	return g.emit(in, result)
}

// value returns a tree of new instructions whose leaves may have other uses.
func (g *generator) value(t ir.Type, depth int) (v ir.Value) {
	switch {
	case depth > 0 && g.IntN(8) == 0:
		v = g.compute(ir.Select, t, 0, g.condition(depth-1), g.value(t, depth-1), g.value(t, depth-1))
	case depth > 0 && t.IsInt():
		v = g.integer(t, depth-1)
	case depth > 0:
		v = g.float(t, depth-1)
	case g.IntN(3) == 0:
		return g.constant(t)
	default:
		for range 3 {
			if v = g.values[max(g.IntN(len(g.values)), g.IntN(len(g.values)))]; g.b.F.Type(v) == t {
				return v
			}
		}
		width := g.width(t)
		p, at := g.address(width)
		v = g.load(t, width, p, at)
	}
	if g.IntN(4) == 0 {
		g.values = append(g.values, v)
	}
	return v
}

func (g *generator) operand(t ir.Type, depth int) ir.Value { return g.value(t, g.IntN(depth+1)) }

func (g *generator) integer(t ir.Type, depth int) ir.Value {
	narrow := t == ir.I32
	switch choice := g.IntN(14); {
	case choice < 5:
		op := oneOf(g, ir.Add, ir.Add, ir.Add, ir.Sub, ir.Mul, ir.And, ir.And, ir.Or, ir.Xor)
		return g.compute(op, t, 0, g.operand(t, depth), g.operand(t, depth))
	case choice < 7:
		return g.compute(oneOf(g, ir.Shl, ir.Shl, ir.LShr, ir.AShr, ir.Rotl), t, 0, g.operand(t, depth), g.operand(ir.I32, depth))
	case choice == 7:
		return g.compute(oneOf(g, ir.Neg, ir.Not, ir.Not, ir.Clz, ir.Ctz, ir.Popcnt, ir.Bswap), t, 0, g.operand(t, depth))
	case choice == 8:
		return g.compute(oneOf(g, ir.SDiv, ir.UDiv, ir.SRem, ir.URem), t, 0, g.operand(t, depth), g.operand(t, depth))
	case choice == 9 && g.IntN(2) == 0:
		return g.compute(ir.FloatToInt, t, 0, g.operand(oneOf(g, ir.F32, ir.F64), depth))
	case choice == 9:
		return g.compute(ir.Bitcast, t, 0, g.operand(sameSize[t], depth))
	case choice == 10 && narrow:
		return g.comparison(depth)
	case choice == 10:
		return g.compute(oneOf(g, ir.SMulHi, ir.UMulHi), t, 0, g.operand(t, depth), g.operand(t, depth))
	case choice == 11 && narrow:
		return g.compute(ir.Trunc, t, 0, g.operand(ir.I64, depth))
	case narrow:
		return g.compute(oneOf(g, ir.Sext8, ir.Sext16), t, 0, g.operand(t, depth))
	}
	return g.compute(oneOf(g, ir.Sext32, ir.Zext32), t, 0, g.operand(ir.I32, depth))
}

var sameSize = map[ir.Type]ir.Type{ir.I32: ir.F32, ir.F32: ir.I32, ir.I64: ir.F64, ir.F64: ir.I64}

func (g *generator) float(t ir.Type, depth int) ir.Value {
	switch g.IntN(8) {
	case 0:
		return g.compute(oneOf(g, ir.FNeg, ir.FAbs, ir.FSqrt), t, 0, g.operand(t, depth))
	case 1:
		return g.compute(ir.IntToFloat, t, 0, g.operand(oneOf(g, ir.I32, ir.I64), depth))
	case 2:
		return g.compute(ir.FloatConv, t, 0, g.operand(oneOf(g, ir.F32, ir.F64), depth))
	case 3:
		return g.compute(ir.Bitcast, t, 0, g.operand(sameSize[t], depth))
	case 4: // a minimum or maximum
		x, y := g.operand(t, depth), g.operand(t, depth)
		return g.compute(ir.Select, t, 0, g.compare(oneOf(g, x, y), oneOf(g, x, y)), x, y)
	}
	return g.compute(oneOf(g, ir.FAdd, ir.FSub, ir.FMul, ir.FDiv), t, 0, g.operand(t, depth), g.operand(t, depth))
}

func (g *generator) compare(x, y ir.Value) ir.Value {
	return g.compute(ir.Cmp, ir.I32, g.Int64N(int64(ir.Uge)+1), x, y)
}

func (g *generator) comparison(depth int) ir.Value {
	t := g.anyType()
	x := g.operand(t, depth)
	if t.IsInt() && g.IntN(3) == 0 { // close enough for the relation to matter
		return g.compare(x, g.fromBits(t, g.bits(x)+g.Int64N(3)-1))
	}
	return g.compare(x, g.operand(t, depth))
}

func (g *generator) condition(depth int) ir.Value {
	switch t := oneOf(g, ir.I32, ir.I64); g.IntN(8) {
	case 0, 1:
		return g.operand(t, depth)
	case 2:
		shifted := g.compute(oneOf(g, ir.LShr, ir.AShr), t, 0, g.operand(t, depth), g.operand(ir.I32, depth))
		return g.compute(ir.And, t, 0, shifted, g.fromBits(t, 1))
	case 3:
		return g.compute(ir.And, t, 0, g.operand(t, depth), g.compute(ir.Shl, t, 0, g.fromBits(t, 1), g.operand(ir.I32, depth)))
	}
	return g.comparison(depth)
}

func (g *generator) width(t ir.Type) int {
	if t == ir.I32 {
		return oneOf(g, 1, 2, 4, 4)
	}
	return t.Size()
}

// address returns a pointer to some offset in the area. It may go by way of an
// arbitrary index, which a constant then cancels.
func (g *generator) address(width int) (p ir.Value, at int) {
	offset := func(p, by ir.Value) ir.Value {
		return g.emit(ir.Inst{Op: ir.PtrAdd, Type: ir.I64, Args: [3]ir.Value{p, by}}, ir.None)
	}
	at = g.IntN(areaSize/width) * width
	if g.IntN(3) != 0 {
		return offset(g.base, g.fromBits(ir.I64, int64(at))), at
	}
	index := g.compute(ir.Shl, ir.I64, 0, g.operand(ir.I64, 1), g.fromBits(ir.I32, g.Int64N(5)))
	return offset(offset(g.base, index), g.fromBits(ir.I64, int64(at)-g.bits(index))), at
}

func (g *generator) load(t ir.Type, width int, p ir.Value, at int) ir.Value {
	var word [8]byte
	copy(word[:width], g.area[at:])
	v := g.b.Load(t, p, ir.Access{Width: uint8(width)})
	g.known[v] = g.fromBits(t, int64(binary.LittleEndian.Uint64(word[:])))
	return v
}

// store writes a new value, or one that is computed from the old.
func (g *generator) store() {
	t := g.anyType()
	width := g.width(t)
	p, at := g.address(width)
	v := g.value(t, g.IntN(4))
	if t.IsInt() && g.IntN(3) == 0 {
		operands := []ir.Value{g.load(t, width, p, at), v}
		g.Shuffle(2, func(i, j int) { operands[i], operands[j] = operands[j], operands[i] })
		v = g.compute(oneOf(g, ir.Add, ir.Sub, ir.And, ir.Or, ir.Xor), t, 0, operands...)
	}
	g.emit(ir.Inst{Op: ir.Store, Width: uint8(width), Args: [3]ir.Value{p, v}}, ir.None)
	copy(g.area[at:at+width], binary.LittleEndian.AppendUint64(nil, uint64(g.bits(v))))
}

// branch chooses between two values with control flow.
func (g *generator) branch() {
	f, t := g.b.F, g.anyType()
	yes, no, condition := g.value(t, g.IntN(2)), g.value(t, g.IntN(2)), g.condition(2)
	if f.Op(condition) == ir.Const {
		return
	}
	then, join := f.NewBlock(), f.NewBlock()
	g.b.Branch(condition, then, join)
	g.b.Block = then
	g.b.Jump(join)
	g.b.Block = join
	phi := f.NewPhi(join, t)
	f.AddArg(phi, no)
	f.AddArg(phi, yes)
	if g.known[phi] = g.known[no]; g.bits(condition) != 0 {
		g.known[phi] = g.known[yes]
	}
	g.values = append(g.values, phi, phi)
}

// randomFunc returns a function with its arguments, and what it must leave in
// the area, which it fills in first. The I32 arguments have dirty upper halves.
func randomFunc(seed uint64, area uintptr) (f *ir.Func, args []int64, want []byte) {
	f = new(ir.Func)
	f.Reset(0, ir.Signature{Params: []ir.Parameter{{Type: ir.I64}, {Type: ir.I32}, {Type: ir.I64}, {Type: ir.I32}}})
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0)), b: ir.Builder{F: f}, known: map[ir.Value]ir.Value{}}
	for range areaSize / 8 {
		g.area = binary.LittleEndian.AppendUint64(g.area, oneOf(&g, g.Uint64(), uint64(anyMagnitude(g.Rand))))
	}
	copy(runtime.Bytes(area, areaSize), g.area)
	g.base, args = g.b.Param(0), []int64{int64(area)}
	for i := 1; i < len(f.Sig.Params); i++ {
		v, arg := g.b.Param(i), anyMagnitude(g.Rand)
		g.known[v], g.values, args = g.fromBits(f.Type(v), arg), append(g.values, v), append(args, arg)
	}
	for range oneOf(&g, 1, 4, 4, 40) {
		if g.IntN(3) == 0 {
			g.branch()
		}
		g.store()
	}
	g.b.Return()
	return f, args, g.area
}

func TestRandomExpressions(t *testing.T) {
	backendtest.ForEachTarget(t, func(t *testing.T, target *backendtest.Target) {
		area := target.Alloc(areaSize)
		for seed := range *seeds {
			f, args, want := randomFunc(seed, area)
			target.Call(target.Load(f), args...)
			if got := runtime.Bytes(area, areaSize); !bytes.Equal(got, want) {
				t.Fatalf("seed %d, arguments %#x:\ngot  %x\nwant %x\n%s", seed, args, got, want, ir.Format(f, ir.SymbolList{{Name: "f"}}))
			}
		}
	})
}
