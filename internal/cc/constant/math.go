package constant

import (
	"math/big"

	"minijit/internal/cc/libfunc"
)

// workingBits is the precision of intermediate results: so far beyond long
// double's that one final rounding gives the correctly rounded value.
const workingBits = 320

// Apply returns the correctly rounded result of an operation of <math.h>. ok is
// false for an operation that it does not know, and for arguments that are not
// finite, outside the domain or extreme.
func Apply(op libfunc.Op, args []Float, f Format) (result Float, ok bool) {
	var operands [2]*big.Float
	for i, arg := range args {
		if i == len(operands) || arg.IsNaN() || arg.IsInf() {
			return Float{}, false
		}
		operands[i] = arg.big()
	}
	x, y := operands[0], operands[1]
	var value *big.Float
	switch {
	case y != nil && op == libfunc.Pow:
		value = pow(x, y)
	case y != nil && op == libfunc.Hypot:
		value = sqrt(add(mul(x, x), mul(y, y)))
	case y == nil && x != nil:
		value = applyUnary(op, x)
	}
	if value == nil {
		return Float{}, false
	}
	return fromBig(value, f), true
}

func applyUnary(op libfunc.Op, x *big.Float) *big.Float {
	const moderate = 14 // the exponent of arguments whose series stay short and accurate
	one := number(1)
	inUnitRange := number(0).Abs(x).Cmp(one) <= 0
	switch positive, small := x.Sign() > 0, x.MantExp(nil) <= moderate; {
	case op == libfunc.Fabs:
		return x.Abs(x)
	case op == libfunc.Floor || op == libfunc.Ceil:
		return roundToward(x, op == libfunc.Ceil)
	case op == libfunc.Sqrt && x.Sign() >= 0:
		return sqrt(x)
	case op == libfunc.Exp && small:
		return exp(x)
	case op == libfunc.Log && positive:
		return log(x)
	case op == libfunc.Log2 && positive:
		return quo(log(x), log(number(2)))
	case op == libfunc.Log10 && positive:
		return quo(log(x), log(number(10)))
	case op == libfunc.Sin && small:
		return taylor(reduceAngle(x), 1)
	case op == libfunc.Cos && small:
		return taylor(reduceAngle(x), 0)
	case op == libfunc.Tan && small:
		return quo(taylor(reduceAngle(x), 1), taylor(reduceAngle(x), 0))
	case op == libfunc.Atan:
		return atan(x)
	case op == libfunc.Asin && inUnitRange:
		return mul(number(2), atan(quo(x, add(one, sqrt(sub(one, mul(x, x)))))))
	case op == libfunc.Acos && inUnitRange:
		return mul(number(4), atan(quo(sqrt(sub(one, x)), add(sqrt(number(2)), sqrt(add(one, x))))))
	}
	return nil
}

func (x Float) big() *big.Float {
	mant, exp := x.unpack()
	z := number(0).SetUint64(mant)
	if x.SignBit() {
		z.Neg(z)
	}
	return z.SetMantExp(z, exp)
}

func fromBig(x *big.Float, f Format) Float {
	if x.Sign() == 0 {
		return Float{}.withSign(x.Signbit())
	}
	mant := new(big.Float)
	exp := x.MantExp(mant)
	num, _ := mant.SetMantExp(mant, workingBits).Int(nil)
	return roundRatio(num.Abs(num), big.NewInt(1), exp-workingBits, f).withSign(x.Signbit())
}

func number(n int64) *big.Float      { return new(big.Float).SetPrec(workingBits).SetInt64(n) }
func add(x, y *big.Float) *big.Float { return number(0).Add(x, y) }
func sub(x, y *big.Float) *big.Float { return number(0).Sub(x, y) }
func mul(x, y *big.Float) *big.Float { return number(0).Mul(x, y) }
func quo(x, y *big.Float) *big.Float { return number(0).Quo(x, y) }
func sqrt(x *big.Float) *big.Float   { return number(0).Sqrt(x) }

func negligible(term, sum *big.Float) bool {
	return term.Sign() == 0 || term.MantExp(nil) < sum.MantExp(nil)-workingBits
}

func roundToward(x *big.Float, up bool) *big.Float {
	whole, accuracy := x.Int(nil)
	z := number(0).SetInt(whole)
	switch {
	case up && accuracy == big.Below:
		return add(z, number(1))
	case !up && accuracy == big.Above:
		return sub(z, number(1))
	case x.Signbit() && z.Sign() == 0:
		return z.Neg(z)
	}
	return z
}

// exp sums the series for x/2^k, which is small, and squares the sum k times.
func exp(x *big.Float) *big.Float {
	k := max(x.MantExp(nil), 0)
	x = number(0).SetMantExp(x, -k)
	sum, term := number(1), number(1)
	for n := int64(1); !negligible(term, sum); n++ {
		term = quo(mul(term, x), number(n))
		sum = add(sum, term)
	}
	for range k {
		sum = mul(sum, sum)
	}
	return sum
}

// oddSeries returns x + x·ratio/3 + x·ratio²/5 + …: atanh x if ratio is x², and
// atan x if it is -x².
func oddSeries(x, ratio *big.Float) *big.Float {
	sum, power := x, x
	for n := int64(3); !negligible(power, sum); n += 2 {
		power = mul(power, ratio)
		sum = add(sum, quo(power, number(n)))
	}
	return sum
}

// log takes square roots until x is near 1, where log x = 2 atanh((x-1)/(x+1)).
func log(x *big.Float) *big.Float {
	const roots = 16
	for range roots {
		x = sqrt(x)
	}
	t := quo(sub(x, number(1)), add(x, number(1)))
	return mul(number(2<<roots), oddSeries(t, mul(t, t)))
}

func pow(x, y *big.Float) *big.Float {
	const largest = 14 // as an exponent; e to a greater power is beyond long double
	if x.Sign() == 0 || x.Sign() < 0 && !y.IsInt() {
		return nil
	}
	power := mul(y, log(number(0).Abs(x)))
	if power.MantExp(nil) > largest {
		return nil
	}
	// Dropping the bits that hold the error makes an exact result exact, so
	// that it rounds as a tie if it is one.
	z := exp(power).SetPrec(workingBits / 2)
	if x.Sign() < 0 && !quo(y, number(2)).IsInt() {
		z.Neg(z)
	}
	return z
}

// atan halves the angle until the series converges quickly.
func atan(x *big.Float) *big.Float {
	const halvings = 3
	if x.Sign() == 0 {
		return x
	}
	for range halvings {
		x = quo(x, add(number(1), sqrt(add(number(1), mul(x, x)))))
	}
	return mul(number(1<<halvings), oddSeries(x, sub(number(0), mul(x, x))))
}

// reduceAngle removes whole turns from x.
func reduceAngle(x *big.Float) *big.Float {
	turn := mul(number(8), atan(number(1)))
	turns, _ := quo(x, turn).Int64()
	return sub(x, mul(number(turns), turn))
}

// taylor sums the series of cos x if first is 0, and of sin x if it is 1.
func taylor(x *big.Float, first int64) *big.Float {
	term := number(1)
	if first == 1 {
		term = x
	}
	sum, square := term, mul(x, x)
	for n := first + 2; !negligible(term, sum); n += 2 {
		term = quo(mul(term, square), number(-n*(n-1)))
		sum = add(sum, term)
	}
	return sum
}
