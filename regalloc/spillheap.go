package regalloc

import (
	"minijit/internal/dense"
	"minijit/internal/x64"
)

// spillPriority is Chaitin's measure: the cost of denying n its preferred
// colours, per neighbour that this would relieve.
func (n *node) spillPriority() float32 {
	cost := n.spillCost()
	if n.preferred() != n.allowed {
		cost = min(cost, n.saveCost())
	}
	return cost / float32(n.degree+1)
}

// candidate is a node with the priority that it had when it was queued.
type candidate struct {
	reg      x64.Reg
	priority float32
}

// spillHeap is a binary heap with the least priority on top. (container/heap
// would allocate for each element.)
type spillHeap []candidate

func (h *spillHeap) push(c candidate) {
	*h = append(*h, c)
	heap := *h
	for i := len(heap) - 1; i > 0 && heap[i].priority < heap[(i-1)/2].priority; i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
}

func (h *spillHeap) pop() candidate {
	top := (*h)[0]
	(*h)[0] = (*h)[len(*h)-1]
	dense.Pop((*[]candidate)(h))
	heap := *h
	for i, child := 0, 1; child < len(heap); i, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].priority < heap[child].priority {
			child++
		}
		if heap[i].priority <= heap[child].priority {
			break
		}
		heap[i], heap[child] = heap[child], heap[i]
	}
	return top
}
