package ir

import "minijit/internal/util/dense"

// Frequencies estimates how often each block runs per call of its function (Wu and
// Larus, "Static Branch Frequency and Program Profile Analysis").
//
// Each edge gets a probability from its weight or, where there are no weights, from
// a guess: loops are seldom left, and paths that cannot return are seldom taken. A
// block runs as often as the edges into it add up to. That sum is circular in a loop,
// so loops are solved first, from the inside out. If 9 of 10 passes through a header
// come back to it, the header runs 1 / (1 - 0.9) = 10 times for each entry.
type Frequencies struct {
	freq   []float64
	trips  []float64 // by block: for a loop header, iterations per entry
	doomed []bool    // by block: every path from it ends in a fault or a call that does not return
	first  []int32   // by block: where its edges start in prob
	prob   []float32
}

// Guesses for edges without weights, relative to an ordinary edge.
const (
	exitWeight   = 1.0 / 15
	doomedWeight = 1.0 / 4096
)

// maxTrips keeps nests of loops that were never seen to end within range.
const maxTrips = 1 << 16

// Compute estimates the frequencies of f.
func (q *Frequencies) Compute(f *Func, order *Order, loops *Loops) {
	q.findDoomed(f, order)
	q.first = dense.Zeroed(q.first, len(f.Blocks))
	q.prob = q.prob[:0]
	for _, b := range order.Blocks {
		q.setProbabilities(f, loops, b)
	}
	q.freq = dense.Zeroed(q.freq, len(f.Blocks))
	q.trips = dense.Filled(q.trips, len(f.Blocks), 1)
	for i := range loops.All {
		loop := &loops.All[i]
		back := q.propagate(f, order, loop.Blocks)
		q.trips[loop.Header] = 1 / max(1-back, 1.0/maxTrips)
	}
	q.propagate(f, order, order.Blocks)
}

func (q *Frequencies) findDoomed(f *Func, order *Order) {
	q.doomed = dense.Zeroed(q.doomed, len(f.Blocks))
	for i := len(order.Blocks) - 1; i >= 0; i-- {
		b := order.Blocks[i]
		doomed := f.Op(f.Blocks[b].Term) != Return
		for _, e := range f.Blocks[b].Succs {
			doomed = doomed && q.doomed[e.Block]
		}
		q.doomed[b] = doomed
	}
}

func (q *Frequencies) setProbabilities(f *Func, loops *Loops, b BlockID) {
	succs := f.Blocks[b].Succs
	q.first[b] = int32(len(q.prob))
	var total float32
	for _, e := range succs {
		q.prob = append(q.prob, e.Weight)
		total += e.Weight
	}
	prob := q.prob[q.first[b]:]
	if total == 0 {
		for i, e := range succs {
			switch loop := loops.Of(b); {
			case q.doomed[e.Block]:
				prob[i] = doomedWeight
			case loop != NoLoop && !loops.Contains(loop, e.Block):
				prob[i] = exitWeight
			default:
				prob[i] = 1
			}
			total += prob[i]
		}
	}
	for i := range prob {
		prob[i] /= total
	}
}

// propagate sets the frequencies of a region's blocks for one pass through its
// first, and returns the share of passes that come back to it.
func (q *Frequencies) propagate(f *Func, order *Order, region []BlockID) (back float64) {
	head := region[0]
	q.freq[head] = 1
	for _, b := range region[1:] {
		sum := 0.0
		for _, pred := range f.Blocks[b].Preds {
			if order.Reachable(pred.Block) && !order.Retreats(pred.Block, b) {
				sum += q.Edge(pred.Block, int(pred.Index))
			}
		}
		q.freq[b] = sum * q.trips[b]
	}
	for _, pred := range f.Blocks[head].Preds {
		if order.Reachable(pred.Block) && order.Retreats(pred.Block, head) {
			back += q.Edge(pred.Block, int(pred.Index))
		}
	}
	return back
}

// Block returns how often b runs per call.
func (q *Frequencies) Block(b BlockID) float64 { return q.freq[b] }

// Probability returns the chance that b goes on to its successor i.
func (q *Frequencies) Probability(b BlockID, i int) float64 {
	return float64(q.prob[int(q.first[b])+i])
}

// Edge returns how often b goes on to its successor i per call.
func (q *Frequencies) Edge(b BlockID, i int) float64 { return q.freq[b] * q.Probability(b, i) }

// Trips returns how often a loop header runs per entry of its loop.
func (q *Frequencies) Trips(header BlockID) float64 { return q.trips[header] }
