package opt

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"minijit/internal/ir"
)

var (
	firstSeed = flag.Uint64("seed", 0, "the first random program")
	numSeeds  = flag.Uint64("seeds", 400, "how many random programs to try")
)

// optimiseAll returns optimised copies of the program's functions.
func optimiseAll(o *Optimizer, prog *testProgram) (map[ir.Sym]*ir.Func, error) {
	funcs := map[ir.Sym]*ir.Func{}
	for sym := range len(prog.SymbolList) {
		f := new(ir.Func)
		if !prog.Body(ir.Sym(sym), f) {
			continue
		}
		if err := o.Run(f); err != nil {
			return nil, err
		}
		funcs[f.Sym] = f
	}
	return funcs, nil
}

// compareRuns runs a generated program before and after optimisation, on a few
// inputs, and returns how many of those had a defined outcome.
func compareRuns(prog *testProgram, optimised map[ir.Sym]*ir.Func) (defined int, err error) {
	for i, x := range []int64{0, 7, -3, 1<<31 - 2} {
		run := func(funcs map[ir.Sym]*ir.Func, strict bool) outcome {
			args := []int64{int64(i), x, addressOf(symShared + ir.Sym(i%2)), addressOf(symOther)}
			return execute(prog, funcs, strict, symFirstFunc, args)
		}
		want := run(prog.bodies, true)
		if want.fault != "" {
			continue
		}
		defined++
		if got := run(optimised, false); got != want {
			return defined, fmt.Errorf("on input %d: got %v, want %v", i, got, want)
		}
	}
	return defined, nil
}

// checkRandomPrograms checks that the passes that choose gives for each seed
// preserve the behaviour of that seed's program.
func checkRandomPrograms(t *testing.T, choose func(seed uint64) []string) {
	defined := 0
	for seed := *firstSeed; seed < *firstSeed+*numSeeds; seed++ {
		names := choose(seed)
		n, err := checkProgram(seed, names)
		for defined += n; err != nil; {
			_, shorter := checkProgram(seed, names[:len(names)-1])
			if shorter == nil {
				t.Fatalf("seed %d, passes %v: %v", seed, names, err)
			}
			names, err = names[:len(names)-1], shorter
		}
	}
	if defined < int(*numSeeds) {
		t.Errorf("only %d runs had a defined outcome", defined)
	}
}

func checkProgram(seed uint64, names []string) (defined int, err error) {
	prog := generateProgram(seed)
	o, err := only(prog, names)
	if err != nil {
		return 0, err
	}
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic in %s: %v", o.Pass(), r)
		}
	}()
	optimised, err := optimiseAll(o, prog)
	if err != nil {
		return 0, err
	}
	if defined, err = compareRuns(prog, optimised); err != nil {
		o.pipeline = o.pipeline[:len(o.pipeline)-1]
		before, _ := optimiseAll(o, prog)
		err = fmt.Errorf("%w\nbefore the last pass:\n%s\nafter it:\n%s", err, prog.format(before), prog.format(optimised))
	}
	return defined, err
}

func TestPipelineOnRandomPrograms(t *testing.T) {
	var names []string
	for _, s := range pipeline {
		names = append(names, passes[s.pass].name)
	}
	checkRandomPrograms(t, func(uint64) []string { return names })
}

// No pass may rely on another for its correctness.
func TestPassesInRandomOrder(t *testing.T) {
	checkRandomPrograms(t, func(seed uint64) (names []string) {
		random := rand.New(rand.NewPCG(seed, 1))
		for range 16 {
			names = append(names, passes[random.IntN(int(numPasses))].name)
		}
		return names
	})
}

func TestReuseIsDeterministic(t *testing.T) {
	for seed := range uint64(40) {
		prog := generateProgram(seed)
		o := New(prog, Options{Verify: true})
		var texts [2]string
		for i := range texts {
			optimised, err := optimiseAll(o, prog)
			if err == nil {
				_, err = compareRuns(prog, optimised)
			}
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			texts[i] = prog.format(optimised)
		}
		if texts[0] != texts[1] {
			t.Fatalf("seed %d: first\n%s\nthen\n%s", seed, texts[0], texts[1])
		}
	}
}

func BenchmarkPipeline(b *testing.B) {
	var programs []*testProgram
	var optimizers []*Optimizer
	for seed := range uint64(20) {
		programs = append(programs, generateProgram(seed))
		optimizers = append(optimizers, New(programs[seed], Options{}))
	}
	b.ReportAllocs()
	var f ir.Func
	for i := 0; b.Loop(); i = (i + 1) % len(programs) {
		programs[i].Body(symFirstFunc, &f)
		if err := optimizers[i].Run(&f); err != nil {
			b.Fatal(err)
		}
	}
}
