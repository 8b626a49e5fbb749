package ir

import (
	"slices"

	"minijit/internal/util/dense"
)

// Var names a mutable variable during SSA construction.
type Var int32

// Vars turns assignments to variables into SSA values, by the method of Braun
// et al., "Simple and Efficient Construction of Static Single Assignment
// Form". It serves to build a function and to repair one whose blocks were
// duplicated.
//
// A write only records which value the variable has in its block. A read in a block
// without a write asks the block's predecessors, and makes a phi if they disagree:
//
//	b1: Write(x, 1)    b2: Write(x, 2)
//	b3, after either: Read(x) gives phi(1, 2)
//
// While a loop is being built, its header still lacks a predecessor. A read there
// gets a phi without operands. The caller seals a block once all its predecessors
// are known, and such phis are then completed.
//
// Within a block, reads and writes must come in program order. Phis that turn
// out to be redundant late are left to [Cleaner]. A variable that was never
// written reads as zero.
type Vars struct {
	f     *Func
	types []Type
	defs  dense.Table[[blocksPerEntry]Value] // see def
	// open holds, for each block that may gain predecessors, a list of the
	// phis that wait for them: an index into waiting, or sealed.
	open      []int32
	waiting   []waitingPhi
	allSealed bool
	path      []BlockID
	answers   []Value // of the searches that are under way

	depth    int          // of the searches
	deferred []waitingPhi // met at maxSearchDepth

	limited bool
	visits  int // of blocks, in search of definitions
}

type waitingPhi struct {
	phi      Value
	variable Var
	next     int32
}

const sealed = -1

// blocksPerEntry is how many blocks share an entry of Vars.defs. A search goes from
// a block to its neighbours, and so finds most of what it needs in the cache.
const blocksPerEntry = 8

// def returns where the value of x at the end of b is kept, or for ^x that at its
// start. The pointer is good until the next call.
func (s *Vars) def(x Var, b BlockID) *Value {
	return &s.defs.Slot(uint64(b)/blocksPerEntry, uint32(x))[uint64(b)%blocksPerEntry]
}

// maxSearchDepth keeps the recursion shallow in a long chain of joins.
const maxSearchDepth = 1000

// Reset prepares for building f. Each block must be sealed in the end.
func (s *Vars) Reset(f *Func) {
	s.f, s.allSealed = f, false
	s.limited, s.visits = false, 0
	s.types = s.types[:0]
	s.defs.Clear()
	s.open = append(s.open[:0], sealed) // the entry
	s.waiting = append(s.waiting[:0], waitingPhi{})
}

// ResetSealed prepares for f with its control-flow graph complete. All of a
// variable's writes must then precede the reads that they reach.
func (s *Vars) ResetSealed(f *Func) {
	s.Reset(f)
	s.allSealed = true
}

// Limit, which lasts until the next Reset, makes the work linear in the size of
// the function. Without it, the work is the sum over the variables of the blocks
// where they are live.
func (s *Vars) Limit() { s.limited = true }

// GaveUp reports whether the Limit was reached. The function is then wrong, and
// must be built again with fewer variables.
func (s *Vars) GaveUp() bool { return s.visits == exhausted }

const exhausted = -1

// visit counts one step of a search, and reports whether it is allowed.
func (s *Vars) visit() bool {
	const freeVisits, visitsPerBlock = 200_000, 48
	if s.GaveUp() {
		return false
	}
	if s.visits++; s.limited && s.visits > freeVisits+visitsPerBlock*len(s.f.Blocks) {
		s.visits = exhausted
	}
	return !s.GaveUp()
}

// New returns a new variable of type t.
func (s *Vars) New(t Type) Var {
	s.types = append(s.types, t)
	return Var(len(s.types) - 1)
}

// Write records that x holds v from the current point of block b on.
func (s *Vars) Write(x Var, b BlockID, v Value) { *s.def(x, b) = v }

// Read returns the value of x after the writes made so far in block b.
func (s *Vars) Read(x Var, b BlockID) Value {
	base := len(s.path)
	v := *s.def(x, b)
	for v == None {
		if !s.visit() {
			v = s.f.Zero(s.types[x])
			break
		}
		preds := s.f.Blocks[b].Preds
		// A path longer than the function is an unreachable cycle.
		if len(preds) != 1 || !s.isSealed(b) || len(s.path)-base > len(s.f.Blocks) {
			v = s.merge(x, b)
			break
		}
		s.path = append(s.path, b)
		b = preds[0].Block
		v = *s.def(x, b)
	}
	if v == searching {
		v = s.placePhi(x, b)
	}
	v = s.f.Resolve(v)
	for _, passed := range s.path[base:] {
		s.Write(x, passed, v)
	}
	s.path = s.path[:base]
	return v
}

// ReadAtEntry returns the value of x at the start of the sealed block b,
// whatever b itself writes.
func (s *Vars) ReadAtEntry(x Var, b BlockID) Value {
	switch preds := s.f.Blocks[b].Preds; len(preds) {
	case 0:
		return s.f.Zero(s.types[x])
	case 1:
		return s.Read(x, preds[0].Block)
	}
	if v := *s.def(^x, b); v != None {
		return s.f.Resolve(v)
	}
	if *s.def(x, b) == None {
		return s.Read(x, b)
	}
	phi := s.f.NewPhi(b, s.types[x])
	*s.def(^x, b) = phi
	s.complete(phi, x, false)
	return s.f.Resolve(phi)
}

// merge returns the value of x at the start of b, where paths meet.
func (s *Vars) merge(x Var, b BlockID) Value {
	if s.isSealed(b) && len(s.f.Blocks[b].Preds) == 0 {
		return s.f.Zero(s.types[x])
	}
	if !s.isSealed(b) {
		phi := s.f.NewPhi(b, s.types[x])
		s.Write(x, b, phi)
		s.waiting = append(s.waiting, waitingPhi{phi, x, s.open[b]})
		s.open[b] = int32(len(s.waiting) - 1)
		return phi
	}
	if s.depth == maxSearchDepth {
		phi := s.placePhi(x, b)
		s.deferred = append(s.deferred, waitingPhi{phi: phi, variable: x})
		return phi
	}
	s.depth++
	v := s.search(x, b)
	s.leave()
	return v
}

// searching stands for the value of a variable in a block whose predecessors are being asked.
const searching Value = -1

// search asks the predecessors of the sealed block b for x. They mostly agree, so it
// makes a phi only if they do not, or if the question comes back to b round a cycle.
func (s *Vars) search(x Var, b BlockID) Value {
	s.Write(x, b, searching)
	base := len(s.answers)
	s.ask(x, b)
	answers := s.answers[base:]
	s.answers = s.answers[:base]
	phi := *s.def(x, b)
	if phi == searching {
		if len(answers) > 0 && !slices.ContainsFunc(answers, func(v Value) bool { return v != answers[0] }) {
			s.record(x, b, answers[0])
			return answers[0]
		}
		phi = s.placePhi(x, b)
	}
	s.setOperands(phi, answers, false)
	return phi
}

// ask appends to s.answers the value of x at the end of each predecessor of b.
func (s *Vars) ask(x Var, b BlockID) {
	for _, pred := range s.f.Blocks[b].Preds {
		if !s.visit() {
			return
		}
		v := s.Read(x, pred.Block)
		s.answers = append(s.answers, v)
	}
}

// placePhi makes a phi without operands the value of x in b.
func (s *Vars) placePhi(x Var, b BlockID) Value {
	phi := s.f.NewPhi(b, s.types[x])
	s.record(x, b, phi)
	return phi
}

// record says that x is v throughout b, which does not write it.
func (s *Vars) record(x Var, b BlockID, v Value) {
	s.Write(x, b, v)
	if s.allSealed {
		*s.def(^x, b) = v
	}
}

// complete gives operands to a phi that is in place already.
func (s *Vars) complete(phi Value, x Var, used bool) {
	s.depth++
	base := len(s.answers)
	s.ask(x, s.f.Insts[phi].Block)
	s.setOperands(phi, s.answers[base:], used)
	s.answers = s.answers[:base]
	s.leave()
}

// leave ends one level of a search. The outermost completes the phis that were put off.
func (s *Vars) leave() {
	for s.depth == 1 && len(s.deferred) > 0 {
		next := dense.Pop(&s.deferred)
		s.complete(next.phi, next.variable, true)
	}
	s.depth--
}

// setOperands gives a phi its operands, and replaces it if they all agree.
//
// A phi that may already be used is not replaced by arithmetic. In a loop that
// nothing enters, that could be computed from the phi, and folding would go
// round the cycle for ever. Clean removes such loops before it looks at phis.
func (s *Vars) setOperands(phi Value, operands []Value, used bool) {
	if s.GaveUp() {
		return
	}
	f, b := s.f, s.f.Insts[phi].Block
	for _, v := range operands {
		f.AddArg(phi, v)
	}
	same := f.TrivialPhi(phi)
	if arithmetic := f.Op(same).IsPure() && !f.Op(same).IsFloating(); same != None && !(used && arithmetic) {
		f.Replace(phi, same)
		if phis := &f.Blocks[b].Phis; (*phis)[len(*phis)-1] == phi {
			dense.Pop(phis)
		}
	}
}

func (s *Vars) isSealed(b BlockID) bool {
	if s.allSealed {
		return true
	}
	s.open = dense.Extended(s.open, int(b)+1)
	return s.open[b] == sealed
}

// Seal declares that b has all of its predecessors.
func (s *Vars) Seal(b BlockID) {
	if s.isSealed(b) {
		return
	}
	first := s.open[b]
	s.open[b] = sealed
	for i := first; i != 0; i = s.waiting[i].next {
		s.complete(s.waiting[i].phi, s.waiting[i].variable, true)
	}
}

// SealAll seals the blocks that are still open.
func (s *Vars) SealAll() {
	for b := range s.f.Blocks {
		s.Seal(BlockID(b))
	}
}

// TrivialPhi returns the only value, other than itself, that phi merges, or
// None if there are several.
func (f *Func) TrivialPhi(phi Value) Value {
	same := None
	for _, arg := range f.ResolveArgs(phi) {
		if arg == phi || arg == same {
			continue
		}
		if same != None {
			return None
		}
		same = arg
	}
	if same == None {
		return f.Zero(f.Type(phi))
	}
	return same
}
