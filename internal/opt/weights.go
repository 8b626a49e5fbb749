package opt

import "minijit/internal/ir"

// smoothWeights gives a small weight to edges that were never taken although
// their siblings were. A loop that was still running when the profile was read
// would otherwise make all the code after it look dead.
func smoothWeights(u *unit) bool {
	const unseen = 0.25 // of one run, shared among the edges
	for b := range u.f.Blocks {
		if !hasWeights(u.f, ir.BlockID(b)) {
			continue
		}
		succs := u.f.Blocks[b].Succs
		for i := range succs {
			if succs[i].Weight == 0 {
				succs[i].Weight = unseen / float32(len(succs)-1)
				u.Invalidate()
			}
		}
	}
	return false
}
