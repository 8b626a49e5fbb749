package opt

type passID uint8

const (
	passCompact passID = iota
	numPasses
)

var passes = [numPasses]struct {
	name string
	run  func(*unit) bool
}{
	passCompact: {"compact", func(*unit) bool { return false }},
}

type step struct{ pass passID }

func (s step) appliesTo(u *unit) bool { return true }

var pipeline = [...]step{{passCompact}}

// PassNames returns the names of the passes.
func PassNames() []string {
	var names []string
	for _, p := range passes {
		names = append(names, p.name)
	}
	return names
}

type calleeCache struct{}

func (c *calleeCache) reset() {}
