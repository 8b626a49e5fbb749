package lower

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// Options direct instruction selection.
type Options struct {
	Features x64.Features
	// Optimise asks for the analyses that better code needs: loops and frequencies.
	Optimise bool
	// LowCode promises that the code will be placed below 2 GiB.
	LowCode bool
	// PageGuard says that the code may run on a stack whose guard is a single page.
	PageGuard bool
	Program   Program
}

// Program is what instruction selection must know about symbols.
type Program interface {
	ir.Symbols
	// IsLow reports whether the address of a symbol plus an offset is sure to lie
	// between zero and LowLimit when the code is placed. To say no is always safe.
	IsLow(sym ir.Sym, offset int64) bool
}

// Selector selects instructions, one function at a time. The zero Selector is
// ready.
//
// It visits a function backwards, so that it sees all uses of a value before
// its definition. An instruction covers as many of its operands as one machine
// instruction can, and asks for the rest in registers. A value that nothing
// asked for generates no code.
//
// The upper half of a register that holds an I32 is undefined.
type Selector struct {
	f    *ir.Func
	m    *x64.Func
	opts Options

	builder  ir.Builder
	cleaner  ir.Cleaner
	analysis ir.Analysis
	switches switchLowering

	order   []ir.BlockID
	blockOf []x64.BlockID
	cold    []bool
	edges   []x64.BlockID

	values   []valueInfo
	current  ir.Value // the instruction being selected
	parallel x64.ParallelCopy
	pool     dense.Table[int32] // offset in the pool, plus one
	x87      x87Places
	slots
	entryFacts
}

// valueInfo is what selection knows about a value.
type valueInfo struct {
	reg    x64.Reg // once something has asked for it; an F80's is its place among the locals, plus one
	uses   int32
	second ir.Value // of a call: its second result, if that is used
	// epoch counts the instructions ahead of it that a load must not move past.
	epoch    int32
	feedsPhi bool
	cleanPhi bool // an I32 phi whose register is known to have its upper half clear
}

// Select translates the clean function f into m. It changes f as it goes. The
// blocks of m are good until the next call.
func (s *Selector) Select(f *ir.Func, m *x64.Func, opts Options) {
	s.f, s.m, s.opts = f, m, opts
	m.Reset(opts.Features)
	m.PageGuard = opts.PageGuard
	s.pool.Clear()
	s.x87.reset()
	s.prepare()
	s.orderBlocks()
	s.survey()
	if opts.Optimise {
		for _, b := range s.order {
			s.delayUpdates(b)
		}
		s.findCleanPhis()
	}
	s.placeSlots()
	s.planEntry()
	for _, b := range slices.Backward(s.order) {
		s.selectBlock(b)
	}
	slices.Reverse(m.Insts)
	n := int32(len(m.Insts))
	for i := range m.Blocks {
		blk := &m.Blocks[i]
		blk.Start, blk.End = n-blk.End, n-blk.Start
	}
	if opts.Optimise && len(s.x87.homes) > 0 && !f.ReturnsTwice {
		allocateX87(m, s.x87.homes)
	}
}

// survey fills in s.values.
func (s *Selector) survey() {
	f := s.f
	s.values = dense.Zeroed(s.values, len(f.Insts))
	var epoch int32
	for _, b := range s.order {
		epoch++
		for v := range f.Values(b) {
			in := f.Inst(v)
			s.values[v].epoch = epoch
			if in.HasEffect() {
				epoch++
			}
			for _, arg := range f.Args(v) {
				s.values[arg].uses++
				if in.Op == ir.Phi {
					s.values[arg].feedsPhi = true
				}
			}
			switch in.Op {
			case ir.Alloca, ir.StackRestore:
				s.m.FramePointer = true
			case ir.Second:
				s.values[in.Args[0]].second = v
			}
		}
	}
}

// selectBlock appends the code of b, reversed.
func (s *Selector) selectBlock(b ir.BlockID) {
	blk, m := s.f.Block(b), s.m
	start := len(m.Insts)
	insts := blk.Insts
	if call := s.tailCall(blk); call != ir.None {
		s.selectReversed(call, (*Selector).jumpToCallee)
		insts = insts[:slices.Index(insts, call)]
	} else {
		s.selectReversed(blk.Term, (*Selector).terminator)
	}
	for _, v := range slices.Backward(insts) {
		if in := s.f.Inst(v); in.Op != ir.Param && (s.values[v].reg != x64.NoReg || in.HasEffect()) {
			s.selectReversed(v, (*Selector).instruction)
		}
	}
	if b == ir.Entry {
		s.selectReversed(ir.None, (*Selector).enter)
	}
	out := &m.Blocks[s.blockOf[b]]
	out.Start, out.End = int32(start), int32(len(m.Insts))
}

// selectReversed lets rule emit the code for v in its natural order.
func (s *Selector) selectReversed(v ir.Value, rule func(*Selector, ir.Value, *ir.Inst)) {
	start := len(s.m.Insts)
	s.current = v
	rule(s, v, s.f.Inst(v))
	slices.Reverse(s.m.Insts[start:])
}

func (s *Selector) emit(in x64.Inst) {
	if in.Loc == 0 {
		in.Loc = int32(s.f.Inst(s.current).Loc)
	}
	s.m.Insts = dense.Push(s.m.Insts, in)
}

// instruction selects anything but a phi, a parameter or a terminator.
func (s *Selector) instruction(v ir.Value, in *ir.Inst) {
	switch op := in.Op; {
	case op == ir.Call:
		s.call(v)
	case op == ir.Second, op == ir.Barrier: // the call defines the one; the other is only an order
	case in.Type == ir.F80:
		s.computeF80(v, in)
	case op.IsVector():
		s.vector(v, in)
	case op == ir.Select:
		s.choose(v, in)
	case ir.Add <= op && op <= ir.Trunc:
		s.integer(v, in)
	case ir.FAdd <= op && op <= ir.Bitcast:
		s.float(v, in)
	case ir.Load <= op && op <= ir.Prefetch, op == ir.Count:
		s.memory(v, in)
	case op == ir.Cmp, op == ir.Countdown: // one that has uses but no register is done by them
		if s.values[v].reg != x64.NoReg {
			s.compareToBool(v)
		} else if s.values[v].uses == 0 {
			s.condition(v)
		}
	default:
		s.stack(v, in)
	}
}

func (s *Selector) terminator(v ir.Value, in *ir.Inst) {
	switch in.Op {
	case ir.Jump:
		s.passPhiArgs(s.f.Block(in.Block).Succs[0])
		s.emit(x64.Inst{Op: x64.Jmp})
	case ir.Branch:
		s.emit(x64.Inst{Op: x64.Jcc, Cond: s.test(in.Args[0])})
	case ir.Switch:
		s.jumpTable(v, in)
	case ir.Return:
		s.ret(v)
	default:
		s.emit(x64.Inst{Op: x64.Ud2})
	}
}

// passPhiArgs assigns to the phis at the end of an edge, all at once.
func (s *Selector) passPhiArgs(e ir.Edge) {
	f := s.f
	phis := f.Block(e.Block).Phis
	s.passF80s(phis, e.Index)
	for _, phi := range phis {
		if arg := f.Args(phi)[e.Index]; f.Type(phi) != ir.F80 && !s.isConstant(arg) {
			s.parallel.Add(s.def(phi), s.reg(arg), kindOf(f.Type(phi)))
		}
	}
	s.m.Insts = s.parallel.Flush(s.m.Insts, func(like x64.Reg) x64.Reg { return s.m.NewReg(s.m.Kinds[like]) })
	for _, phi := range phis {
		if arg := f.Args(phi)[e.Index]; f.Type(phi) != ir.F80 && s.isConstant(arg) {
			s.into(s.def(phi), arg)
		}
	}
}

func (s *Selector) jumpTable(v ir.Value, in *ir.Inst) {
	succs, cases := s.m.Blocks[s.blockOf[in.Block]].Succs, s.f.Cases(v)
	table := dense.Filled(nil, int(cases[len(cases)-1].Hi+1), succs[0])
	for _, c := range cases {
		for i := c.Lo; i <= c.Hi; i++ {
			table[i] = succs[c.Succ]
		}
	}
	entry := x64.Address{Base: x64.Table, Disp: int32(len(s.m.Tables))}
	s.m.Tables = append(s.m.Tables, table)
	if !s.opts.LowCode {
		entry = x64.Address{Base: s.lea(entry)}
	}
	entry.Index, entry.Scale = s.reg(in.Args[0]), 8
	s.emit(x64.Inst{Op: x64.JmpTable, A: x64.Memory, Address: entry})
}
