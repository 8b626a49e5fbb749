package ir

// Cond is the relation that a comparison tests.
//
// On floating operands Eq to Ge are C's operators: a NaN makes all but Ne
// false. Ult to Uge then mean "unordered or", which makes Negate exact.
type Cond uint8

// The relations.
const (
	Eq Cond = iota
	Ne
	Lt
	Le
	Gt
	Ge
	Ult
	Ule
	Ugt
	Uge
	numConds
)

var condTable = [numConds]struct {
	name                       string
	swapped, negated, fnegated Cond
}{
	Eq:  {"eq", Eq, Ne, Ne},
	Ne:  {"ne", Ne, Eq, Eq},
	Lt:  {"lt", Gt, Ge, Uge},
	Le:  {"le", Ge, Gt, Ugt},
	Gt:  {"gt", Lt, Le, Ule},
	Ge:  {"ge", Le, Lt, Ult},
	Ult: {"ult", Ugt, Uge, Ge},
	Ule: {"ule", Uge, Ugt, Gt},
	Ugt: {"ugt", Ult, Ule, Le},
	Uge: {"uge", Ule, Ult, Lt},
}

func (c Cond) String() string { return condTable[c].name }

// Swap returns the relation that holds with the operands exchanged.
func (c Cond) Swap() Cond { return condTable[c].swapped }

// Negate returns the relation that holds exactly when c does not, on
// operands of type t.
func (c Cond) Negate(t Type) Cond {
	if t.IsFloat() {
		return condTable[c].fnegated
	}
	return condTable[c].negated
}

// IsUnsigned reports whether c is one of Ult to Uge.
func (c Cond) IsUnsigned() bool { return c >= Ult }

// Holds evaluates c on integer constants. Sign extension preserves both
// orders, so the operands' type does not matter.
func (c Cond) Holds(x, y int64) bool {
	if c.IsUnsigned() {
		return holds(c-Ult+Lt, uint64(x), uint64(y))
	}
	return holds(c, x, y)
}

// HoldsFloat evaluates c on floating constants.
func (c Cond) HoldsFloat(x, y float64) bool {
	if c.IsUnsigned() {
		return !holds(c.Negate(F64), x, y)
	}
	return holds(c, x, y)
}

func holds[T int64 | uint64 | float64](c Cond, x, y T) bool {
	switch c {
	case Eq:
		return x == y
	case Ne:
		return x != y
	case Lt:
		return x < y
	case Le:
		return x <= y
	case Gt:
		return x > y
	default:
		return x >= y
	}
}
