package main

import "slices"

type function func(number) number

// fit returns the coefficients, lowest first, of the polynomial that agrees
// with f at count Chebyshev nodes of [low, high]. Its error is within a small
// factor of the best possible.
//
// The nodes are moved by a negligible amount so that none is zero, where f may
// have a removable singularity.
func fit(f function, low, high float64, count int) []number {
	centre, radius := num((low+high)/2).add(num(0x1p-50)), num((high-low)/2)
	spacing := pi().div(whole(count))
	nodes, differences := make([]number, count), make([]number, count)
	for i := range nodes {
		nodes[i] = centre.add(radius.mul(cos(spacing.mul(num(float64(i) + 0.5)))))
		differences[i] = f(nodes[i])
	}
	for order := 1; order < count; order++ {
		for i := count - 1; i >= order; i-- {
			differences[i] = differences[i].sub(differences[i-1]).div(nodes[i].sub(nodes[i-order]))
		}
	}

	// Multiply out Newton's form from the innermost factor.
	coefficients := slices.Clone(differences)
	for i := count - 2; i >= 0; i-- {
		for j := i; j < count-1; j++ {
			coefficients[j] = coefficients[j].sub(nodes[i].mul(coefficients[j+1]))
		}
	}
	return coefficients
}

// remainder returns the function g for which f(x) is
// leading[0] + leading[1]·x + ... + xⁿ·g(x), where n is len(leading).
func remainder(f function, leading ...number) function {
	return func(x number) number {
		y := f(x)
		for _, c := range leading {
			y = y.sub(c).div(x)
		}
		return y
	}
}

// around returns the function that maps h to f(centre + h).
func around(f function, centre number) function {
	return func(h number) number { return f(centre.add(h)) }
}
