//go:build !(linux && amd64)

package runtime

func processLimits() (stack, space uint64) { return 0, 0 }
