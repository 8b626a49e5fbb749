package lower

import (
	"slices"

	"minijit/internal/x64"
)

const x87Registers = 8

// An x87Value names a number on the x87 stack, wherever exchanges move it.
type x87Value int32

// A resident is a home whose contents are on the x87 stack.
type resident struct {
	home  homeID
	value x87Value
	dirty bool // the memory of the home is out of date
}

// x87Stack follows the x87 stack through a block, and emits what moves values on it.
//
// The selected code sees a stack of operands, which it pushes and pops. The real
// stack holds each value once, however many operands and homes have it, and in any
// order. So a load of a resident home, or a store to a home, takes no instruction.
type x87Stack struct {
	registers []x87Value // the real stack, from the bottom up
	operands  []x87Value // the selected code's stack, likewise
	residents []resident
	numValues x87Value

	addresses []x64.Address // by homeID
	out       []x64.Inst
	loc       int32
	ahead     []homeID // by instruction, for the rest of the block: the home that it loads, or noHome
}

func (s *x87Stack) newValue() x87Value {
	s.numValues++
	return s.numValues
}

// depth returns the i for which v is st(i).
func (s *x87Stack) depth(v x87Value) int { return len(s.registers) - 1 - slices.Index(s.registers, v) }

// register returns the place of st(depth).
func (s *x87Stack) register(depth int) *x87Value { return &s.registers[len(s.registers)-1-depth] }

func (s *x87Stack) emit(op x64.Op, depth int) {
	s.out = append(s.out, x64.Inst{Op: op, Imm: int64(depth), Loc: s.loc})
}

// pushed and popped record that the last instruction did so.
func (s *x87Stack) pushed(v x87Value) { s.registers = append(s.registers, v) }
func (s *x87Stack) popped()           { s.registers = s.registers[:len(s.registers)-1] }

// references counts the operands and homes that have v.
func (s *x87Stack) references(v x87Value) (n int) {
	for _, operand := range s.operands {
		if operand == v {
			n++
		}
	}
	for _, r := range s.residents {
		if r.value == v {
			n++
		}
	}
	return n
}

// find returns the index of a home among the residents, or -1.
func (s *x87Stack) find(home homeID) int {
	return slices.IndexFunc(s.residents, func(r resident) bool { return r.home == home })
}

// popOperand takes the top operand. If there is none, it is a result that a call has
// left, which lies under any that were taken before it.
func (s *x87Stack) popOperand() x87Value {
	if len(s.operands) == 0 {
		s.registers = slices.Insert(s.registers, 0, s.newValue())
		return s.registers[0]
	}
	v := s.operands[len(s.operands)-1]
	s.operands = s.operands[:len(s.operands)-1]
	return v
}

// raise brings v to the top.
func (s *x87Stack) raise(v x87Value) {
	if depth := s.depth(v); depth > 0 {
		s.emit(x64.Fxch, depth)
		*s.register(depth), *s.register(0) = *s.register(0), v
	}
}

// release frees the register of v if nothing has v any more.
func (s *x87Stack) release(v x87Value) {
	if s.references(v) == 0 {
		depth := s.depth(v)
		s.emit(x64.Fstp, depth)
		*s.register(depth) = *s.register(0)
		s.popped()
	}
}

// unshare makes *v, which is an operand or a resident's, the only reference to its value.
func (s *x87Stack) unshare(v *x87Value) {
	if s.references(*v) > 1 {
		s.makeRoom()
	}
	if s.references(*v) > 1 {
		s.emit(x64.Fld, s.depth(*v))
		*v = s.newValue()
		s.pushed(*v)
	}
}

// makeRoom frees a register if there is none. Selection nests no expression so deeply
// that its operands alone could fill the stack and need more.
func (s *x87Stack) makeRoom() {
	for len(s.registers) == x87Registers && len(s.residents) > 0 {
		victim := 0
		for i, r := range s.residents {
			if s.dispensability(r) > s.dispensability(s.residents[victim]) {
				victim = i
			}
		}
		s.evict(victim)
	}
}

// dispensability is greatest for the resident that is best evicted: one that frees a
// register and is not needed for long, and preferably needs no store.
func (s *x87Stack) dispensability(r resident) int {
	const horizon = 256
	if s.references(r.value) > 1 {
		return -1
	}
	distance := slices.Index(s.ahead[:min(len(s.ahead), horizon)], r.home)
	if distance < 0 {
		distance = horizon
	}
	if r.dirty {
		return distance
	}
	return 3 * distance
}

// evict sends resident i back to its home.
func (s *x87Stack) evict(i int) {
	r := s.residents[i]
	s.residents = slices.Delete(s.residents, i, i+1)
	if !r.dirty {
		s.release(r.value)
		return
	}
	s.raise(r.value)
	s.out = append(s.out, x64.Inst{Op: x64.Fstp80, Dst: x64.Memory, Address: s.addresses[r.home], Loc: s.loc})
	s.popped()
	if s.references(r.value) > 0 { // no store of 80 bits leaves its operand on the stack
		s.load(r.home, r.value)
	}
}

func (s *x87Stack) load(home homeID, v x87Value) {
	s.out = append(s.out, x64.Inst{Op: x64.Fld80, A: x64.Memory, Address: s.addresses[home], Loc: s.loc})
	s.pushed(v)
}

// admit makes a home resident, and returns its value.
func (s *x87Stack) admit(home homeID) x87Value {
	if i := s.find(home); i >= 0 {
		return s.residents[i].value
	}
	s.makeRoom()
	v := s.newValue()
	s.load(home, v)
	s.residents = append(s.residents, resident{home: home, value: v})
	return v
}

// retain drops the residents that are not live.
func (s *x87Stack) retain(live homeSet) {
	for i := len(s.residents) - 1; i >= 0; i-- {
		if r := &s.residents[i]; !live.has(r.home) {
			r.dirty = false
			s.evict(i)
		}
	}
}

// order permutes the real stack into want, which has the same values.
func (s *x87Stack) order(want []x87Value) {
	for i, v := range want {
		if displaced := s.registers[i]; displaced != v {
			s.raise(v)
			s.raise(displaced)
		}
	}
}

// conform makes the stack hold just the residents of layout, from the bottom up, with
// the memory of each up to date unless layout calls it dirty.
func (s *x87Stack) conform(layout []resident) {
	for i := len(s.residents) - 1; i >= 0; i-- {
		r := s.residents[i]
		if !slices.ContainsFunc(layout, func(want resident) bool { return want.home == r.home && (want.dirty || !r.dirty) }) {
			s.evict(i)
		}
	}
	// The layout fits the stack, so nothing is evicted from here on.
	want := make([]x87Value, 0, x87Registers)
	for _, r := range layout {
		s.admit(r.home)
		v := &s.residents[s.find(r.home)].value
		s.unshare(v)
		want = append(want, *v)
	}
	s.order(want)
}

// x87Forms holds the other forms of a popping operation: with the result in st0,
// and both again with the operands the other way round.
type x87Forms struct{ toTop, reversed, toTopReversed x64.Op }

func formsOf(op x64.Op) x87Forms {
	switch op {
	case x64.Faddp:
		return x87Forms{x64.Fadd, x64.Faddp, x64.Fadd}
	case x64.Fsubp:
		return x87Forms{x64.Fsub, x64.Fsubrp, x64.Fsubr}
	case x64.Fmulp:
		return x87Forms{x64.Fmul, x64.Fmulp, x64.Fmul}
	}
	return x87Forms{x64.Fdiv, x64.Fdivrp, x64.Fdivr}
}

// arithmetic replaces the top two operands by "x op y". The result overwrites an
// operand that nothing else has, or else a copy.
func (s *x87Stack) arithmetic(op x64.Op) {
	left, right := &s.operands[len(s.operands)-2], &s.operands[len(s.operands)-1]
	if isLastSquare := *left == *right && s.references(*left) == 2; !isLastSquare && s.references(*right) > 1 {
		s.unshare(left)
	}
	y, x := s.popOperand(), s.popOperand()
	xDies, yDies, forms := s.references(x) == 0, s.references(y) == 0 && x != y, formsOf(op)
	result := x
	switch {
	case xDies && yDies && s.depth(x) == 0:
		s.emit(forms.reversed, s.depth(y))
		s.popped()
		result = y
	case xDies && yDies:
		s.raise(y)
		s.emit(op, s.depth(x))
		s.popped()
	case xDies:
		s.raise(x)
		s.emit(forms.toTop, s.depth(y))
	default:
		s.raise(y)
		s.emit(forms.toTopReversed, s.depth(x))
		result = y
	}
	s.operands = append(s.operands, result)
}

// compare compares the top operand, which it pops, with the one below.
func (s *x87Stack) compare(op x64.Op) {
	x := s.popOperand()
	s.raise(x)
	depth := s.depth(s.operands[len(s.operands)-1])
	switch {
	case s.references(x) == 0:
		s.emit(op, depth)
		s.popped()
	case op == x64.Fcomip:
		s.emit(x64.Fcomi, depth)
	default:
		s.emit(x64.Fucomi, depth)
	}
}

// surrender puts the top operand in st0, for an instruction that destroys it.
func (s *x87Stack) surrender() {
	v := &s.operands[len(s.operands)-1]
	s.unshare(v)
	s.raise(*v)
}

// translate emits the counterpart of an instruction that names no home.
func (s *x87Stack) translate(in x64.Inst) {
	switch in.Op {
	case x64.Faddp, x64.Fsubp, x64.Fmulp, x64.Fdivp:
		s.arithmetic(in.Op)
		return
	case x64.Fucomip, x64.Fcomip:
		s.compare(in.Op)
		return
	case x64.Fpop:
		s.release(s.popOperand())
		return
	case x64.Fld32, x64.Fld64, x64.Fld80, x64.Fild32, x64.Fild64:
		s.makeRoom()
		v := s.newValue()
		s.pushed(v)
		s.operands = append(s.operands, v)
	case x64.Fstp32, x64.Fstp64, x64.Fstp80, x64.Fisttp32, x64.Fisttp64:
		s.operands = append(s.operands, s.popOperand()) // it may be the result of a call
		s.surrender()
		s.popOperand()
		s.popped()
	case x64.Fchs, x64.Fabs, x64.Fsqrt:
		s.surrender()
	case x64.Call: // the calling convention wants the stack empty
		for len(s.residents) > 0 {
			s.evict(slices.IndexFunc(s.residents, func(r resident) bool { return r.value == *s.register(0) }))
		}
	case x64.Ret:
		for i := range s.operands {
			s.unshare(&s.operands[i])
		}
		s.order(s.operands)
	}
	s.out = append(s.out, in)
}
