package x64

// Cond is a condition on the flags. The first sixteen are the machine's own,
// in the order of their encodings.
type Cond uint8

// The conditions.
const (
	Overflow Cond = iota
	NoOverflow
	Below
	AboveEqual
	Equal
	NotEqual
	BelowEqual
	Above
	Sign
	NoSign
	Parity
	NoParity
	Less
	GreaterEqual
	LessEqual
	Greater

	// After a floating comparison these need two jumps, which layout makes.

	FloatEqual
	FloatNotEqual
)

// Negate returns the opposite condition.
func (c Cond) Negate() Cond { return c ^ 1 }

var condNames = [...]string{
	"o", "no", "b", "ae", "e", "ne", "be", "a", "s", "ns", "p", "np", "l", "ge", "le", "g", "fe", "fne",
}

func (c Cond) String() string { return condNames[c] }
