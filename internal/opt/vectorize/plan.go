package vectorize

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// plan is the vector form of a body, as straight-line code that does not yet say
// how many lanes there are. That follows from the widest lane that it uses.
//
// It is made on demand, from the stores and reductions backwards. Each asks for
// only as many low bits as it needs, so arithmetic that C promotes to int is
// done at the width of the elements.
type plan struct {
	nodes   []node
	planned dense.Table[nodeID] // by scalar value or block, and request
	loc     ir.Loc              // for new nodes
	failed  bool
	escapes bool // the vector loop may end early
	// direction is -1 if the loop mostly moves down through memory, else 1. The
	// lanes and the vector loop's index run that way too.
	direction int64
	lanes     int
	parts     int // vectors side by side in the main loop
}

// nodeID is an index into plan.nodes. Zero is the absence of a node.
type nodeID int32

type nodeKind uint8

const (
	operation    nodeKind = iota // op applied to args, then to scalar if there is one
	counter                      // the values of the induction variable scalar
	innerCounter                 // likewise of the inner loop, the same in all lanes
	previous                     // what args[0] was in the vector before, for the phi scalar
	distance                     // in bytes, from the load of check number aux to each lane of its store
	load                         // of access number aux, under the mask args[0] if any
	store                        // likewise, of args[1]
	escape                       // leave the vector loop if args[0] holds in any lane
	innerStart                   // the inner loop starts here
	recurrence                   // in the inner loop: first args[0], then args[1] from the iteration before
	innerEnd                     // the inner loop ends here
	accumulation                 // args[0] joins the reduction of the phi scalar
)

type node struct {
	kind   nodeKind
	op     ir.Op
	lane   ir.Lane
	args   [3]nodeID
	scalar ir.Value
	aux    int64

	loc   ir.Loc
	flags ir.Flags // of the pinned operations that it stands for
	live  bool
}

const (
	maxNodes = 400
	maxParts = 4 // enough chains to keep the adders busy
)

// fail gives up the plan. Planning runs on, with absent nodes.
func (p *plan) fail() nodeID {
	p.failed = true
	return 0
}

// add appends n, or finds an operation that equals it.
func (p *plan) add(n node) nodeID {
	if p.failed || len(p.nodes) == maxNodes {
		return p.fail()
	}
	for id := 1; id < len(p.nodes) && n.kind == operation; id++ {
		if n.loc = p.nodes[id].loc; n == p.nodes[id] {
			return nodeID(id)
		}
	}
	n.loc = p.loc
	p.nodes = append(p.nodes, n)
	return nodeID(len(p.nodes) - 1)
}

func (p *plan) laneOf(n nodeID) ir.Lane { return p.nodes[n].lane }

func (p *plan) convert(op ir.Op, lane ir.Lane, x nodeID) nodeID {
	return p.add(node{op: op, lane: lane, args: [3]nodeID{x}})
}

func (p *plan) binary(op ir.Op, x, y nodeID) nodeID {
	return p.add(node{op: op, lane: p.laneOf(x), args: [3]nodeID{x, y}})
}

// resize truncates integer lanes, or widens them with the given extension.
// Lanes that were just truncated from that width are extended where they are, which
// takes no shuffle.
func (z *Vectorizer) resize(x nodeID, lane ir.Lane, extension ir.Op) nodeID {
	n := z.nodes[x]
	spare := int64(lane.Bits() - n.lane.Bits())
	switch inPlace := n.op == ir.VTrunc && z.laneOf(n.args[0]) == lane; {
	case inPlace && extension == ir.VZext:
		return z.withConstant(ir.VAnd, n.args[0], 1<<n.lane.Bits()-1)
	case inPlace && extension == ir.VSext && lane < ir.Lane64:
		return z.shift(ir.VAShr, z.shift(ir.VShl, n.args[0], spare), spare)
	case n.lane < lane:
		return z.convert(extension, lane, x)
	case n.lane > lane:
		return z.convert(ir.VTrunc, lane, x)
	}
	return x
}

// constant returns a vector with these bits in every lane.
func (z *Vectorizer) constant(lane ir.Lane, bits int64) nodeID {
	if z.failed {
		return 0
	}
	if !lane.IsFloat() {
		bits = bits << (64 - lane.Bits()) >> (64 - lane.Bits())
	}
	return z.add(node{op: ir.VSplat, lane: lane, scalar: z.f.Floating(ir.Const, lane.Scalar(), bits)})
}

func (z *Vectorizer) withConstant(op ir.Op, x nodeID, bits int64) nodeID {
	return z.binary(op, x, z.constant(z.laneOf(x), bits))
}

func (z *Vectorizer) shift(op ir.Op, x nodeID, count int64) nodeID {
	if count == 0 {
		return x
	}
	return z.add(node{op: op, lane: z.laneOf(x), args: [3]nodeID{x}, scalar: z.f.Int(ir.I32, count)})
}

// request is what is wanted of a scalar value or a block.
type request uint8

const (
	wantValue request = iota
	wantMask
	wantBlockMask
	wantContribution
	wantDelayed
)

// slot returns where the answer to a request is kept, until slot is next called.
func (p *plan) slot(id int32, r request, lane ir.Lane) *nodeID {
	return p.planned.Slot(uint64(id), uint32(r)<<8|uint32(lane))
}

// once calls translate unless the same request was answered before.
func (p *plan) once(id int32, r request, lane ir.Lane, translate func() nodeID) nodeID {
	const unanswered = -1
	n := *p.slot(id, r, lane)
	if n == unanswered { // the value depends on an earlier one of its own
		return p.fail()
	}
	if n == 0 && !p.failed {
		*p.slot(id, r, lane) = unanswered
		n = translate()
		*p.slot(id, r, lane) = n
	}
	return n
}

// makePlan plans the body and chooses the number of lanes.
func (z *Vectorizer) makePlan() bool {
	drift := int64(0)
	for i := range z.accesses {
		drift += z.accesses[i].stride
	}
	if z.direction = 1; drift < 0 {
		z.direction = -1
	}
	ok := z.planBody(true)
	if !ok && z.watches() {
		for i := range z.checks {
			z.checks[i].watched = false
		}
		ok = z.planBody(true)
	}
	if ok && z.lanes < ir.MaxVectorSize && slices.ContainsFunc(z.reductions, func(r reduction) bool { return r.sumsBytes }) {
		ok = z.planBody(false)
	}
	return ok
}

func (z *Vectorizer) planBody(sumBytes bool) bool {
	z.nodes, z.failed = append(z.nodes[:0], node{}), false
	z.planned.Clear()
	z.escapes = z.watches() || slices.ContainsFunc(z.blocks, func(b blockShape) bool { return b.escapes })
	if !z.findReductions(sumBytes) {
		return false
	}
	next := 0
	for _, shape := range z.blocks {
		if z.nested && shape.id == z.inner.Header {
			z.startInner()
		}
		for ; next < len(z.accesses) && z.f.Inst(z.accesses[next].inst).Block == shape.id; next++ {
			z.planAccess(next)
		}
		if shape.escapes {
			z.planEscape(&shape)
		}
		if z.nested && shape.id == z.inner.Latch {
			z.endInner()
		}
	}
	for i := range z.reductions {
		r := &z.reductions[i]
		z.add(node{kind: accumulation, lane: r.lane, args: [3]nodeID{z.contribution(r, r.result)}, scalar: r.phi})
	}
	for i := range z.states {
		if z.states[i].role == delayed {
			z.delay(&z.states[i])
		}
	}
	z.planPinned()
	return !z.failed && z.chooseLanes()
}

// planPinned makes the vector loop raise the floating-point exceptions that the
// original does. Their order does not matter, as nothing in the loop can look.
func (z *Vectorizer) planPinned() {
	for _, shape := range z.blocks {
		for _, v := range z.f.Blocks[shape.id].Insts {
			in := *z.f.Inst(v)
			if !shape.live || !in.IsPinned() {
				continue
			}
			var n nodeID
			switch lane := z.f.Type(in.Args[0]).Lane(); {
			case z.escapes, lane == ir.NoLane: // with an escape, lanes may run that the original never reaches
				z.fail()
			case in.Op == ir.Cmp:
				n = z.mask(v, lane.Int())
			default:
				n = z.whole(v)
			}
			if z.failed {
				return
			}
			z.nodes[n].flags |= in.Flags
		}
	}
}

func (z *Vectorizer) widestAccess() ir.Lane {
	size := int64(1)
	for i := range z.accesses {
		size = max(size, z.accesses[i].size)
	}
	return ir.IntLane(int(size))
}

// startInner gives the inner loop a recurrence for each value that it carries.
func (z *Vectorizer) startInner() {
	var buffer [4]node
	recurrences := buffer[:0]
	for _, phi := range z.f.Blocks[z.inner.Header].Phis {
		if init, _ := z.incoming(&z.inner, phi); z.innerVar(phi) == nil {
			first := z.carried(phi, init)
			recurrences = append(recurrences, node{kind: recurrence, lane: z.laneOf(first), args: [3]nodeID{first}, scalar: phi})
		}
	}
	z.add(node{kind: innerStart})
	for _, n := range recurrences {
		r := wantValue
		if z.carrier(n.scalar) != ir.None {
			r = wantContribution
		}
		id := z.add(n)
		*z.slot(int32(n.scalar), r, n.lane) = id
	}
}

func (z *Vectorizer) endInner() {
	for id, n := range z.nodes {
		if n.kind == recurrence {
			_, next := z.incoming(&z.inner, n.scalar)
			planned := z.carried(n.scalar, next)
			z.nodes[id].args[1] = planned
		}
	}
	z.add(node{kind: innerEnd})
}

// carried plans an operand of a phi of the inner loop.
func (z *Vectorizer) carried(phi, operand ir.Value) nodeID {
	if r := z.reductionOf(z.carrier(phi)); r != nil {
		return z.contribution(r, operand)
	}
	return z.whole(operand)
}

// chooseLanes finds the nodes that matter, and fills a vector with the widest.
func (z *Vectorizer) chooseLanes() bool {
	const maxRecurrences = 8 // that there are registers for
	widest, recurrences := 0, 0
	for id, n := range z.nodes {
		if n.kind >= store && n.kind != recurrence || n.kind == previous || n.flags != 0 {
			z.markLive(nodeID(id))
		}
	}
	for _, n := range z.nodes {
		if n.live {
			widest = max(widest, n.lane.Size())
		}
		if n.live && n.kind == recurrence {
			recurrences++
		}
	}
	if widest == 0 {
		return false
	}
	z.lanes, z.parts = ir.MaxVectorSize/widest, 1
	for z.nested && z.parts < maxParts && 2*z.parts*recurrences <= maxRecurrences && float64(2*z.parts*z.lanes) <= z.loop.trips {
		z.parts *= 2
	}
	return true
}

func (p *plan) markLive(id nodeID) {
	if n := &p.nodes[id]; id != 0 && !n.live {
		n.live = true
		for _, arg := range n.args {
			p.markLive(arg)
		}
	}
}
