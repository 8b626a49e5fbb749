package sema

import (
	"math"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// An Initializer follows the braces, designators and values of an initialiser
// through the subobjects of its type (C17 6.7.9), and logs what goes where.
type Initializer struct {
	c      *Checker
	typ    *types.Type
	pos    source.Pos
	sizes  ast.Expr // of a compound literal's type
	align  int32    // that a compound literal asks for
	region Region
	static bool

	levels []level  // levels[0] holds the whole object
	braces int      // how many are open
	ranges []repeat // range designators whose value is not finished
	length int64    // elements so far, if typ is an array of unknown length
	extent int64    // end of the last element of a flexible array member
	excess bool     // too many values have been reported

	whole   ast.Expr // the single value of the object, if it has one
	prelude ast.Expr // evaluates the values that ranges repeat
	chosen  map[unionPlace]int
	log     writeLog
}

// A level is an aggregate being filled, or a lone object in braces of its own.
type level struct {
	subobject
	next       int64 // index of the element or field that comes next
	braced     bool
	designated bool // a designator has chosen one of its elements
	lone       bool // its only subobject is itself
}

type subobject struct {
	typ      *types.Type
	offset   int64
	bitField *types.Field
}

type unionPlace struct {
	record *types.Record
	offset int64
}

// A repeat is a range designator. Its last element is initialised as usual,
// and what that logged is then copied to the count elements before it.
type repeat struct {
	pos           source.Pos
	braces, mark  int
	count, stride int64
}

const exhausted = math.MaxInt64

func (c *Checker) newInitializer(t *types.Type, pos source.Pos, static bool) *Initializer {
	var in *Initializer
	if n := len(c.freeInits); n > 0 {
		in, c.freeInits = c.freeInits[n-1], c.freeInits[:n-1]
	} else {
		in = new(Initializer)
	}
	in.log.reset()
	*in = Initializer{
		c: c, typ: t, pos: pos, static: static, region: c.BeginRegion(false),
		levels: append(in.levels[:0], level{subobject: subobject{typ: t}, braced: true, lone: true}),
		log:    in.log,
	}
	c.static = static
	return in
}

func (in *Initializer) top() *level { return &in.levels[len(in.levels)-1] }

// peek returns the subobject of l that comes next, if there is one.
func (l *level) peek() (subobject, bool) {
	t := l.typ
	switch {
	case t.IsInvalid():
		return l.subobject, true
	case l.lone:
		return l.subobject, l.next == 0
	case t.IsVLA():
		return subobject{}, false
	case t.IsRecord():
		for fields := t.Record.Fields; l.next < int64(len(fields)); l.next++ {
			switch f := &fields[l.next]; {
			case !f.IsBitField:
				return subobject{f.Type, l.offset + f.Offset, nil}, true
			case f.Name != "":
				return subobject{f.Type, l.offset + f.Offset, f}, true
			}
		}
		return subobject{}, false
	}
	more := l.next < t.Len || t.Len == types.UnknownLen && l.next != exhausted
	return subobject{t.Elem, l.offset + l.next*t.Elem.Size(), nil}, more
}

func (l *level) isFull() bool {
	_, more := l.peek()
	return !more
}

func (l *level) advance() {
	if l.typ.Kind == types.KindUnion || l.next == exhausted {
		l.next = exhausted
	} else {
		l.next++
	}
}

// leaveFull leaves the aggregates that are full and have no braces of their own.
func (in *Initializer) leaveFull() {
	for !in.top().braced && in.top().isFull() {
		in.pop()
	}
}

// current returns the subobject that the next value is for. If there is none, it
// reports that and returns one of invalid type.
func (in *Initializer) current(pos source.Pos) subobject {
	in.leaveFull()
	l := in.top()
	sub, ok := l.peek()
	if !ok {
		if l.next == exhausted && l.typ.IsArray() {
			in.c.errorf(pos, "nothing can follow the string that initializes '%s'", l.typ)
			in.excess = true
		}
		return in.tooMany(pos, l.typ)
	}
	in.noteUse(l, pos)
	return sub
}

func (in *Initializer) tooMany(pos source.Pos, t *types.Type) subobject {
	if t.IsVLA() {
		in.c.errorf(pos, "a variable-length array cannot be initialized, except with {}")
	} else if !in.excess {
		in.c.warnf(diag.ExcessInitializers, pos, "too many initializers for '%s'", t)
	}
	in.excess = true
	return subobject{typ: types.Invalid}
}

// noteUse records that the next subobject of l gets a value.
func (in *Initializer) noteUse(l *level, pos source.Pos) {
	switch {
	case l.lone:
	case l.typ.Len == types.UnknownLen:
		in.grow(l.subobject, l.next+1, pos)
		if l.typ != in.typ && in.typ.IsRecord() && !endsWith(in.typ.Record, l.subobject) {
			in.c.errorf(pos, "the flexible array member of a nested struct can be initialized only with a string")
		}
	case l.typ.Kind == types.KindUnion && (l.next != 0 || in.chosen != nil):
		place := unionPlace{l.typ.Record, l.offset}
		if in.chosen[place] != int(l.next) {
			if in.chosen == nil {
				in.chosen = map[unionPlace]int{}
			}
			in.chosen[place] = int(l.next)
			in.clear(l.subobject)
		}
	}
}

// grow makes an array of unknown length hold at least n elements.
func (in *Initializer) grow(array subobject, n int64, pos source.Pos) {
	if array.typ == in.typ {
		in.length = max(in.length, n)
		return
	}
	if !in.static || !in.typ.IsRecord() || array.offset < in.typ.Size()-in.typ.Align() {
		in.c.errorf(pos, "a flexible array member can be initialized only at the end of a static object")
	}
	in.extent = max(in.extent, array.offset+n*array.typ.Elem.Size())
}

// endsWith reports whether array is the last member of r itself.
func endsWith(r *types.Record, array subobject) bool {
	last := &r.Fields[len(r.Fields)-1]
	return last.Type == array.typ && last.Offset == array.offset
}

// clear discards what earlier values put in sub.
func (in *Initializer) clear(sub subobject) {
	if sub.bitField == nil && (sub.offset < in.log.end || len(in.ranges) > 0) {
		in.log.add(write{kind: clearWrite, offset: sub.offset, size: sub.typ.Size()})
	}
}

func isAggregate(t *types.Type) bool { return t.IsArray() || t.IsRecord() || t.IsVector() }

func (in *Initializer) push(sub subobject, braced bool) {
	in.levels = append(in.levels, level{subobject: sub, braced: braced, lone: !isAggregate(sub.typ)})
}

func (in *Initializer) pop() {
	in.levels = in.levels[:len(in.levels)-1]
	in.top().advance()
}

// OpenBrace starts the list for the next subobject.
func (in *Initializer) OpenBrace(pos source.Pos) {
	in.leaveFull()
	if l := in.top(); l.typ.IsRecord() && !l.lone && l.isFull() {
		in.c.errorf(pos, "extra brace group at the end of the initializer for '%s'", l.typ)
		in.excess = true
	}
	sub := in.current(pos)
	if !sub.typ.IsInvalid() {
		in.clear(sub)
	}
	in.push(sub, true)
	in.braces++
}

// CloseBrace ends the innermost list.
func (in *Initializer) CloseBrace() {
	in.BeginDesignation()
	in.pop()
	in.braces--
	in.finishRanges()
}

// BeginDesignation returns to the innermost list, which designators start from.
func (in *Initializer) BeginDesignation() {
	for !in.top().braced {
		in.levels = in.levels[:len(in.levels)-1]
	}
}

// Descend enters the designated subobject, ready for a further designator.
func (in *Initializer) Descend(pos source.Pos) {
	in.push(in.current(pos), false)
}

// abandon makes the rest of a designation, and its value, go unchecked.
func (in *Initializer) abandon() {
	in.push(subobject{typ: types.Invalid}, false)
}

func (in *Initializer) choose(field int) { in.top().next = int64(field) }

// Field designates the member called name.
func (in *Initializer) Field(name token.Token) {
	text := in.c.names.Text(name.Name)
	for {
		t := in.top().typ
		if t.IsInvalid() {
			return
		}
		if !t.IsRecord() {
			in.c.errorf(name.Pos, "'%s' is not a struct or union, so it has no member '%s'", t, text)
			in.abandon()
			return
		}
		i := in.c.findField(t.Record, text)
		if i < 0 {
			in.c.reportNoMember(t, name)
			in.abandon()
			return
		}
		in.choose(i)
		if t.Record.Fields[i].Name != "" {
			return
		}
		in.Descend(name.Pos)
	}
}

// Index designates element lo or, if hi is not nil, those from lo to hi.
func (in *Initializer) Index(pos source.Pos, lo, hi ast.Expr) {
	c, l := in.c, in.top()
	t := l.typ
	if t.IsInvalid() {
		return
	}
	if !t.IsArray() && !t.IsVector() || t.Len == 0 || t.IsVLA() {
		c.errorf(pos, "'%s' has no elements to designate", t)
		in.abandon()
		return
	}
	most := t.Len - 1
	if t.Len == types.UnknownLen {
		most = maxObjectSize / max(t.Elem.Size(), 1)
	}
	first := c.boundedConstant(lo, "array index", 0, most)
	l.next, l.designated = first, true
	if hi != nil {
		l.next = c.boundedConstant(hi, "array index", first, most)
		in.ranges = append(in.ranges, repeat{pos, in.braces, in.log.seal(), l.next - first, t.Elem.Size()})
	}
}

func (in *Initializer) finishRanges() {
	for n := len(in.ranges); n > 0 && in.ranges[n-1].braces == in.braces; n-- {
		r := in.ranges[n-1]
		in.ranges = in.ranges[:n-1]
		if !in.log.repeat(r.mark, r.count, r.stride) {
			in.c.errorf(r.pos, "this range of initializers is too large")
		}
	}
}

// Value initialises the next subobject with e, entering aggregates whose
// braces are left out until it finds one that e fits.
func (in *Initializer) Value(e ast.Expr) {
	pos := e.Pos()
	if l := in.top(); l.braced && !l.lone && l.next == 0 && !l.designated && in.fillArray(l.subobject, e) {
		l.next = exhausted // char s[] = {"text"}
		return
	}
	for {
		sub := in.current(pos)
		t, from := sub.typ, e.Type()
		switch {
		case t.IsInvalid() || from.IsInvalid():
		case in.fillArray(sub, e):
		case t.IsArray() && in.braces == 0:
			in.c.errorf(pos, "an array of type '%s' needs an initializer in braces", t)
		case !isAggregate(t), in.braces == 0, t.IsRecord() && t.Record == from.Record, t.IsVector() && from.IsVector():
			in.put(sub, in.c.assignable(e, t, purpose{kind: initializing}))
		case t.Size() == 0 && (t.Len != types.UnknownLen || t.Elem.Size() == 0):
			in.tooMany(pos, t)
		default:
			if !(&level{subobject: sub}).isFull() {
				in.push(sub, false)
				continue
			}
			in.tooMany(pos, t)
		}
		break
	}
	in.top().advance()
	in.finishRanges()
}

// fillArray initialises the array sub from a string literal or, as GNU C
// allows in static data, a compound literal. It reports whether e is one that suits.
func (in *Initializer) fillArray(sub subobject, e ast.Expr) bool {
	ref, ok := e.(*ast.GlobalRef)
	if !ok || !sub.typ.IsArray() || sub.typ.IsVLA() || !ref.T.IsArray() || ref.Object.Name != "" || ref.Object.Init == nil {
		return false
	}
	c, elem, size := in.c, sub.typ.Elem, ref.T.Size()
	if ref.Object.Kind != ast.StringObject {
		if !in.static || !types.CompatibleUnqualified(sub.typ, ref.T) {
			return false
		}
	} else if !elem.IsInteger() || elem == types.WideInt { // which may hold a pointer
		return false
	} else if unit := ref.T.Elem; !(elem.IsCharacter() && unit.IsCharacter()) && elem.Kind != unit.Kind {
		c.errorf(e.Pos(), "an array of '%s' cannot be initialized with a string of '%s'", elem.Unqualified(), unit)
		return true
	}
	if sub.typ.Len == types.UnknownLen {
		in.grow(sub, ref.T.Len, e.Pos())
	} else if size > sub.typ.Size() {
		if size-elem.Size() > sub.typ.Size() {
			c.warnf(diag.ExcessInitializers, e.Pos(), "the string is too long for '%s'", sub.typ)
		}
		size = sub.typ.Size()
	}
	if n := len(c.refs); n > in.region.refs && c.refs[n-1].object == ref.Object {
		c.refs = c.refs[:n-1]
	}
	in.clear(sub)
	in.copyFrom(fold.Address{Object: ref.Object}, sub.offset, size)
	return true
}

func (in *Initializer) copyFrom(from fold.Address, offset, size int64) {
	runs, relocs := fold.Window(from.Object.Init, from.Offset, size)
	for _, run := range runs {
		in.log.addBytes(offset+run.Offset, run.Bytes)
	}
	for _, reloc := range relocs {
		in.log.add(write{kind: relocWrite, offset: offset + reloc.Offset, size: 8, target: fold.Address{Object: reloc.Target, Offset: reloc.Addend}})
	}
}

// prefersBytes reports whether the constants of an automatic object are better
// copied as a block than stored one by one.
func (in *Initializer) prefersBytes() bool {
	const small = 128
	return in.typ.Size() > small || in.typ.Len == types.UnknownLen
}

// put logs that sub has the value e, which has its type.
func (in *Initializer) put(sub subobject, e ast.Expr) {
	if sub.typ == in.typ {
		in.whole = e
	}
	known := fold.IsConstant(e)
	switch {
	case isBad(e), !in.static && in.whole != nil:
	case known && sub.bitField == nil && (in.static || in.prefersBytes()):
		in.log.addConstant(sub.offset, e)
	case known && in.static:
		in.log.addBitField(bitsWrite, sub.offset, sub.bitField, e)
	case in.static:
		in.putStatic(sub, e)
	default:
		in.putStore(sub, e)
	}
}

// putStore handles a value that is computed at run time.
func (in *Initializer) putStore(sub subobject, e ast.Expr) {
	if len(in.ranges) > 0 {
		e = in.c.evaluateOnce(&in.prelude, e)
	}
	if sub.bitField != nil {
		in.log.addBitField(storeWrite, sub.offset, sub.bitField, e)
	} else {
		in.log.add(write{kind: storeWrite, offset: sub.offset, size: sub.typ.Size(), x: e})
	}
}

// putStatic handles the constants that are not numbers: addresses, and the
// values of literals and const objects.
func (in *Initializer) putStatic(sub subobject, e ast.Expr) {
	if a, ok := fold.Pointer(e); ok && a.Object != nil && sub.bitField == nil {
		in.log.add(write{kind: relocWrite, offset: sub.offset, size: 8, target: a})
		return
	}
	value := e
	for conv, ok := value.(*ast.Convert); ok && (isAggregate(conv.T) || conv.T.IsPointer() && conv.X.Type().IsPointer()); {
		value = conv.X
		conv, ok = value.(*ast.Convert)
	}
	if fold.IsConstant(value) {
		in.log.addConstant(sub.offset, value)
	} else if from, ok := fold.ReadOnlyPlace(value); ok && sub.bitField == nil {
		in.clear(sub)
		in.copyFrom(from, sub.offset, sub.typ.Size())
	} else if in.c.depth == 0 && in.c.fn.inStep() {
		in.putStore(sub, e)
	} else {
		in.c.errorf(e.Pos(), "initializer element is not constant")
	}
}
