package ir

import "slices"

// NeverTaken is the weight of an edge that was not taken once while its siblings
// were. It cannot be zero: the program may take the edge yet, and the code behind
// it would look dead. It is less than one run, so no count can be mistaken for it.
const NeverTaken = 0.5

// IsNeverTaken reports whether the program has come to the branch of e, and has
// always gone another way. The answer is exact until a pass scales the weights.
func (e Edge) IsNeverTaken() bool { return 0 < e.Weight && e.Weight <= NeverTaken }

// HasWeights reports whether anything is known of the ways out of the block.
func (blk *Block) HasWeights() bool {
	return slices.ContainsFunc(blk.Succs, func(e Edge) bool { return e.Weight != 0 })
}

// SetCounts weighs each edge out of the block by the number of times that it was taken.
func (blk *Block) SetCounts(counts []uint64) {
	for i, count := range counts {
		if count == 0 {
			blk.Succs[i].Weight = NeverTaken
		} else {
			blk.Succs[i].Weight = float32(count)
		}
	}
}
