package opt

import (
	"minijit/internal/dense"
	"minijit/internal/ir"
)

// callSite is a call that may be worth inlining.
type callSite struct {
	call      ir.Value
	callee    ir.Sym
	frequency float64
	priority  float64
	overhead  int  // what the call itself costs
	limit     int  // on the size of the callee
	recursion int  // how many calls of the callee enclose it
	level     int  // see frameBudget
	shortcut  bool // only the callee's shortcut is inlined
}

// before reports whether s has its turn before t. Of equals the later goes
// first, so that splitting its block moves little.
func (s *callSite) before(t *callSite) bool {
	return s.priority > t.priority || s.priority == t.priority && s.call > t.call
}

// siteQueue is a binary heap.
type siteQueue []callSite

func (q *siteQueue) push(site callSite) {
	*q = append(*q, site)
	heap := *q
	for i := len(heap) - 1; i > 0 && heap[i].before(&heap[(i-1)/2]); i = (i - 1) / 2 {
		heap[i], heap[(i-1)/2] = heap[(i-1)/2], heap[i]
	}
}

func (q *siteQueue) pop() callSite {
	first := (*q)[0]
	(*q)[0] = (*q)[len(*q)-1]
	dense.Pop((*[]callSite)(q))
	for heap, i := *q, 0; ; {
		best := i
		for child := 2*i + 1; child <= 2*i+2 && child < len(heap); child++ {
			if heap[child].before(&heap[best]) {
				best = child
			}
		}
		if best == i {
			return first
		}
		heap[i], heap[best], i = heap[best], heap[i], best
	}
}
