package dense

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestHeapAgreesWithSorting(t *testing.T) {
	type item struct {
		key float64
		tie int32
	}
	random := rand.New(rand.NewPCG(1, 2))
	var heap Heap[item]
	var model []item
	for step := range 3000 {
		switch {
		case step%1000 == 999:
			heap.Clear()
			model = nil
		case len(model) == 0 || random.IntN(5) < 3:
			x := item{float64(random.IntN(20) - 10), random.Int32N(5)}
			heap.Push(x, x.key, x.tie)
			model = append(model, x)
		default:
			slices.SortFunc(model, func(x, y item) int { return cmp.Or(cmp.Compare(y.key, x.key), cmp.Compare(y.tie, x.tie)) })
			want := Pop(&model)
			if got, key := heap.Pop(); got != want || key != want.key {
				t.Fatalf("step %d: got %v with the key %v, want %v", step, got, key, want)
			}
		}
		if heap.Len() != len(model) {
			t.Fatalf("step %d: %d items, want %d", step, heap.Len(), len(model))
		}
	}
}
