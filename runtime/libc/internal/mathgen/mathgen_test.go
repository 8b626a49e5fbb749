package main

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"testing"
)

func TestHeadersAreCurrent(t *testing.T) {
	for _, h := range headers {
		committed, err := os.ReadFile(filepath.Join("../../src/math", h.name))
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(committed, render(h.fill)) {
			t.Errorf("%s is stale: run go generate", h.name)
		}
	}
}

func TestFunctionsAgreeWithPackageMath(t *testing.T) {
	const x = 0.625
	for _, test := range []struct {
		name string
		f    function
		want float64
	}{
		{"exp", exp, math.Exp(x)},
		{"log", log, math.Log(x)},
		{"sin", sin, math.Sin(x)},
		{"cos", cos, math.Cos(x)},
		{"atan", atan, math.Atan(x)},
		{"asin", asin, math.Asin(x)},
		{"erf", erf, math.Erf(x)},
		{"scaledErfc", scaledErfc, math.Exp(x*x) * math.Erfc(x)},
		{"logGamma", logGamma, math.Log(math.Gamma(x))},
	} {
		if got, _ := test.f(num(x)).f.Float64(); math.Abs(got-test.want) > 1e-15 {
			t.Errorf("%s(%v) = %v, want %v", test.name, x, got, test.want)
		}
	}
}

func TestFitRecoversPolynomial(t *testing.T) {
	cubic := func(x number) number { return num(3).sub(x.scale(1)).add(x.square().mul(x).mul(num(5))) }
	want := []float64{3, -2, 0, 5}
	for i, c := range fit(cubic, -1, 2, len(want)) {
		if got, _ := c.f.Float64(); math.Abs(got-want[i]) > 1e-60 {
			t.Errorf("coefficient %d = %v, want %v", i, got, want[i])
		}
	}
}
