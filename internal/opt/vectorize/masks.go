package vectorize

import "minijit/internal/ir"

// A mask has all bits set in the lanes where something holds, and none in the
// others. The absent mask holds everywhere.

// complemented returns x if n is its complement.
func (z *Vectorizer) complemented(n nodeID) (x nodeID, ok bool) {
	args := z.nodes[n].args
	return args[0], z.nodes[n].op == ir.VXor && z.nodes[args[1]].op == ir.VSplat && z.f.IsInt(z.nodes[args[1]].scalar, -1)
}

func (z *Vectorizer) not(n nodeID) nodeID {
	if x, ok := z.complemented(n); ok {
		return x
	}
	return z.withConstant(ir.VXor, n, -1)
}

// both intersects masks, of which the first may be absent.
func (z *Vectorizer) both(m, n nodeID) nodeID {
	if m == 0 {
		return n
	}
	if x, ok := z.complemented(n); ok {
		return z.binary(ir.VAndNot, x, m)
	}
	return z.binary(ir.VAnd, m, n)
}

func (z *Vectorizer) blend(mask, yes, no nodeID) nodeID {
	if x, ok := z.complemented(mask); ok {
		mask, yes, no = x, no, yes
	}
	if mask == 0 || yes == no {
		return yes
	}
	return z.add(node{op: ir.VSelect, lane: z.laneOf(yes), args: [3]nodeID{mask, yes, no}})
}

// blockMask plans the mask of the lanes that run b.
func (z *Vectorizer) blockMask(b ir.BlockID, lane ir.Lane) nodeID {
	if z.shapeOf(b).always {
		return 0
	}
	return z.once(int32(b), wantBlockMask, lane, func() (mask nodeID) {
		for _, pred := range z.f.Blocks[b].Preds {
			if !z.follows(pred) {
				continue
			}
			if edge := z.edgeMask(pred, lane); mask == 0 {
				mask = edge
			} else {
				mask = z.binary(ir.VOr, mask, edge)
			}
		}
		return mask
	})
}

func (z *Vectorizer) edgeMask(pred ir.Edge, lane ir.Lane) nodeID {
	reached := z.blockMask(pred.Block, lane)
	if z.shapeOf(pred.Block).takes != [2]bool{true, true} {
		return reached
	}
	taken := z.mask(z.f.Inst(z.f.Blocks[pred.Block].Term).Args[0], lane)
	if pred.Index == 1 {
		taken = z.not(taken)
	}
	return z.both(reached, taken)
}

// mask plans the mask of the lanes where the integer v is not zero.
func (z *Vectorizer) mask(v ir.Value, lane ir.Lane) nodeID {
	return z.once(int32(v), wantMask, lane, func() nodeID {
		in := *z.f.Inst(v)
		x, y := in.Args[0], in.Args[1]
		switch {
		case z.loop.Invariant(v):
		case in.Op == ir.Cmp && in.IsPinned():
			return z.compareLanes(in.Cond(), z.harmless(&in, z.whole(x)), z.harmless(&in, z.whole(y)), lane)
		case in.Op == ir.Cmp:
			return z.comparison(in.Cond(), x, y, lane)
		case ir.And <= in.Op && in.Op <= ir.Xor && z.fact(x).Within(0, 1) && z.fact(y).Within(0, 1):
			return z.binary(lanewise[in.Op], z.mask(x, lane), z.mask(y, lane))
		}
		return z.comparison(ir.Ne, v, z.f.Zero(in.Type), lane)
	})
}

// compareLanes plans one VCmp, and gives its mask the lanes that are wanted.
func (z *Vectorizer) compareLanes(c ir.Cond, p, q nodeID, lane ir.Lane) nodeID {
	if z.failed {
		return 0
	}
	return z.resize(z.add(node{op: ir.VCmp, lane: z.laneOf(p).Int(), args: [3]nodeID{p, q}, aux: int64(c)}), lane, ir.VSext)
}

func (z *Vectorizer) comparison(c ir.Cond, x, y ir.Value, lane ir.Lane) nodeID {
	if !z.f.Type(x).IsInt() {
		return z.compareLanes(c, z.whole(x), z.whole(y), lane)
	}
	switch c {
	case ir.Ne, ir.Le, ir.Ge, ir.Ule, ir.Uge:
		return z.not(z.comparison(c.Negate(ir.I64), x, y, lane))
	case ir.Lt, ir.Ult:
		c, x, y = c.Swap(), y, x
	}
	wide, unsigned := z.holding(lane, x, y)
	p, q := z.value(x, wide), z.value(y, wide)
	if c == ir.Ugt || c == ir.Gt && unsigned { // flipping the signs makes the order signed
		c, p, q = ir.Gt, z.withConstant(ir.VXor, p, leastSigned(wide)), z.withConstant(ir.VXor, q, leastSigned(wide))
	}
	return z.compareLanes(c, p, q, lane)
}

// chosen plans a Select, or a phi that is not in a header.
func (z *Vectorizer) chosen(v ir.Value, lane ir.Lane) nodeID {
	if op, x, y := z.extremum(v); op != ir.Invalid && lane.IsFloat() {
		return z.binary(op, z.whole(x), z.whole(y))
	} else if op != ir.Invalid {
		wide, unsigned := z.holding(lane, x, y)
		return z.resize(z.binary(unsignedIf(unsigned, op), z.value(x, wide), z.value(y, wide)), lane, ir.Invalid)
	}
	if x := z.absolute(v); x != ir.None {
		if magnitude := z.magnitude(x, lane); magnitude != 0 {
			return magnitude
		}
	}
	return z.merged(v, lane, func(source ir.Value) nodeID { return z.value(source, lane) })
}

// magnitude plans the absolute value of x, if there is a better way than a blend.
func (z *Vectorizer) magnitude(x ir.Value, lane ir.Lane) nodeID {
	if in := *z.f.Inst(x); in.Op == ir.Sub && lane < ir.Lane32 {
		if wide, unsigned := z.holding(lane, in.Args[0], in.Args[1]); wide == lane {
			p, q := z.value(in.Args[0], lane), z.value(in.Args[1], lane)
			return z.binary(ir.VSub, z.binary(unsignedIf(unsigned, ir.VMax), p, q), z.binary(unsignedIf(unsigned, ir.VMin), p, q))
		}
	}
	if wide, unsigned := z.holding(lane, x, x); !unsigned && wide < ir.Lane64 {
		return z.resize(z.convert(ir.VAbs, wide, z.value(x, wide)), lane, ir.Invalid)
	}
	return 0
}

// merged blends what translate makes of the sources of a Select or phi.
func (z *Vectorizer) merged(v ir.Value, lane ir.Lane, translate func(ir.Value) nodeID) (result nodeID) {
	if c, ok := z.choiceOf(v); ok {
		return z.blend(z.mask(c.cond, lane.Int()), translate(c.yes), translate(c.no))
	}
	for i, pred := range z.f.Blocks[z.f.Inst(v).Block].Preds {
		if !z.follows(pred) {
			continue
		}
		if source := translate(z.f.Args(v)[i]); result == 0 {
			result = source
		} else {
			result = z.blend(z.edgeMask(pred, lane.Int()), source, result)
		}
	}
	return result
}

// extremum returns the operation that makes v of x and y, if v is their minimum
// or maximum, or else Invalid.
func (z *Vectorizer) extremum(v ir.Value) (op ir.Op, x, y ir.Value) {
	c, ok := z.choiceOf(v)
	if !ok || z.f.Op(c.cond) != ir.Cmp {
		return ir.Invalid, ir.None, ir.None
	}
	cmp, t := z.f.Inst(c.cond), z.f.Type(v)
	if cmp.IsPinned() && (cmp.Flags&ir.Signaling == 0 || z.loop.Invariant(c.cond) || !z.shapeOf(cmp.Block).always) {
		return ir.Invalid, ir.None, ir.None // VMin and VMax signal a NaN in any lane
	}
	relation, x, y := cmp.Cond(), c.yes, c.no
	if t.IsFloat() && relation.IsUnsigned() {
		relation, x, y = relation.Negate(t), y, x
	}
	if cmp.Args == [3]ir.Value{y, x} {
		relation = relation.Swap()
	} else if cmp.Args != [3]ir.Value{x, y} {
		return ir.Invalid, x, y
	}
	switch {
	case relation == ir.Lt, relation == ir.Ult, t.IsInt() && (relation == ir.Le || relation == ir.Ule):
		op = ir.VMin
	case relation == ir.Gt, relation == ir.Ugt, t.IsInt() && (relation == ir.Ge || relation == ir.Uge):
		op = ir.VMax
	}
	return unsignedIf(relation.IsUnsigned(), op), x, y
}

func unsignedIf(unsigned bool, op ir.Op) ir.Op {
	switch {
	case unsigned && op == ir.VMin:
		return ir.VUMin
	case unsigned && op == ir.VMax:
		return ir.VUMax
	}
	return op
}

// absolute returns x if v is the magnitude of the integer x, or else None.
func (z *Vectorizer) absolute(v ir.Value) ir.Value {
	f := z.f
	c, ok := z.choiceOf(v)
	if !ok || f.Op(c.cond) != ir.Cmp || !f.Type(v).IsInt() {
		return ir.None
	}
	cmp := f.Inst(c.cond)
	switch cmp.Cond() {
	case ir.Lt, ir.Le:
		c.yes, c.no = c.no, c.yes
	case ir.Gt, ir.Ge:
	default:
		return ir.None
	}
	x, other := f.Inst(c.yes), f.Inst(c.no)
	negated := other.Op == ir.Neg && other.Args[0] == c.yes ||
		x.Op == ir.Sub && other.Op == ir.Sub && other.Args == [3]ir.Value{x.Args[1], x.Args[0]}
	testsSign := cmp.Args[0] == c.yes && f.IsInt(cmp.Args[1], 0) ||
		x.Op == ir.Sub && x.Args == cmp.Args && z.fact(x.Args[0]).NonNegative() && z.fact(x.Args[1]).NonNegative()
	if negated && testsSign {
		return c.yes
	}
	return ir.None
}
