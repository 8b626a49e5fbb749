package opt

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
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

// trial is a call of a generated function that has a defined outcome.
type trial struct {
	fn   ir.Sym
	args []int64
	want outcome
}

// makeTrials calls each function of a generated program with integers at the edges
// of their type, and pointers that may meet. That also rids the program of the
// promises that those calls break.
func makeTrials(prog *testProgram) (trials []trial) {
	shared, other := addressOf(symShared), addressOf(symOther)
	inputs := [][]int64{
		{0, 0, shared, other},
		{1, math.MaxInt32, shared, shared},
		{2, -3, other, other},
		{0, math.MinInt32, shared + 8, shared},
		{1, 7, other, shared},
	}
	for fn := symFirstFunc; fn < symFirstFunc+numFuncs; fn++ {
		for _, args := range inputs {
			trials = append(trials, trial{fn: fn, args: args})
			execute(prog, prog.bodies, generated, fn, args)
		}
	}
	for i := range trials { // again, as the tags of stores have changed
		trials[i].want = execute(prog, prog.bodies, generated, trials[i].fn, trials[i].args)
	}
	return slices.DeleteFunc(trials, func(t trial) bool { return t.want.fault != "" })
}

// runTrials runs the trials of one function, with funcs for the program's code.
func runTrials(prog *testProgram, funcs map[ir.Sym]*ir.Func, fn ir.Sym, trials []trial) error {
	for _, t := range trials {
		if t.fn != fn {
			continue
		}
		got := execute(prog, funcs, optimised, fn, t.args)
		if err := got.differsFrom(&t.want, prog); err != nil {
			return fmt.Errorf("@%s%#x: %w", prog.Symbol(fn).Name, t.args, err)
		}
	}
	return nil
}

// checkRandomPrograms checks that the passes that choose gives for each seed
// preserve the behaviour of that seed's program.
func checkRandomPrograms(t *testing.T, generate func(seed uint64) *testProgram, choose func(seed uint64) []string) {
	defined := 0
	for seed := *firstSeed; seed < *firstSeed+*numSeeds; seed++ {
		prog := generate(seed)
		trials := makeTrials(prog)
		if err := checkPasses(prog, trials, choose(seed)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		defined += len(trials)
	}
	if defined < 10*int(*numSeeds) {
		t.Errorf("only %d runs had a defined outcome", defined)
	}
}

// checkPasses runs the trials of each function after every pass that changes it,
// and at last with all of the functions optimised.
func checkPasses(prog *testProgram, trials []trial, names []string) (err error) {
	o, err := only(prog, names)
	if err != nil {
		return err
	}
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("panic in %s: %v", o.Pass(), r)
		}
	}()
	var failure error
	var before ir.Func
	o.options.Observe = func(f *ir.Func, report Report) {
		if !report.Changed || failure != nil {
			return
		}
		if before.Sym != f.Sym {
			prog.Body(f.Sym, &before)
		}
		funcs := maps.Clone(prog.bodies)
		funcs[f.Sym] = f
		if err := runTrials(prog, funcs, f.Sym, trials); err != nil {
			failure = fmt.Errorf("after %s, %w\nbefore:\n%s\nafter:\n%s", report.Pass, err, ir.Format(&before, prog), ir.Format(f, prog))
		}
		copyFunc(&before, f)
	}
	funcs, err := optimiseAll(o, prog)
	if err != nil || failure != nil {
		return cmp.Or(failure, err)
	}
	return runTrials(prog, funcs, symFirstFunc, trials)
}

func copyFunc(dst, src *ir.Func) {
	var order ir.Order
	var cloner ir.Cloner
	order.Compute(src)
	dst.Reset(src.Sym, src.Sig)
	cloner.Reset(dst, src)
	cloner.Copy(order.Blocks, ir.Entry)
}

func wholePipeline(uint64) (names []string) {
	for _, s := range pipeline {
		names = append(names, passes[s.pass].name)
	}
	return names
}

func TestPipelineOnRandomPrograms(t *testing.T) {
	checkRandomPrograms(t, generateProgram, wholePipeline)
}

func TestPromisesOnRandomLoops(t *testing.T) {
	checkRandomPrograms(t, generateDenseProgram, wholePipeline)
}

// The first function gets a restrict pointer to an object that nothing else leads to.
// It may still hand that pointer on, or hide where other pointers come from.
func TestRestrictOnRandomLoops(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*numSeeds/2; seed++ {
		prog := generateDenseProgram(seed)
		apart := addressOf(ir.Sym(len(prog.SymbolList)))
		prog.SymbolList = append(prog.SymbolList, ir.Symbol{Name: "apart", Size: objectSize})
		f := prog.bodies[symFirstFunc]
		for _, v := range f.Blocks[ir.Entry].Insts {
			if in := f.Inst(v); in.Op == ir.Param && in.Aux == 2 {
				in.Flags |= ir.Restrict
			}
		}
		call := trial{fn: symFirstFunc, args: []int64{1, 7, apart, addressOf(symShared)}}
		execute(prog, prog.bodies, generated, call.fn, call.args) // see makeTrials
		if call.want = execute(prog, prog.bodies, generated, call.fn, call.args); call.want.fault != "" {
			continue
		}
		if err := checkPasses(prog, []trial{call}, wholePipeline(seed)); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

// No pass may rely on another for its correctness.
func TestPassesInRandomOrder(t *testing.T) {
	eitherKind := func(seed uint64) *testProgram { return generate(seed, seed%3 == 0) }
	checkRandomPrograms(t, eitherKind, func(seed uint64) (names []string) {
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
		o, trials := New(prog, Options{Verify: true}), makeTrials(prog)
		var texts [2]string
		for i := range texts {
			funcs, err := optimiseAll(o, prog)
			if err == nil {
				err = runTrials(prog, funcs, symFirstFunc, trials)
			}
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			texts[i] = prog.format(funcs)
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
