package opt

import "minijit/internal/ir"

// smoothWeights finds the edges that have no weight although their siblings do,
// and marks them as never taken (see [ir.NeverTaken]). With a weight of zero, the
// exit of a loop that was still running when the profile was read would make all
// the code after it look dead.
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
