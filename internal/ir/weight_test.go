package ir

import "testing"

func TestOnlyACountOfZeroIsNeverTaken(t *testing.T) {
	blk := Block{Succs: make([]Edge, 3)}
	if blk.HasWeights() || blk.Succs[0].IsNeverTaken() {
		t.Error("something is known of edges without counts")
	}
	counts := []uint64{0, 1, 1 << 40}
	blk.SetCounts(counts)
	for i, e := range blk.Succs {
		if e.Weight == 0 || e.IsNeverTaken() != (counts[i] == 0) {
			t.Errorf("a count of %d gives the weight %v, and IsNeverTaken is %v", counts[i], e.Weight, e.IsNeverTaken())
		}
	}
}
