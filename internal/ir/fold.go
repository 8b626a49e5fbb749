package ir

import "math/bits"

// Fold simplifies the pure instruction in by rules that look no further than
// its operands' definitions. It returns an equivalent value, or None after
// putting in into canonical form:
//
//   - a constant operand of a commutative operation or comparison comes second;
//   - x - c is x + -c, and multiplication by a power of two is a shift;
//   - a pointer's constant offset is the outermost PtrAdd.
//
// Fold may add values, so in must not point into Func.Insts.
func (b *Builder) Fold(in *Inst) Value {
	f := b.F
	constants := true
	for i, arg := range in.Args {
		if arg != None {
			in.Args[i] = f.Resolve(arg)
			constants = constants && f.Op(in.Args[i]) == Const
		}
	}
	if in.Op.IsVector() || in.IsPinned() {
		return None
	}
	if constants {
		return f.Eval(in)
	}
	if f.Op(in.Args[0]) == Const && (in.Op.IsCommutative() || in.Op == Cmp) {
		in.Args[0], in.Args[1] = in.Args[1], in.Args[0]
		if in.Op == Cmp {
			in.Aux = int64(in.Cond().Swap())
		}
	}
	switch op := in.Op; {
	case op == Cmp:
		return b.foldCmp(in)
	case op == Select:
		return b.foldSelect(in)
	case op == PtrAdd:
		return b.foldPtrAdd(in)
	case in.Args[1] == None:
		return b.foldUnary(in)
	case in.Type.IsInt():
		if c, ok := f.IntConst(in.Args[1]); ok {
			return b.foldWithConst(in, c)
		}
		return b.foldBinary(in)
	}
	return None
}

// Match returns x and c if v is "x op c" for an integer constant c.
func (f *Func) Match(v Value, op Op) (x Value, c int64, ok bool) {
	in := &f.Insts[v]
	if in.Op != op {
		return None, 0, false
	}
	c, ok = f.IntConst(f.Resolve(in.Args[1]))
	return f.Resolve(in.Args[0]), c, ok
}

// Log2 returns k if the constant c of type t is 2 to the k, read as unsigned.
func Log2(t Type, c int64) (k int64, ok bool) {
	u := t.Unsigned(c)
	return int64(bits.TrailingZeros64(u)), bits.OnesCount64(u) == 1
}

// foldWithConst simplifies the integer operation "x op c".
func (b *Builder) foldWithConst(in *Inst, c int64) Value {
	f, t, x := b.F, in.Type, in.Args[0]
	if in.Op.IsShift() {
		c &= int64(t.Bits() - 1)
		in.Args[1] = f.Int(I32, c)
	}
	k, isPower := Log2(t, c)
	switch op := in.Op; {
	case c == 0 && (op == Add || op == Sub || op == Or || op == Xor || op.IsShift()),
		c == 1 && (op == Mul || op == SDiv || op == UDiv),
		c == -1 && op == And:
		return x
	case c == 0 && (op == Mul || op == And || op == SMulHi || op == UMulHi),
		c == 1 && (op == SRem || op == URem):
		return f.Zero(t)
	case c == -1 && op == Or:
		return in.Args[1]
	case c == -1 && op == Xor:
		return b.Unary(Not, x)
	case c == -1 && (op == Mul || op == SDiv):
		return b.Unary(Neg, x)
	case c == -1 && op == SRem:
		return f.Zero(t)
	case op == Sub:
		return b.Arith(Add, keepNoWrap(in.Flags, t.Wrap(-c) == -c && c != -c), x, f.Int(t, -c))
	case op == Mul && isPower:
		return b.Arith(Shl, keepNoWrap(in.Flags, c > 0), x, f.Int(I32, k))
	case op == UDiv && isPower:
		return b.BinaryInt(LShr, x, k)
	case op == URem && isPower:
		return b.BinaryInt(And, x, c-1)
	case op == And && f.possibleBits(x)&^t.Unsigned(c) == 0:
		return x
	case op == And && c&^0xff == 0:
		in.Args[0] = f.lowBytes(x, 1)
	case op == And && c&^0xffff == 0:
		in.Args[0] = f.lowBytes(x, 2)
	}
	return b.reassociate(in, c)
}

func keepNoWrap(flags Flags, keep bool) Flags {
	if keep {
		return flags
	}
	return flags &^ NoWrap
}

// reassociate turns "(x op d) op c" into "x op (d op c)".
func (b *Builder) reassociate(in *Inst, c int64) Value {
	f, t := b.F, in.Type
	x, d, ok := f.Match(in.Args[0], in.Op)
	if !ok {
		return None
	}
	switch in.Op {
	case Add:
		sum := t.Wrap(c + d)
		exact := sum == c+d && (c^sum)&(d^sum) >= 0
		return b.Arith(Add, keepNoWrap(in.Flags&f.Insts[in.Args[0]].Flags, exact), x, f.Int(t, sum))
	case Mul, And, Or, Xor:
		both, _ := EvalInt(in.Op, t, c, d)
		return b.BinaryInt(in.Op, x, both)
	case Shl, LShr, AShr:
		if 0 <= d && c+d < int64(t.Bits()) {
			return b.BinaryInt(in.Op, x, c+d)
		}
	}
	return None
}

// foldBinary simplifies an integer operation whose second operand varies.
func (b *Builder) foldBinary(in *Inst) Value {
	x, y := in.Args[0], in.Args[1]
	switch op := in.Op; {
	case x == y && (op == And || op == Or):
		return x
	case x == y && (op == Sub || op == Xor):
		return b.F.Zero(in.Type)
	case op == Sub && b.F.IsInt(x, 0):
		return b.Emit(Inst{Op: Neg, Type: in.Type, Flags: in.Flags, Args: [3]Value{y}})
	}
	return None
}

func (b *Builder) foldPtrAdd(in *Inst) Value {
	f, p, offset := b.F, in.Args[0], in.Args[1]
	c, constant := f.IntConst(offset)
	if constant && c == 0 {
		return p
	}
	if base, d, ok := f.Match(p, PtrAdd); ok {
		if constant {
			return b.Offset(base, c+d)
		}
		return b.Offset(b.Binary(PtrAdd, base, offset), d)
	}
	if index, d, ok := f.Match(offset, Add); ok {
		return b.Offset(b.Binary(PtrAdd, p, index), d)
	}
	return None
}

func (b *Builder) foldUnary(in *Inst) Value {
	f, x := b.F, in.Args[0]
	def := *f.Inst(x)
	switch op := in.Op; {
	case op == Copy, op == FloatConv && def.Type == in.Type:
		return x
	case def.Op == op && (op == Neg || op == Not || op == FNeg || op == Bswap || op == Bitcast),
		op == Trunc && (def.Op == Sext32 || def.Op == Zext32):
		return f.Resolve(def.Args[0])
	case op == Sext8 && (def.Op == Sext8 || f.possibleBits(x) < 1<<7),
		op == Sext16 && (def.Op == Sext8 || def.Op == Sext16 || f.possibleBits(x) < 1<<15):
		return x
	case op == Sext8:
		in.Args[0] = f.lowBytes(x, 1)
	case op == Sext16:
		in.Args[0] = f.lowBytes(x, 2)
	case op == Sext32 && f.possibleBits(x) < 1<<31:
		in.Op = Zext32
	}
	return None
}

func (b *Builder) foldCmp(in *Inst) Value {
	f, x, y, c := b.F, in.Args[0], in.Args[1], in.Cond()
	if !f.Type(x).IsInt() {
		return None
	}
	if x == y {
		return f.Bool(c.Holds(0, 0))
	}
	if !f.IsInt(y, 0) {
		return None
	}
	def := *f.Inst(x)
	switch {
	case c == Ult, c == Uge:
		return f.Bool(c == Uge)
	case def.Op == Cmp && c == Ne:
		return x
	case def.Op == Cmp && c == Eq && !def.IsPinned():
		return b.Cmp(def.Cond().Negate(f.Type(def.Args[0])), def.Args[0], def.Args[1])
	case (def.Op == Sext32 || def.Op == Zext32) && (c == Eq || c == Ne):
		return b.Cmp(c, def.Args[0], f.Zero(I32))
	}
	return None
}

func (b *Builder) foldSelect(in *Inst) Value {
	x, y := in.Args[1], in.Args[2]
	switch c, constant := b.F.IntConst(in.Args[0]); {
	case x == y, constant && c != 0:
		return x
	case constant:
		return y
	}
	return None
}

// possibleBits returns a mask of the bits that may be set in the integer v,
// judging by its defining instruction alone.
func (f *Func) possibleBits(v Value) uint64 {
	in := &f.Insts[v]
	all := in.Type.Unsigned(-1)
	switch in.Op {
	case Cmp:
		return 1
	case Load:
		return all >> (in.Type.Bits() - 8*int(in.Width))
	case Zext32:
		return 1<<32 - 1
	case And:
		if _, mask, ok := f.Match(v, And); ok {
			return in.Type.Unsigned(mask)
		}
	case LShr:
		if _, count, ok := f.Match(v, LShr); ok {
			return all >> (count & int64(in.Type.Bits()-1))
		}
	}
	return all
}

// lowBytes returns a value that agrees with v in its n low bytes, dropping
// extensions that change only the others.
func (f *Func) lowBytes(v Value, n uint8) Value {
	for v = f.Resolve(v); n <= 2; v = f.Resolve(f.Insts[v].Args[0]) {
		needed := int64(1)<<(8*n) - 1
		_, mask, masked := f.Match(v, And)
		if op := f.Op(v); op != Sext16 && (op != Sext8 || n > 1) && (!masked || mask&needed != needed) {
			break
		}
	}
	return v
}
