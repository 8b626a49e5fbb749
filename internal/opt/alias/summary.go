package alias

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// Program gives access to the code of callees.
type Program interface {
	ir.Symbols
	Body(fn ir.Sym, f *ir.Func) bool
	BodySize(fn ir.Sym) int
}

// summary is what a caller needs to know of a function.
type summary struct {
	reads, writes footprint
	captures      paramSet // a pointer passed here may be kept
	returns       paramSet // a pointer passed here may come back as a result
	// params is the signature that the summary is good for; nil for any.
	params []ir.Parameter
}

// Summaries finds out, once for each function, what memory it touches and
// which pointers it keeps. Recursion is solved by iteration. Code that is out of
// reach or budget is assumed to do anything.
type Summaries struct {
	prog   Program
	known  dense.Table[*summary]
	worst  summary
	budget int
	frames []*frame // the first depth of them are in use
	depth  int
	// doubtful lists the functions that were found to read anything since the
	// outermost frame began. A cycle of calls may be the only reason.
	doubtful []ir.Sym
	cycle    cycle
}

// frame is a function whose summary is being computed.
type frame struct {
	f        ir.Func
	order    ir.Order
	pointers Analysis
	guess    summary // for its calls of itself
	recurses bool
	// headsCycle says that it was called by way of other functions, which had to
	// assume the worst of it.
	headsCycle bool
}

const (
	maxSummaryDepth = 8
	maxSummarySize  = 2000
)

// Init prepares s for the functions of prog.
func (s *Summaries) Init(prog Program) {
	s.prog = prog
	s.worst = summary{reads: everything(), writes: everything(), captures: allParams, returns: allParams}
}

// Allow sets how many more instructions of callees may be read.
func (s *Summaries) Allow(instructions int) { s.budget = instructions }

// IsConstCall reports whether a call in f touches no memory, so that its
// results depend on its operands alone. It may still fault or never return.
func (s *Summaries) IsConstCall(f *ir.Func, call ir.Value) bool {
	byValue := func(p ir.Parameter) bool { return p.ByVal != 0 }
	callee := s.ofCall(f, call)
	return callee.reads.empty() && callee.writes.empty() && !slices.ContainsFunc(f.CallSignature(call).Params, byValue)
}

// IsPureCall reports whether a call in f writes no memory.
func (s *Summaries) IsPureCall(f *ir.Func, call ir.Value) bool {
	return s.ofCall(f, call).writes.empty()
}

func (s *Summaries) ofCall(f *ir.Func, call ir.Value) *summary {
	fn, direct := f.Callee(call)
	if !direct {
		return &s.worst
	}
	callee := s.of(fn)
	if callee.params != nil && !slices.Equal(callee.params, f.CallSignature(call).Params) {
		return &s.worst
	}
	return callee
}

func (s *Summaries) of(fn ir.Sym) *summary {
	if known := s.known.Get(uint64(fn), 0); known != nil {
		return known
	}
	for i, active := range s.frames[:s.depth] {
		if active.f.Sym != fn {
			continue
		}
		if i < s.depth-1 {
			active.headsCycle = true
			return &s.worst
		}
		active.recurses = true
		return &active.guess
	}
	attrs, size := s.prog.Symbol(fn).Attrs, s.prog.BodySize(fn)
	if attrs&ir.SymNoReturn != 0 {
		return &s.worst // like longjmp, it may lead to any code
	}
	readable := 0 < size && size <= maxSummarySize
	if readable && len(s.cycle.members) > 0 {
		return s.join(fn)
	}
	if readable && (size > s.budget || s.depth == maxSummaryDepth) {
		if attrs&(ir.SymConst|ir.SymPure|ir.SymLeaf) == 0 {
			return &s.worst // it may be within reach another time
		}
		readable = false
	}
	result, first := s.worst, len(s.doubtful)
	if readable {
		s.budget -= size
		result = s.analyse(fn)
	}
	result.restrict(attrs)
	*s.known.Slot(uint64(fn), 0) = &result
	if result.params != nil && result.reads.full() {
		s.doubtful = append(s.doubtful, fn)
		if s.headsOutermostCycle() {
			s.solveCycle(s.doubtful[first:])
		}
	}
	if s.depth == 0 {
		s.doubtful = s.doubtful[:0]
	}
	return s.known.Get(uint64(fn), 0)
}

// restrict narrows s to what a function's attributes promise.
func (s *summary) restrict(attrs ir.SymAttrs) {
	if attrs&ir.SymLeaf != 0 {
		for _, fp := range [...]*footprint{&s.reads, &s.writes} {
			if fp.allSymbols {
				*fp = throughPointers()
			}
		}
	}
	if attrs&(ir.SymConst|ir.SymPure) != 0 {
		s.writes, s.returns, s.captures = footprint{}, s.returns|s.captures, 0
	}
	if attrs&ir.SymConst != 0 {
		s.reads = footprint{}
	}
}

func (s *Summaries) analyse(fn ir.Sym) summary {
	if s.depth == len(s.frames) {
		s.frames = append(s.frames, new(frame))
	}
	fr := s.frames[s.depth]
	if !s.read(fn, fr) {
		return s.worst
	}
	s.depth++
	fr.guess = summary{params: append([]ir.Parameter{}, fr.f.Sig.Params...)}
	fr.recurses, fr.headsCycle = false, false
	for again := true; again; {
		old := fr.guess
		fr.pointers.Compute(&fr.f, &fr.order, s)
		fr.pointers.summarise(&fr.order, &fr.guess)
		again = fr.recurses && !fr.guess.sameEffects(&old)
	}
	s.depth--
	return fr.guess
}

// read puts the body of fn in a frame, and reports whether it can be summarised.
func (s *Summaries) read(fn ir.Sym, fr *frame) bool {
	if !s.prog.Body(fn, &fr.f) || fr.f.Sig.Variadic || fr.f.ReturnsTwice {
		return false
	}
	fr.order.Compute(&fr.f)
	return true
}

func (s *summary) sameEffects(t *summary) bool {
	return s.reads == t.reads && s.writes == t.writes && s.captures == t.captures && s.returns == t.returns
}

// summarise adds the effects of the analysed function to s.
func (a *Analysis) summarise(order *ir.Order, s *summary) {
	for _, b := range order.Blocks {
		for _, v := range a.f.Blocks[b].Insts {
			a.summariseInst(v, s)
		}
	}
}

func (a *Analysis) summariseInst(v ir.Value, s *summary) {
	switch in := a.f.Inst(v); {
	case in.Op == ir.Param:
		if a.traits[v]&escapes != 0 {
			s.captures |= paramBit(int(in.Aux))
		}
		if a.traits[v]&returned != 0 {
			s.returns |= paramBit(int(in.Aux))
		}
	case in.Flags&ir.Volatile != 0:
		s.reads, s.writes = everything(), everything()
	case in.Op == ir.Load:
		a.addAccess(&s.reads, in.Args[0], classOf(in.Alias()))
	case in.Op == ir.Store:
		a.addAccess(&s.writes, in.Args[0], classOf(in.Alias()))
	case in.Op == ir.MemCopy:
		a.addAccess(&s.reads, in.Args[1], untagged)
		a.addAccess(&s.writes, in.Args[0], untagged)
	case in.Op == ir.MemZero:
		a.addAccess(&s.writes, in.Args[0], untagged)
	case in.Op == ir.Call:
		a.summariseCall(v, s)
	case in.Op.WritesMemory(), in.Op == ir.FrameAddr:
		s.reads, s.writes = everything(), everything()
	}
}

func (a *Analysis) summariseCall(call ir.Value, s *summary) {
	if s.reads.full() && s.writes.full() {
		return
	}
	callee := *a.summaryOf(call) // a copy: it may be s
	s.reads.addShared(&callee.reads)
	s.writes.addShared(&callee.writes)
	if callee.reads.full() && callee.writes.full() {
		s.reads, s.writes = everything(), everything()
		return
	}
	for i, param := range a.f.CallSignature(call).Params {
		arg := a.f.Args(call)[1+i]
		if param.ByVal != 0 {
			a.addAccess(&s.reads, arg, untagged)
			continue
		}
		if param.Type == ir.I64 && callee.reads.params.has(i) {
			a.addAccess(&s.reads, arg, callee.reads.viaParams)
		}
		if param.Type == ir.I64 && callee.writes.params.has(i) {
			a.addAccess(&s.writes, arg, callee.writes.viaParams)
		}
	}
}

// addAccess adds to fp an access through the pointer p.
func (a *Analysis) addAccess(fp *footprint, p ir.Value, classes classSet) {
	switch object := a.Object(p); {
	case a.has(object, inFrame), a.has(object, readOnly):
	case object == Unknown, a.has(object, fresh):
		fp.anywhere |= classes
	case a.f.Op(object) == ir.Param:
		fp.params |= paramBit(int(a.f.Inst(object).Aux))
		fp.viaParams |= classes
	default:
		fp.addSymbol(a.f.Inst(object).Sym())
		fp.namesShared = fp.namesShared || !a.has(object, unshared)
	}
}
