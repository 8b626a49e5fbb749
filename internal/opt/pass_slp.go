package opt

import (
	"slices"

	"minijit/internal/ir"
	"minijit/internal/opt/vectorize"
)

// packNeighbours makes vectors of like operations within a block, which is known as
// superword-level parallelism. The work is done in the package vectorize.
func packNeighbours(u *unit) (changed bool) {
	if !u.o.options.Vectors {
		return false
	}
	blocks := slices.DeleteFunc(slices.Clone(u.Order().Blocks), func(b ir.BlockID) bool { return !vectorize.HasNeighbours(u.f, b) })
	if len(blocks) == 0 {
		return false
	}
	aliases, uses := u.aliases(), u.countUses()
	for _, b := range blocks {
		changed = vectorize.Neighbours(u.f, aliases, uses, b) || changed
	}
	return changed
}
