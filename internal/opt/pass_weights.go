package opt

import "minijit/internal/ir"

// smoothWeights gives a small weight to edges that were never taken although
// their siblings were. A loop that was still running when the profile was read
// would otherwise make all the code after it look dead.
func smoothWeights(u *unit) bool {
	const shared = ir.NeverTaken / 2 // among the edges of a block
	for b := range u.f.Blocks {
		if !u.f.Blocks[b].HasWeights() {
			continue
		}
		succs := u.f.Blocks[b].Succs
		for i := range succs {
			if succs[i].Weight == 0 {
				succs[i].Weight = shared / float32(len(succs)-1)
				u.Invalidate()
			}
		}
	}
	return false
}
