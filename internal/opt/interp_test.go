package opt

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/bits"
	"slices"

	"minijit/internal/ir"
)

// machine interprets scalar IR by the rules of ir/promise.go, to tell whether a
// pass changed what a program does or made a promise that the program breaks.
//
// A function without a body logs its integer arguments and changes the objects
// that are not private.
type machine struct {
	prog   *testProgram
	funcs  map[ir.Sym]*ir.Func
	role   role
	memory memory
	log    []int64
	steps  int
}

// role is what the code under the machine is.
type role uint8

const (
	// A generated program loses each promise that it is about to break. It ends up
	// correct for its inputs, and as bold as can be on the paths that they miss.
	generated role = iota
	optimised
)

// word is a value. Floats are kept as their bits.
type word struct {
	bits   int64
	poison bool
}

// fault stops the machine.
type fault string

// outcome is all that can be observed of a run.
type outcome struct {
	results [2]int64
	log     []int64
	symbols memory
	fault   fault
}

// differsFrom returns an error unless got may take the place of want.
func (got *outcome) differsFrom(want *outcome, syms ir.Symbols) error {
	switch {
	case got.fault != "":
		return fmt.Errorf("%s", got.fault)
	case got.results != want.results:
		return fmt.Errorf("it returns %v, not %v", got.results, want.results)
	case !slices.Equal(got.log, want.log):
		return fmt.Errorf("it shows %v, not %v", got.log, want.log)
	}
	for s, wanted := range want.symbols {
		if !got.symbols[s].canStandFor(wanted) {
			return fmt.Errorf("it leaves @%s as\n%v, not\n%v", syms.Symbol(ir.Sym(s)).Name, got.symbols[s], wanted)
		}
	}
	return nil
}

func execute(prog *testProgram, funcs map[ir.Sym]*ir.Func, role role, fn ir.Sym, args []int64) (out outcome) {
	m := machine{prog: prog, funcs: funcs, role: role, memory: memory{{}}, steps: 10000}
	if role == optimised {
		m.steps *= 10
	}
	for s := range prog.SymbolList {
		m.memory.allocate(prog.contents(ir.Sym(s)))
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
	results := m.call(fn, slices.Clone(args))
	return outcome{results: results, log: m.log, symbols: m.memory[1:][:len(prog.SymbolList)]}
}

func (m *machine) external(fn ir.Sym, args []int64) [2]int64 {
	switch m.prog.Symbol(fn).Name {
	case "memset":
		m.memory.at(args[0], args[2]).fill(byte(args[1]))
		return [2]int64{args[0]}
	case "memmove":
		m.memory.at(args[0], args[2]).copyFrom(m.memory.at(args[1], args[2]))
		return [2]int64{args[0]}
	}
	m.log = append(m.log, args...)
	for s, sym := range m.prog.SymbolList {
		if data := m.memory[s+1].data; sym.Attrs&(ir.SymPrivate|ir.SymReadOnly) == 0 && sym.Size > 0 {
			m.log = append(m.log, int64(crc32.ChecksumIEEE(data)))
			data[len(m.log)%min(len(data), 8)]++
		}
	}
	return [2]int64{int64(len(m.log))}
}

// activation is one call of a function.
type activation struct {
	*machine
	f      *ir.Func
	args   []int64
	values []word
	slots  []int64
	second int64
}

func (m *machine) call(fn ir.Sym, args []int64) [2]int64 {
	f := m.funcs[fn]
	if f == nil {
		return m.external(fn, args)
	}
	a := activation{machine: m, f: f, args: args, values: make([]word, len(f.Insts))}
	for _, slot := range f.Slots {
		a.slots = append(a.slots, m.memory.allocate(make([]byte, slot.Size)))
	}
	for i, param := range f.Sig.Params {
		if param.ByVal != 0 {
			args[i] = m.memory.allocate(m.memory.at(args[i], param.ByVal).data)
		}
	}
	return a.run()
}

func (a *activation) run() [2]int64 {
	f := a.f
	var incoming []word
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
			return [2]int64{a.sound(term.Args[0]), a.sound(term.Args[1])}
		case ir.Unreachable, ir.Trap:
			panic(fault(term.Op.String()))
		case ir.Branch, ir.Switch:
			succ = f.SuccFor(blk.Term, a.get(term.Args[0]).bits)
		}
		e := blk.Succs[succ]
		blk, incoming = f.Block(e.Block), incoming[:0]
		for _, phi := range blk.Phis {
			incoming = append(incoming, a.get(f.Args(phi)[e.Index]))
		}
		for i, phi := range blk.Phis {
			a.values[phi] = incoming[i]
		}
	}
}

func (a *activation) get(v ir.Value) word {
	switch in := a.f.Inst(v); in.Op {
	case ir.Const:
		return word{bits: in.Aux}
	case ir.Addr:
		return word{bits: addressOf(in.Sym())}
	case ir.SlotAddr:
		return word{bits: a.slots[in.Slot()]}
	}
	return a.values[v]
}

// sound returns an operand that decides what the program does.
func (a *activation) sound(v ir.Value) int64 {
	w := a.get(v)
	if w.poison {
		a.fail(v, "is poison, and is used")
	}
	return w.bits
}

func (a *activation) fail(v ir.Value, what string) {
	panic(fault(fmt.Sprintf("a %s in b%d of @%s %s", a.f.Op(v), a.f.Inst(v).Block, a.prog.Symbol(a.f.Sym).Name, what)))
}

// breakPromise deals with an instruction that is about to break its promise.
func (a *activation) breakPromise(v ir.Value) {
	switch in := a.f.Inst(v); {
	case a.role == optimised:
		a.fail(v, "breaks its promise")
	case in.Op.IsPure():
		in.Flags &^= ir.NoWrap
	default:
		in.Aux = 0
	}
}

func (a *activation) step(v ir.Value) word {
	switch in := a.f.Inst(v); in.Op {
	case ir.Call:
		var operands []int64
		for _, arg := range a.f.Args(v) {
			operands = append(operands, a.sound(arg))
		}
		results := a.call(ir.Sym(operands[0]>>objectShift-1), operands[1:])
		a.second = results[1]
		return word{bits: in.Type.Wrap(results[0])}
	case ir.Param:
		return word{bits: a.args[in.Aux]}
	case ir.Second:
		return word{bits: a.second}
	case ir.Load, ir.Store:
		return a.access(v, in)
	case ir.MemCopy:
		a.memory.at(a.sound(in.Args[0]), in.Aux).copyFrom(a.memory.at(a.sound(in.Args[1]), in.Aux))
	case ir.MemZero:
		a.memory.at(a.sound(in.Args[0]), in.Aux).fill(0)
	case ir.Barrier, ir.Fence, ir.Prefetch:
	case ir.Select:
		cond := a.get(in.Args[0])
		chosen := a.get(in.Args[2-truth(cond.bits != 0)])
		return word{chosen.bits, chosen.poison || cond.poison}
	default:
		x, y := a.get(in.Args[0]), a.get(in.Args[1])
		if in.Flags&ir.NoWrap != 0 && overflows(in, x.bits, y.bits) {
			a.breakPromise(v)
		}
		return word{a.compute(in, x.bits, y.bits), x.poison || y.poison}
	}
	return word{}
}

func (a *activation) access(v ir.Value, in *ir.Inst) (loaded word) {
	p := a.sound(in.Args[0])
	bytes := a.memory.at(p, int64(in.Width))
	if !a.memory.admits(in, p) {
		if loaded.poison = in.Access().IsTentative(); !loaded.poison {
			a.breakPromise(v)
		}
	}
	if in.Op == ir.Store {
		bytes.store(a.sound(in.Args[1]), in.Alias())
		return word{}
	}
	if loaded.bits = bytes.load(); loaded.poison {
		loaded.bits ^= 0x55 // so that a branch on it may go the other way
	}
	loaded.bits = in.Type.Wrap(loaded.bits)
	return loaded
}

func (a *activation) compute(in *ir.Inst, x, y int64) int64 {
	from := a.f.Type(in.Args[0])
	switch {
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
	return result
}

func (a *activation) computeFloat(in *ir.Inst, x, y float64) int64 {
	switch in.Op {
	case ir.FAdd:
		x += y
	case ir.FSub:
		x -= y
	case ir.FMul:
		x *= y
	case ir.FDiv:
		x /= y
	case ir.FNeg:
		x = -x
	case ir.FAbs:
		x = math.Abs(x)
	}
	if a.role == generated && math.IsNaN(x) {
		panic(fault("NaN")) // whose bits are not specified
	}
	if in.Type == ir.F32 {
		return int64(math.Float32bits(float32(x)))
	}
	return int64(math.Float64bits(x))
}

// overflows reports whether the exact result of signed arithmetic is out of range.
func overflows(in *ir.Inst, x, y int64) bool {
	result, _ := ir.EvalInt(in.Op, in.Type, x, y)
	switch in.Op {
	case ir.Add:
		return (x^result)&(y^result) < 0
	case ir.Sub:
		return (x^y)&(x^result) < 0
	case ir.Neg:
		return x&result < 0
	case ir.Shl:
		return result>>(int(y)&(in.Type.Bits()-1)) != x
	}
	high, _ := bits.Mul64(uint64(x), uint64(y))
	return result != x*y || int64(high)-(x>>63&y+y>>63&x) != result>>63
}

func asFloat(t ir.Type, bits int64) float64 { return (&ir.Inst{Type: t, Aux: bits}).Float() }

func truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
