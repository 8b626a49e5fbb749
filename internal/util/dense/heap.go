package dense

// Heap is a priority queue that gives out the item with the least key first.
// Unlike container/heap, it neither allocates for each item nor calls a function
// to compare two. The zero Heap is empty.
type Heap[T any] struct {
	// entries is a binary tree. The children of entry i are 2i+1 and 2i+2, and
	// neither comes before it.
	entries []heapEntry[T]
}

type heapEntry[T any] struct {
	key  float64
	tie  int32
	item T
}

func (e *heapEntry[T]) before(other *heapEntry[T]) bool {
	return e.key < other.key || e.key == other.key && e.tie < other.tie
}

// Len returns the number of items.
func (h *Heap[T]) Len() int { return len(h.entries) }

// Clear removes all items.
func (h *Heap[T]) Clear() { h.entries = h.entries[:0] }

// Push adds an item. Of items with equal keys, the one with the least tie comes first.
func (h *Heap[T]) Push(item T, key float64, tie int32) {
	h.entries = append(h.entries, heapEntry[T]{key, tie, item})
	tree := h.entries
	for i := len(tree) - 1; i > 0 && tree[i].before(&tree[(i-1)/2]); i = (i - 1) / 2 {
		tree[i], tree[(i-1)/2] = tree[(i-1)/2], tree[i]
	}
}

// Pop removes the first item, and returns it with its key.
func (h *Heap[T]) Pop() (item T, key float64) {
	first, last := h.entries[0], len(h.entries)-1
	h.entries[0] = h.entries[last]
	h.entries = h.entries[:last]
	tree := h.entries
	for i, child := 0, 1; child < len(tree); i, child = child, 2*child+1 {
		if child+1 < len(tree) && tree[child+1].before(&tree[child]) {
			child++
		}
		if !tree[child].before(&tree[i]) {
			break
		}
		tree[i], tree[child] = tree[child], tree[i]
	}
	return first.item, first.key
}
