package opt

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"math"
	"slices"

	"minijit/internal/ir"
)

// machine interprets IR, to tell whether a pass changed what a program does.
//
// The upper half of an address numbers an object. A function without a body
// logs its integer arguments and changes the objects that are not private.
type machine struct {
	prog    *testProgram
	funcs   map[ir.Sym]*ir.Func
	objects [][]byte // symbols first, from index 1
	log     []int64
	steps   int
	strict  bool // stop at a signed overflow that was promised not to happen
}

// fault stops the machine.
type fault string

// outcome is all that can be observed of a run.
type outcome struct {
	results [2]int64
	log     string
	memory  uint32
	fault   fault
}

const objectShift = 32

func addressOf(s ir.Sym) int64 { return int64(s+1) << objectShift }

func execute(prog *testProgram, funcs map[ir.Sym]*ir.Func, strict bool, fn ir.Sym, args []int64) (out outcome) {
	m := machine{prog: prog, funcs: funcs, objects: [][]byte{nil}, steps: 20000, strict: strict}
	if !strict {
		m.steps *= 10
	}
	for s := range prog.SymbolList {
		m.objects = append(m.objects, slices.Clone(prog.contents(ir.Sym(s))))
	}
	defer func() {
		if r := recover(); r != nil {
			stopped, ok := r.(fault)
			if !ok {
				panic(r)
			}
			out = outcome{fault: stopped}
		}
	}()
	out.results = m.call(fn, args)
	out.log = fmt.Sprint(m.log)
	for s, sym := range prog.SymbolList {
		if sym.Attrs&ir.SymReadOnly == 0 {
			out.memory = crc32.Update(out.memory, crc32.IEEETable, m.objects[s+1])
		}
	}
	return out
}

func (m *machine) allocate(data []byte) int64 {
	m.objects = append(m.objects, data)
	return int64(len(m.objects)-1) << objectShift
}

func (m *machine) bytes(p, size int64) []byte {
	object, offset := uint64(p)>>objectShift, int64(uint32(p))
	if object >= uint64(len(m.objects)) || size < 0 || offset+size > int64(len(m.objects[object])) {
		panic(fault("bad address"))
	}
	return m.objects[object][offset:][:size]
}

func (m *machine) external(fn ir.Sym, args []int64) [2]int64 {
	switch m.prog.Symbol(fn).Name {
	case "memset":
		for i, to := 0, m.bytes(args[0], args[2]); i < len(to); i++ {
			to[i] = byte(args[1])
		}
		return [2]int64{args[0]}
	case "memmove":
		copy(m.bytes(args[0], args[2]), m.bytes(args[1], args[2]))
		return [2]int64{args[0]}
	}
	m.log = append(m.log, args...)
	for s, sym := range m.prog.SymbolList {
		if sym.Attrs&(ir.SymPrivate|ir.SymReadOnly) == 0 && sym.Size > 0 {
			m.log = append(m.log, int64(crc32.ChecksumIEEE(m.objects[s+1])))
			m.objects[s+1][len(m.log)%min(int(sym.Size), 8)]++
		}
	}
	return [2]int64{int64(len(m.log))}
}

// activation is one call of a function.
type activation struct {
	*machine
	f      *ir.Func
	args   []int64
	values []int64 // floats as their bits
	slots  []int64
	second int64
}

func (m *machine) call(fn ir.Sym, args []int64) [2]int64 {
	f := m.funcs[fn]
	if f == nil {
		return m.external(fn, args)
	}
	a := activation{machine: m, f: f, args: args, values: make([]int64, len(f.Insts))}
	for _, slot := range f.Slots {
		a.slots = append(a.slots, m.allocate(make([]byte, slot.Size)))
	}
	for i, param := range f.Sig.Params {
		if param.ByVal != 0 {
			args[i] = m.allocate(slices.Clone(m.bytes(args[i], param.ByVal)))
		}
	}
	return a.run()
}

func (a *activation) run() [2]int64 {
	f := a.f
	for blk := f.Block(ir.Entry); ; {
		if a.steps -= 1 + len(blk.Insts); a.steps < 0 {
			panic(fault("too many steps"))
		}
		for _, v := range blk.Insts {
			a.values[v] = a.step(v)
		}
		term, succ := f.Inst(blk.Term), 0
		switch term.Op {
		case ir.Return:
			return [2]int64{a.get(term.Args[0]), a.get(term.Args[1])}
		case ir.Unreachable, ir.Trap:
			panic(fault(term.Op.String()))
		case ir.Branch, ir.Switch:
			succ = f.SuccFor(blk.Term, a.get(term.Args[0]))
		}
		e := blk.Succs[succ]
		blk = f.Block(e.Block)
		incoming := make([]int64, len(blk.Phis))
		for i, phi := range blk.Phis {
			incoming[i] = a.get(f.Args(phi)[e.Index])
		}
		for i, phi := range blk.Phis {
			a.values[phi] = incoming[i]
		}
	}
}

func (a *activation) get(v ir.Value) int64 {
	switch in := a.f.Inst(v); in.Op {
	case ir.Const:
		return in.Aux
	case ir.Addr:
		return addressOf(in.Sym())
	case ir.SlotAddr:
		return a.slots[in.Slot()]
	}
	return a.values[v]
}

func (a *activation) step(v ir.Value) int64 {
	in := a.f.Inst(v)
	if in.Op == ir.Call {
		var operands []int64
		for _, arg := range a.f.Args(v) {
			operands = append(operands, a.get(arg))
		}
		results := a.call(ir.Sym(operands[0]>>objectShift-1), operands[1:])
		a.second = results[1]
		return in.Type.Wrap(results[0])
	}
	x, y := a.get(in.Args[0]), a.get(in.Args[1])
	var word [8]byte
	switch in.Op {
	case ir.Param:
		return a.args[in.Aux]
	case ir.Second:
		return a.second
	case ir.Load:
		copy(word[:], a.bytes(x, int64(in.Width)))
		return in.Type.Wrap(int64(binary.LittleEndian.Uint64(word[:])))
	case ir.Store:
		binary.LittleEndian.PutUint64(word[:], uint64(y))
		copy(a.bytes(x, int64(in.Width)), word[:])
	case ir.MemCopy:
		copy(a.bytes(x, in.Aux), a.bytes(y, in.Aux))
	case ir.MemZero:
		clear(a.bytes(x, in.Aux))
	case ir.Barrier, ir.Fence:
	default:
		return a.compute(in, x, y)
	}
	return 0
}

func (a *activation) compute(in *ir.Inst, x, y int64) int64 {
	from := a.f.Type(in.Args[0])
	switch {
	case in.Op == ir.Select && x != 0:
		return y
	case in.Op == ir.Select:
		return a.get(in.Args[2])
	case in.Op == ir.Bitcast && in.Type == ir.F32:
		return int64(uint32(x))
	case in.Op == ir.Bitcast:
		return in.Type.Wrap(x)
	case in.Op == ir.Cmp && from.IsFloat():
		return truth(in.Cond().HoldsFloat(asFloat(from, x), asFloat(from, y)))
	case in.Op == ir.Cmp:
		return truth(in.Cond().Holds(x, y))
	case in.Op == ir.IntToFloat && in.Type == ir.F32:
		return int64(math.Float32bits(float32(x)))
	case in.Op == ir.IntToFloat:
		return int64(math.Float64bits(float64(x)))
	case in.Type.IsFloat():
		return a.computeFloat(in, asFloat(from, x), asFloat(from, y))
	}
	result, ok := ir.EvalInt(in.Op, in.Type, x, y)
	if !ok {
		panic(fault("bad " + in.Op.String()))
	}
	if a.strict && in.Flags&ir.NoWrap != 0 && overflows(in, x, y, result) {
		panic(fault("overflow"))
	}
	return result
}

func (a *activation) computeFloat(in *ir.Inst, x, y float64) int64 {
	r := map[ir.Op]float64{
		ir.FAdd: x + y, ir.FSub: x - y, ir.FMul: x * y, ir.FDiv: x / y, ir.FNeg: -x, ir.FAbs: math.Abs(x), ir.FloatConv: x,
	}[in.Op]
	if a.strict && math.IsNaN(r) {
		panic(fault("NaN")) // whose bits are not specified
	}
	if in.Type == ir.F32 {
		return int64(math.Float32bits(float32(r)))
	}
	return int64(math.Float64bits(r))
}

// overflows tells by an estimate in floating point, which a wrapped result misses by far.
func overflows(in *ir.Inst, x, y, result int64) bool {
	p, q := float64(x), float64(y)
	exact := map[ir.Op]float64{
		ir.Add: p + q, ir.Sub: p - q, ir.Mul: p * q, ir.Neg: -p, ir.Shl: math.Ldexp(p, int(y)&(in.Type.Bits()-1)),
	}[in.Op]
	return math.Abs(exact-float64(result)) > 1<<30
}

func asFloat(t ir.Type, bits int64) float64 { return (&ir.Inst{Type: t, Aux: bits}).Float() }

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
