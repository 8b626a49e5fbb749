// Package bounds is an abstract domain of integers: an interval, together with
// the bits that may be set.
package bounds

import (
	"math"
	"math/bits"

	"minijit/internal/ir"
)

// Fact says that an integer lies between Lo and Hi and has no bit set outside
// Bits. Like constants, all three are sign-extended to 64 bits.
type Fact struct {
	Lo, Hi int64
	Bits   int64
}

// Any returns the fact that holds of every value of type t.
func Any(t ir.Type) Fact {
	if t == ir.I32 {
		return Fact{math.MinInt32, math.MaxInt32, -1}
	}
	return Fact{math.MinInt64, math.MaxInt64, -1}
}

// Exactly returns the fact that holds of c alone.
func Exactly(c int64) Fact { return Fact{c, c, c} }

// Between returns the fact that holds of the integers from lo to hi.
func Between(lo, hi int64) Fact { return Fact{lo, hi, -1}.tighten() }

// tighten lets the interval and the bits inform each other.
func (x Fact) tighten() Fact {
	if x.Bits >= 0 {
		x.Lo, x.Hi = max(x.Lo, 0), min(x.Hi, x.Bits)
	}
	if x.Lo >= 0 && x.Hi >= 0 {
		x.Bits &= 1<<bits.Len64(uint64(x.Hi)) - 1
	}
	return x
}

// Constant returns the only value that x allows, if there is just one.
func (x Fact) Constant() (c int64, ok bool) { return x.Lo, x.Lo == x.Hi }

// NonNegative reports whether the sign bit is clear.
func (x Fact) NonNegative() bool { return x.Lo >= 0 }

// Within reports whether x allows nothing outside lo to hi.
func (x Fact) Within(lo, hi int64) bool { return lo <= x.Lo && x.Hi <= hi }

// IsStep reports whether x is as small as what counters move by. Hashes and
// random generators often overflow in spite of the language, and count on
// wrapping; they hardly ever do so by adding a step.
func (x Fact) IsStep() bool {
	const maxStep = 256
	return x.Within(-maxStep, maxStep)
}

// Allows reports whether the value may be c.
func (x Fact) Allows(c int64) bool { return x.Lo <= c && c <= x.Hi && c&^x.Bits == 0 }

// Union returns a fact that holds if x or y does.
func (x Fact) Union(y Fact) Fact { return Fact{min(x.Lo, y.Lo), max(x.Hi, y.Hi), x.Bits | y.Bits} }

// Intersect returns a fact that holds if x and y do. If they contradict each
// other, in code that cannot run, it returns x.
func (x Fact) Intersect(y Fact) Fact {
	both := Fact{max(x.Lo, y.Lo), min(x.Hi, y.Hi), x.Bits & y.Bits}.tighten()
	if both.Lo > both.Hi {
		return x
	}
	return both
}

// Assume returns what is known of x once it stands in the relation c to y.
func (x Fact) Assume(c ir.Cond, y Fact) Fact {
	switch {
	case c == ir.Eq:
		return x.Intersect(y)
	case c == ir.Ne:
		return x.without(y)
	case (c == ir.Ult || c == ir.Ule) && y.NonNegative():
		x = x.Intersect(Between(0, math.MaxInt64))
	case c.IsUnsigned() && !(x.NonNegative() && y.NonNegative()):
		return x
	}
	switch c = signed(c); {
	case c == ir.Lt && y.Hi > math.MinInt64:
		return x.Intersect(Between(math.MinInt64, y.Hi-1))
	case c == ir.Le:
		return x.Intersect(Between(math.MinInt64, y.Hi))
	case c == ir.Gt && y.Lo < math.MaxInt64:
		return x.Intersect(Between(y.Lo+1, math.MaxInt64))
	case c == ir.Ge:
		return x.Intersect(Between(y.Lo, math.MaxInt64))
	}
	return x
}

// without returns what is known of x once it differs from y.
func (x Fact) without(y Fact) Fact {
	switch c, ok := y.Constant(); {
	case !ok || x.Lo == x.Hi:
	case c == x.Lo:
		x.Lo++
	case c == x.Hi:
		x.Hi--
	}
	return x
}

// signed returns the signed relation that matches c on operands of one sign.
func signed(c ir.Cond) ir.Cond {
	if c.IsUnsigned() {
		return c - ir.Ult + ir.Lt
	}
	return c
}

// Decide returns the outcome of comparing x with y, if it is always the same.
func Decide(c ir.Cond, x, y Fact) (holds, known bool) {
	switch {
	case always(c, x, y):
		return true, true
	case always(c.Negate(ir.I64), x, y):
		return false, true
	}
	return false, false
}

func always(c ir.Cond, x, y Fact) bool {
	if c.IsUnsigned() && !(x.NonNegative() && y.NonNegative()) {
		below := c == ir.Ult || c == ir.Ule
		return below && x.NonNegative() && y.Hi < 0 || !below && y.NonNegative() && x.Hi < 0
	}
	switch signed(c) {
	case ir.Eq:
		return x.Lo == x.Hi && x.Lo == y.Lo && y.Lo == y.Hi
	case ir.Ne:
		return x.Hi < y.Lo || y.Hi < x.Lo || y.Lo == y.Hi && !x.Allows(y.Lo)
	case ir.Lt:
		return x.Hi < y.Lo
	case ir.Le:
		return x.Hi <= y.Lo
	case ir.Gt:
		return x.Lo > y.Hi
	default:
		return x.Lo >= y.Hi
	}
}

// The five ways in which two integers can be ordered, as signed and unsigned.
const (
	equal = 1 << iota
	lessBelow
	lessAbove
	greaterBelow
	greaterAbove
)

// orderings lists the ways that satisfy each relation.
var orderings = [...]uint8{
	ir.Eq:  equal,
	ir.Ne:  lessBelow | lessAbove | greaterBelow | greaterAbove,
	ir.Lt:  lessBelow | lessAbove,
	ir.Le:  lessBelow | lessAbove | equal,
	ir.Gt:  greaterBelow | greaterAbove,
	ir.Ge:  greaterBelow | greaterAbove | equal,
	ir.Ult: lessBelow | greaterBelow,
	ir.Ule: lessBelow | greaterBelow | equal,
	ir.Ugt: lessAbove | greaterAbove,
	ir.Uge: lessAbove | greaterAbove | equal,
}

// Implies returns the outcome of the relation c on two integers that stand in
// the relation given, if that settles it.
func Implies(given, c ir.Cond) (holds, known bool) {
	holds = orderings[given]&^orderings[c] == 0
	return holds, holds || orderings[given]&orderings[c] == 0
}
