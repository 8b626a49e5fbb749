package vectorize

import (
	"math"

	"minijit/internal/ir"
)

// Costs are in simple instructions.
const (
	entryCost     = 10 // to count the iterations and get in and out
	checkCost     = 4
	reductionCost = 10
	controlCost   = 2  // of an iteration
	missCost      = 30 // of a branch that goes its rarer way
	leastGain     = 1.2
)

// roundingSlack makes up for the rounding errors in an estimate of trips.
const roundingSlack = 0.1

// expectedTrips estimates how often a loop runs when it is entered.
func (z *Vectorizer) expectedTrips(l *countedLoop) float64 {
	const countedExactly, guess = 128, 100
	if trips, ok := l.test.ConstantTrips(z.f, countedExactly); ok {
		return float64(trips)
	}
	if z.f.Blocks[l.Latch].Succs[1-l.test.Exit].Weight == 0 {
		return guess
	}
	return z.context.Frequencies().Trips(l.Header)
}

// isBusy reports whether the loop runs often and long enough to be worth a plan.
func (z *Vectorizer) isBusy() bool {
	const leastFrequency, fewestLanes = 0.5, 4 // iterations per call of the function, and per entry
	return z.context.Frequencies().Block(z.loop.Header) >= leastFrequency && z.loop.trips+roundingSlack >= fewestLanes
}

// pays reports whether the loop is likely to be faster with the plan.
func (z *Vectorizer) pays() bool {
	lanes, scalar := float64(z.lanes), z.scalarCost()
	rounds := math.Floor((z.loop.trips + roundingSlack) / lanes)
	cost := float64(entryCost+reductionCost*len(z.reductions)) + z.guardCost() +
		rounds*z.vectorCost() + max(z.loop.trips-rounds*lanes, 0)*scalar
	return leastGain*cost < z.loop.trips*scalar
}

func (z *Vectorizer) guardCost() (total float64) {
	for _, c := range z.checks {
		if total += checkCost; c.byRows() {
			total += 2 * checkCost * z.inner.trips
		}
	}
	return total
}

// scalarCost estimates one iteration of the original loop.
func (z *Vectorizer) scalarCost() float64 {
	f, freq := z.f, z.context.Frequencies()
	total := 0.0
	for _, shape := range z.blocks {
		cost := 0.0
		for _, v := range f.Blocks[shape.id].Insts {
			cost += scalarCostOf(f.Inst(v))
		}
		if shape.takes == [2]bool{true, true} {
			cost += missCost * min(freq.Probability(shape.id, 0), freq.Probability(shape.id, 1))
		}
		if z.inInner(shape.id) {
			total += cost * z.inner.trips * freq.Block(shape.id) / freq.Block(z.inner.Header)
		} else {
			total += cost * freq.Block(shape.id) / freq.Block(z.loop.Header)
		}
	}
	return total
}

func scalarCostOf(in *ir.Inst) float64 {
	switch op := in.Op; {
	case op == ir.PtrAdd, op == ir.Shl && in.Type == ir.I64, ir.Sext8 <= op && op <= ir.Trunc:
		return 0 // likely to be part of an access
	case op.IsPure() && op.MayFault():
		return 5
	case op == ir.FDiv, op == ir.FSqrt:
		return 12
	}
	return 1
}

// vectorCost estimates one iteration of the vector loop.
func (z *Vectorizer) vectorCost() float64 {
	total, repeats := float64(controlCost), 1.0
	for i := range z.nodes {
		switch n := &z.nodes[i]; {
		case n.kind == innerStart:
			repeats = z.inner.trips
			total += controlCost * repeats
		case n.kind == innerEnd:
			repeats = 1
		case n.live:
			total += repeats * n.cost()
		}
	}
	return total
}

func (n *node) cost() float64 {
	switch op := n.op; {
	case op == ir.VSplat, op == ir.VBitcast, n.kind == recurrence, n.kind == previous:
		return 0
	case op == ir.VDiv, op == ir.VSqrt:
		return 24
	case n.lane == ir.Lane64 && (op == ir.VMul || isExtremum(op)), op == ir.VUMulHi && n.lane == ir.Lane32:
		return 7
	case op == ir.VSelect, op == ir.VTrunc, op == ir.VReverse, n.kind == escape:
		return 3
	case n.kind == store && n.args[0] != 0:
		return 4
	}
	return 1.3 // fewer units execute vectors than scalars
}
