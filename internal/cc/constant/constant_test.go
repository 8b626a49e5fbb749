package constant

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"minijit/internal/cc/libfunc"
)

const rounds = 20_000

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func bigInt(x Int128, signed bool) *big.Int {
	n, _ := new(big.Int).SetString(x.Text(signed), 10)
	return n
}

func TestText(t *testing.T) {
	least := Int128{Hi: 1 << 63}
	if got := least.Text(true); got != "-170141183460469231731687303715884105728" {
		t.Errorf("least signed value = %s", got)
	}
	if got := FromInt64(-1).Text(false); got != "340282366920938463463374607431768211455" {
		t.Errorf("greatest unsigned value = %s", got)
	}
}

func TestInt128AgainstBig(t *testing.T) {
	r, modulus := newRandom(), new(big.Int).Lsh(big.NewInt(1), 128)
	for range rounds / 10 {
		signed, n := r.IntN(2) == 0, r.UintN(128)
		x := Int128{r.Uint64(), r.Uint64()}.Shr(r.UintN(128), signed)
		y := Int128{r.Uint64(), r.Uint64()}.Shr(r.UintN(128), signed).Or(FromInt64(1))
		a, b := bigInt(x, signed), bigInt(y, signed)
		check := func(op string, got Int128, want *big.Int) {
			if bigInt(got, false).Cmp(want.Mod(want, modulus)) != 0 {
				t.Fatalf("%v %s %v (shift %d) = %s, want %v", a, op, b, n, got.Text(false), want)
			}
		}
		quo, rem := x.QuoRem(y, signed)
		check("+", x.Add(y), new(big.Int).Add(a, b))
		check("-", x.Sub(y), new(big.Int).Sub(a, b))
		check("*", x.Mul(y), new(big.Int).Mul(a, b))
		check("/", quo, new(big.Int).Quo(a, b))
		check("%", rem, new(big.Int).Rem(a, b))
		check("<<", x.Shl(n), new(big.Int).Lsh(a, n))
		check(">>", x.Shr(n, signed), new(big.Int).Rsh(a, n))
		check("cmp", FromInt64(int64(x.Cmp(y, signed))), big.NewInt(int64(a.Cmp(b))))
	}
}

// randomDouble favours the values where rounding is hard.
func randomDouble(r *rand.Rand) float64 {
	special := [...]float64{0, 1, 3, math.Inf(1), math.MaxFloat64, math.SmallestNonzeroFloat64, 0x1p-1022, 0x1p-149}
	v := math.Ldexp(r.Float64(), [...]int{r.IntN(60), -1000 - r.IntN(80), -r.IntN(160), r.IntN(1024)}[r.IntN(4)])
	if r.IntN(4) == 0 {
		v = special[r.IntN(len(special))]
	}
	return math.Copysign(v, r.Float64()-0.5)
}

func TestArithmeticAgainstHardware(t *testing.T) {
	r := newRandom()
	for range rounds {
		a, b := randomDouble(r), randomDouble(r)
		x, y := FromFloat64(a), FromFloat64(b)
		check := func(op string, got Float, want float64) {
			if got.Bits(Double) != math.Float64bits(want) && !(got.IsNaN() && math.IsNaN(want)) {
				t.Fatalf("%x %s %x = %x, want %x", a, op, b, got.Float64(), want)
			}
		}
		check("+", x.Add(y, Double), a+b)
		check("-", x.Sub(y, Double), a-b)
		check("*", x.Mul(y, Double), a*b)
		check("/", x.Quo(y, Double), a/b)
		check("float /", x.Round(Single).Quo(y.Round(Single), Single), float64(float32(a)/float32(b)))
		if got, want := x.Bits(Single), math.Float32bits(float32(a)); got != uint64(want) {
			t.Fatalf("(float)%x has bits %#x, want %#x", a, got, want)
		}
		if (x.Cmp(y) < 0) != (a < b) || (x.Cmp(y) == 0) != (a == b) {
			t.Fatalf("%x cmp %x = %d", a, b, x.Cmp(y))
		}
	}
}

func TestExtendedAgainstBig(t *testing.T) {
	r := newRandom()
	random := func() Float {
		return Float{r.Uint64()<<r.UintN(64) | intBit, uint16(bias + r.IntN(140))}.withSign(r.IntN(2) == 0)
	}
	for range rounds {
		x, y := random(), random()
		check := func(op string, got Float, apply func(z, x, y *big.Float) *big.Float) {
			if want := apply(new(big.Float).SetPrec(64), x.big(), y.big()); got.big().Cmp(want) != 0 {
				t.Fatalf("%x %s %x = %x, want %v", x, op, y, got, want)
			}
		}
		check("+", x.Add(y, Extended), (*big.Float).Add)
		check("*", x.Mul(y, Extended), (*big.Float).Mul)
		check("/", x.Quo(y, Extended), (*big.Float).Quo)
	}
}

func TestIntegerConversions(t *testing.T) {
	tests := []struct {
		value  float64
		signed bool
		want   int64
	}{
		{-2.9, true, -2}, {0.5, true, 0}, {3e9, false, 3e9}, {3e9, true, math.MaxInt32},
		{-3e9, true, math.MinInt32}, {-1, false, 0}, {math.Inf(1), false, math.MaxUint32}, {math.NaN(), true, 0},
	}
	for _, test := range tests {
		if got := FromFloat64(test.value).Int(32, test.signed); got != FromInt64(test.want) {
			t.Errorf("%v converts to %s, want %d", test.value, got.Text(true), test.want)
		}
	}
	if got := FromInt(FromInt64(-1), false, Single).Float64(); !math.IsInf(got, 1) {
		t.Errorf("the greatest integer converts to %x", got)
	}
	if got := FromInt(FromInt64(-(1<<53 + 1)), true, Double).Float64(); got != -0x1p53 {
		t.Errorf("a tie converts to %x", got)
	}
}

func TestParseExtended(t *testing.T) {
	tests := map[string]Float{
		"0.1":                        {0xcccccccccccccccd, 0x3ffb},
		"1e4932":                     {0xd72cb2a95c7ef6cd, 0x7ffe},
		"1.2e4932":                   Inf(),
		"1e99999999999":              Inf(),
		"4e-4951":                    {1, 0},
		"1e-4951":                    {},
		"000.000e7":                  {},
		"18446744073709551617.":      {intBit, 0x403f},
		"18446744073709551617.00001": {intBit | 1, 0x403f},
		"0x1.0000000000000003p0":     {intBit | 2, 0x3fff},
		"0X.8P-16381":                {intBit, 1},
	}
	for text, want := range tests {
		if got, ok := ParseFloat(text, Extended); !ok || got != want {
			t.Errorf("%s = %x, want %x", text, got, want)
		}
	}
	for _, text := range []string{"1e", "0x1.8", "1.2.3"} {
		if _, ok := ParseFloat(text, Double); ok {
			t.Errorf("%s is accepted", text)
		}
	}
}

func TestApply(t *testing.T) {
	tests := []struct {
		name string
		args []float64
		want float64 // NaN if the call must be left to run time
	}{
		{"sqrt", []float64{2}, math.Sqrt2}, {"acos", []float64{-1}, math.Pi}, {"asin", []float64{1}, math.Pi / 2},
		{"atan", []float64{1}, math.Pi / 4}, {"exp", []float64{1}, math.E}, {"log", []float64{10}, math.Ln10},
		{"log", []float64{1}, 0}, {"log2", []float64{8}, 3}, {"log10", []float64{math.Pow10(15)}, 15},
		{"sin", []float64{math.Pi}, 0x1.1a62633145c07p-53}, {"cos", []float64{0}, 1},
		{"pow", []float64{-2, 11}, -2048}, {"hypot", []float64{3, 4}, 5}, {"floor", []float64{-0.5}, -1},
		{"sqrt", []float64{-1}, math.NaN()}, {"log", []float64{0}, math.NaN()}, {"erf", []float64{1}, math.NaN()},
	}
	for _, test := range tests {
		var args []Float
		for _, arg := range test.args {
			args = append(args, FromFloat64(arg))
		}
		f, _ := libfunc.Lookup(test.name)
		if got, ok := Apply(f.Op, args, Double); ok == math.IsNaN(test.want) || ok && got.Float64() != test.want {
			t.Errorf("%s%v = %v, %v; want %v", test.name, test.args, got.Float64(), ok, test.want)
		}
	}
}
