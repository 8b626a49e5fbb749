package main

import "math/big"

// precision is the number of bits that every calculation carries at least.
const precision = 320

// A number is an immutable real. An operation is as precise as its more
// precise operand.
type number struct{ f *big.Float }

func num(x float64) number { return number{big.NewFloat(x).SetPrec(precision)} }
func whole(n int) number   { return num(float64(n)) }

func (x number) add(y number) number { return number{new(big.Float).Add(x.f, y.f)} }
func (x number) sub(y number) number { return number{new(big.Float).Sub(x.f, y.f)} }
func (x number) mul(y number) number { return number{new(big.Float).Mul(x.f, y.f)} }
func (x number) div(y number) number { return number{new(big.Float).Quo(x.f, y.f)} }
func (x number) neg() number         { return number{new(big.Float).Neg(x.f)} }
func (x number) sqrt() number        { return number{new(big.Float).Sqrt(x.f)} }
func (x number) inverse() number     { return num(1).div(x) }
func (x number) square() number      { return x.mul(x) }

// scale returns x·2ⁿ.
func (x number) scale(n int) number { return number{new(big.Float).SetMantExp(x.f, n)} }

// round returns x rounded to the given number of significant bits.
func (x number) round(bits uint) number {
	return number{new(big.Float).SetPrec(bits).Set(x.f).SetPrec(max(bits, precision))}
}

// integer returns x rounded toward zero.
func (x number) integer() *big.Int {
	n, _ := x.f.Int(nil)
	return n
}

// chop returns x rounded toward zero to the given number of binary places.
func (x number) chop(places int) number {
	return number{new(big.Float).SetPrec(precision).SetInt(x.scale(places).integer())}.scale(-places)
}

// series sums a power series. Term n is term n-1 times ratio(n).
func series(first number, ratio func(n int) number) number {
	sum, term := first, first
	for n := 1; ; n++ {
		term = term.mul(ratio(n))
		next := sum.add(term)
		if next.f.Cmp(sum.f) == 0 {
			return sum
		}
		sum = next
	}
}

// oddSeries sums x + x·step/3 + x·step²/5 + ..., which is atanh x when step is
// x² and atan x when it is -x².
func oddSeries(x, step number) number {
	return series(x, func(n int) number { return step.mul(whole(2*n - 1)).div(whole(2*n + 1)) })
}

// piTo returns π to about the given number of bits, by Machin's formula.
func piTo(bits uint) number {
	arccot := func(n int) number {
		x := num(1).round(bits).div(whole(n))
		return oddSeries(x, x.square().neg())
	}
	return arccot(5).scale(4).sub(arccot(239).scale(2))
}

func pi() number { return piTo(precision) }

func exp(x number) number {
	return series(num(1), func(n int) number { return x.div(whole(n)) })
}

func log(x number) number {
	// Square roots bring the argument near 1, where the series is quick.
	const roots = 8
	for range roots {
		x = x.sqrt()
	}
	s := x.sub(num(1)).div(x.add(num(1)))
	return oddSeries(s, s.square()).scale(roots + 1)
}

func sin(x number) number {
	step := x.square().neg()
	return series(x, func(n int) number { return step.div(whole(2 * n * (2*n + 1))) })
}

func cos(x number) number { return num(1).sub(sin(x.scale(-1)).square().scale(1)) }

func atan(x number) number {
	const halvings = 3
	for range halvings {
		x = x.div(num(1).add(num(1).add(x.square()).sqrt()))
	}
	return oddSeries(x, x.square().neg()).scale(halvings)
}

func asin(x number) number { return atan(x.div(num(1).sub(x.square()).sqrt())) }

func erf(x number) number {
	step := x.square().scale(1)
	sum := series(x, func(n int) number { return step.div(whole(2*n + 1)) })
	return sum.scale(1).div(pi().sqrt()).div(exp(x.square()))
}

// scaledErfc returns exp(x²)·erfc x for x ≥ 1/2, by Laplace's continued fraction.
func scaledErfc(x number) number {
	const depth = 4000
	fraction := x
	for n := depth; n > 0; n-- {
		fraction = x.add(whole(n).scale(-1).div(fraction))
	}
	return fraction.mul(pi().sqrt()).inverse()
}

// stirlingCoefficients returns B(2k)/(2k(2k-1)) for k from 1 to count. The
// Bernoulli numbers B come from the Akiyama-Tanigawa triangle.
func stirlingCoefficients(count int) []number {
	var row, coefficients []number
	for m := 0; m <= 2*count; m++ {
		row = append(row, whole(m+1).inverse())
		for j := m; j > 0; j-- {
			row[j-1] = row[j-1].sub(row[j]).mul(whole(j))
		}
		if m > 0 && m%2 == 0 {
			coefficients = append(coefficients, row[0].div(whole(m*(m-1))))
		}
	}
	return coefficients
}

func logSqrtTwoPi() number { return log(pi().scale(1)).scale(-1) }

// logGamma returns log Γ(x) for x > 0, by Stirling's series at a shifted argument.
func logGamma(x number) number {
	const shift, terms = 200, 12
	product := num(1)
	for range shift {
		product = product.mul(x)
		x = x.add(num(1))
	}
	sum := x.sub(num(0.5)).mul(log(x)).sub(x).add(logSqrtTwoPi())
	power := x
	for _, c := range stirlingCoefficients(terms) {
		sum = sum.add(c.div(power))
		power = power.mul(x.square())
	}
	return sum.sub(log(product))
}
