package main

import (
	"fmt"
	"math"
	"math/big"
)

// headBits is the length of a head: the product of two is an exact double.
const headBits = 26

func constants(h *header) {
	h.comment("Each constant is the sum of its two parts.")
	for _, c := range []struct {
		name  string
		t     format
		value number
	}{
		{"HALF_PI", double, pi().scale(-1)},
		{"WIDE_LN2", longDouble, log(num(2))},
		{"WIDE_LN10", longDouble, log(num(10))},
	} {
		h.defineSplit(c.t, c.name, c.value, c.value.round(c.t.bits))
	}
	h.comment("The high part times a 16-bit integer is exact.")
	h.defineSplit(longDouble, "SHORT_LN2", log(num(2)), log(num(2)).round(48))
	h.comment("Constants for long double arithmetic.")
	h.define(longDouble, "PI_L", pi())
	h.define(longDouble, "LOG2_E_L", log(num(2)).inverse())
	h.define(longDouble, "LOG10_2_L", log(num(2)).div(log(num(10))))
}

func expTable(h *header) {
	const steps = 128
	ln2, ln10 := log(num(2)), log(num(10))
	step := ln2.div(num(steps))

	h.comment("A step is log(2)/128. The high part times an 18-bit integer is exact.")
	h.defineSplit(double, "EXP_STEP", step, step.round(35))
	h.define(double, "EXP_STEPS_PER_UNIT", step.inverse())
	h.comment("Factors from other bases to base e. The high part is a head.")
	h.define(double, "EXP_LN2", ln2)
	h.defineSplit(double, "EXP_LN10", ln10, ln10.round(headBits))

	const radius = 0.00272
	tail := remainder(exp, num(1), num(1))
	h.comment("(exp(r) - 1 - r)/r^2 within half a step of zero, to three accuracies.")
	h.array(double, "expf_poly", fit(tail, -radius, radius, 2))
	h.array(double, "exp_poly", fit(tail, -radius, radius, 4))
	h.array(double, "expm1_poly", fit(tail, -radius, radius, 5))

	var rows [][]number
	for i := range steps {
		power := exp(step.mul(whole(i)))
		rounded := power.round(double.bits)
		rows = append(rows, []number{rounded, power.div(rounded).sub(num(1))})
	}
	h.comment("2^(i/128) is power * (1 + error).")
	h.table(double, "struct exp_entry { double power, error; } exp_table[128]", rows)
}

func logTable(h *header) {
	const steps, places = 128, 42
	ln2, ln10 := log(num(2)), log(num(10))

	h.comment("The high part is a multiple of 2^-42, like those in the table.")
	h.defineSplit(double, "LOG_LN2", ln2, ln2.chop(places))
	h.comment("Factors from base e to other bases. The high parts are heads.")
	h.defineSplit(double, "LOG2_E", ln2.inverse(), ln2.inverse().round(headBits))
	h.defineSplit(double, "LOG10_E", ln10.inverse(), ln10.inverse().round(headBits))

	var rows [][]number
	var inverses []string
	radius := 0.0
	for i := range steps + 1 {
		centre := 1 + float64(i)/steps
		inverse := math.Round(256 / centre)
		if i == steps-1 {
			inverse = 128 // As near as 129, and leaves nothing to cancel just below x = 1.
		}
		radius = max(radius, math.Abs(centre*inverse/256-1)+inverse/256/(2*steps))
		value := log(num(256).div(num(inverse)))
		rows = append(rows, []number{value.chop(places), value.sub(value.chop(places))})
		inverses = append(inverses, fmt.Sprint(inverse))
	}

	log1p := around(log, num(1))
	tail := remainder(log1p, num(0), num(1))
	h.comment("(log(1 + r) - r)/r^2 over the reduced range, to two accuracies.")
	h.array(double, "logf_poly", fit(tail, -radius, radius, 4))
	h.array(double, "log_poly", fit(tail, -radius, radius, 6))
	h.comment("(log(1 + r) - r + r^2/2)/r^3.")
	h.array(double, "pow_poly", fit(remainder(tail, num(-0.5)), -radius, radius, 7))

	h.comment("An integer near 256/(1 + i/128).")
	h.list("short", "log_inverse", inverses)
	h.comment("log(256/log_inverse[i]) is hi + lo.")
	h.table(double, "struct log_entry { double hi, lo; } log_table[129]", rows)
}

func sinTable(h *header) {
	const steps = 128
	step := pi().scale(1).div(num(steps))

	h.comment("A step is pi/64. The high parts times a 25-bit integer are exact.")
	rest := step.sub(step.round(28))
	h.defineSplit(double, "SIN_STEP", step, step.round(28))
	h.define(double, "SIN_STEPS_PER_UNIT", step.inverse())
	h.comment("SIN_STEP_LO, more precisely.")
	h.defineSplit(double, "SIN_STEP_REST", rest, rest.round(28))

	const radius = 0.0246
	sinc := func(s number) number { return sin(s.sqrt()).div(s.sqrt()) }
	cosine := func(s number) number { return cos(s.sqrt()) }
	h.comment("(sin(r) - r)/r^3 and (cos(r) - 1)/r^2 in r^2, within half a step of zero.")
	h.array(double, "sin_poly", fit(remainder(sinc, num(1)), 0, radius*radius, 3))
	h.array(double, "cos_poly", fit(remainder(cosine, num(1)), 0, radius*radius, 3))

	var rows [][]number
	for i := range steps {
		value := sin(step.mul(whole(i))).round(200).chop(150) // Makes the zeros and ones exact.
		rows = append(rows, []number{value.round(headBits), value.sub(value.round(headBits))})
	}
	h.comment("sin(i pi/64) is head + tail.")
	h.table(double, "struct sin_entry { double head, tail; } sin_table[128]", rows)
}

// words returns the count lowest 64-bit words of n, the most significant first.
func words(n *big.Int, count int) []string {
	digits := fmt.Sprintf("%0*x", 16*count, n)
	texts := make([]string, count)
	for i := range texts {
		texts[i] = "0x" + digits[16*i:16*(i+1)]
	}
	return texts
}

func turnTable(h *header) {
	// The fraction covers the exponents of long double and a four-word window.
	const wholeWords, fractionWords = 2, 16384/64 + 4
	turn := piTo(64 * (fractionWords + 2)).scale(1)
	h.comment("2 pi * 2^125.")
	h.list("unsigned long", "turn", words(turn.scale(125).integer(), 2))
	h.comment("1/(2 pi), with the binary point after the second word.")
	h.list("unsigned long", "inverse_turn", words(turn.inverse().scale(64*fractionWords).integer(), wholeWords+fractionWords))
}

// pieces writes the expansions of f around 0, 1/32, ..., last/32 in the layout
// that piecewise.h describes.
func pieces(h *header, name string, f, derivative function, last int) {
	var rows [][]number
	for i := range last + 1 {
		rows = append(rows, piece(f, derivative, whole(i).scale(-5), 1.0/64))
	}
	h.comment(name + " around each multiple of 1/32.")
	h.table(double, fmt.Sprintf("double %s_table[%d][%d]", name, len(rows), len(rows[0])), rows)
}

// piece returns the row of such a table that serves within radius of centre.
func piece(f, derivative function, centre number, radius float64) []number {
	value, slope := f(centre), derivative(centre)
	hi, head := value.round(double.bits), slope.round(headBits)
	row := []number{hi, value.sub(hi), head, slope.sub(head)}
	for _, c := range fit(remainder(around(f, centre), value, slope), -radius, radius, 8) {
		row = append(row, c.chop(80)) // Drops the noise in coefficients that are zero.
	}
	return row
}

func atanTable(h *header) {
	pieces(h, "atan", atan, func(x number) number { return num(1).add(x.square()).inverse() }, 32)
}

func asinTable(h *header) {
	derivative := func(x number) number { return num(1).sub(x.square()).sqrt().inverse() }
	pieces(h, "asin", asin, derivative, 16)

	var rows [][]number
	for octave := 1.0 / 16; octave < 0.5; octave *= 2 {
		for i := range 16 {
			rows = append(rows, piece(asin, derivative, num(1-octave*(1+(float64(i)+0.5)/16)), octave/32))
		}
	}
	h.comment("asin where 1 - x lies in each sixteenth of the octaves from 1/16 to 1/2.")
	h.table(double, fmt.Sprintf("double steep_asin_table[%d][%d]", len(rows), len(rows[0])), rows)
}

func erfTable(h *header) {
	h.comment("erf(x)/x - 1 in x^2, for |x| <= 1/2.")
	near := func(s number) number { return erf(s.sqrt()).div(s.sqrt()).sub(num(1)) }
	h.array(longDouble, "erf_poly", fit(near, 0, 0.25, 12))

	const terms = 24
	far := func(u number) number { return scaledErfc(u.inverse()).div(u) }
	var rows [][]number
	for _, bounds := range [][2]float64{{1, 2}, {0.5, 1}, {0.25, 0.5}, {0, 0.25}} {
		centre, radius := num((bounds[0]+bounds[1])/2), (bounds[1]-bounds[0])/2
		rows = append(rows, append([]number{centre}, fit(around(far, centre), -radius, radius, terms)...))
	}
	h.comment("For x from 1/2, 1, 2 and 4 on: a centre c, then x exp(x^2) erfc(x) in 1/x - c.")
	h.table(longDouble, fmt.Sprintf("long double erfc_table[%d][%d]", len(rows), 1+terms), rows)
}

func gammaTable(h *header) {
	h.comment("log(2 pi)/2.")
	h.defineSplit(longDouble, "LOG_SQRT_TWO_PI", logSqrtTwoPi(), logSqrtTwoPi().round(longDouble.bits))
	h.comment("x times the tail of Stirling's series, in 1/x^2.")
	h.array(longDouble, "stirling_poly", stirlingCoefficients(8))
	h.comment("lgamma(2 + t)/t, for |t| <= 1/2.")
	h.array(longDouble, "lgamma_poly", fit(remainder(around(logGamma, num(2)), num(0)), -0.5, 0.5, 22))
}
