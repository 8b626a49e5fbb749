package runtime

// A Child describes a program to start, and the state in which it finds its process.
type Child struct {
	Path      string
	Args, Env []string

	// Descriptors gives, for each of the child's first descriptors, the one of this process
	// that it is a copy of, or -1. Higher ones are passed on unless they close on exec.
	Descriptors []int
	// FileLimit is the child's soft RLIMIT_NOFILE.
	FileLimit uint64

	// Signals that are not ignored have their default actions.
	Ignored, Blocked SignalSet
}
