package opt

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"minijit/internal/ir"
)

func TestEachPassHasItsFile(t *testing.T) {
	names := PassNames()
	for _, name := range names {
		if _, err := os.Stat("pass_" + name + ".go"); err != nil {
			t.Error(err)
		}
	}
	files, _ := filepath.Glob("pass_*.go")
	for _, file := range files {
		if name := strings.Split(strings.TrimSuffix(file, ".go"), "_")[1]; !slices.Contains(names, name) {
			t.Errorf("%s is named after no pass", file)
		}
	}
}

func TestPassOrder(t *testing.T) {
	constraints := []struct {
		before, after passID
		reason        string
	}{
		{passWeights, passInline, "code after a running loop must not look cold"},
		{passGuardCalls, passSimplify, "the profile knows calls by their first numbers"},
		{passTailRecursion, passInline, "a loop is better than unrolled recursion"},
		{passInline, passRotate, "inlined loops are optimised with the rest"},
		{passRanges, passIfConvert, "it would hide the second branch"},
		{passRotate, passLICM, "only a rotated loop is sure to run its body"},
		{passShare, passLICM, "lifetimes hold only until an access to memory moves"},
		{passShare, passRegisters, "likewise"},
		{passShare, passLoads, "likewise"},
		{passRotate, passUnroll, "the count is read from the latch"},
		{passLoads, passIfConvert, "a repeated load keeps an arm from being speculated"},
		{passWiden, passStrength, "an extension hides that an index is affine"},
		{passWiden, passReassociate, "regrouping drops the promises about overflow"},
		{passIdioms, passUnrollPartly, "it needs a single store"},
		{passStrength, passCounters, "it makes the pointers"},
		{passWiden, passSimplifyLate, "that turns sign extensions into zero extensions"},
		{passSimplifyLate, passSink, "numbering would merge the repeated comparisons"},
		{passSink, passTailCalls, "nothing may come between a tail call and its return"},
	}
	runs := func(id passID) (at []int) {
		for i, s := range pipeline {
			if s.pass == id && s.scope != restrictCallees {
				at = append(at, i)
			}
		}
		return at
	}
	for id := range numPasses {
		if len(runs(id)) == 0 {
			t.Fatalf("%s never runs", passes[id].name)
		}
	}
	for _, c := range constraints {
		if runs(c.before)[0] > runs(c.after)[0] {
			t.Errorf("%s must run before %s: %s", passes[c.before].name, passes[c.after].name, c.reason)
		}
	}
}

func TestEveryPassHasATextTest(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.ir")
	tested := []string{passes[passCompact].name} // part of every random test
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		firstLine, _, _ := strings.Cut(string(text), "\n")
		tested = append(tested, strings.Fields(firstLine)...)
	}
	for _, name := range PassNames() {
		if !slices.Contains(tested, name) {
			t.Errorf("no file of testdata runs %s", name)
		}
	}
}

const callerAndCallee = `
func @f(i32) i32 {
b0:
  v1 = param.i32 [0]
  v2 = call.i32 [(i32) i32] @g, v1
  v3 = add.i32 v2, 1
  return v3
}
func @g(i32) i32 {
b0:
  v1 = param.i32 [0]
  v2 = call.i32 [(i32) i32] @h, v1
  return v2
}
func @h(i32) i32 {
b0:
  v1 = param.i32 [0]
  v2 = sdiv.i32 1, v1
  return v2
}`

func optimiseFirst(t *testing.T, prog *testProgram, o *Optimizer) (*ir.Func, error) {
	t.Helper()
	f := new(ir.Func)
	if !prog.Body(0, f) {
		t.Fatal("no body")
	}
	return f, o.Run(f)
}

func TestDisableAndObserve(t *testing.T) {
	prog := parseProgram(t, callerAndCallee)
	var seen []string
	observe := func(_ *ir.Func, r Report) { seen = append(seen, r.Pass) }
	f, err := optimiseFirst(t, prog, New(prog, Options{Disable: []string{"inline"}, Observe: observe}))
	if err != nil {
		t.Fatal(err)
	}
	if !contains(f, ir.Call) || slices.Contains(seen, "inline") || !slices.Contains(seen, "simplify") {
		t.Errorf("ran %v, giving\n%s", seen, ir.Format(f, prog))
	}
}

func TestVerifyNamesThePass(t *testing.T) {
	prog := parseProgram(t, callerAndCallee)
	o, broken := New(prog, Options{Verify: true}), passes
	broken[passSCCP].run = func(u *unit) bool {
		u.f.Inst(u.f.Blocks[ir.Entry].Term).Args[0] = u.f.Zero(ir.F64)
		return true
	}
	o.passes = &broken
	if _, err := optimiseFirst(t, prog, o); err == nil || !strings.Contains(err.Error(), "f after sccp") {
		t.Errorf("got %v", err)
	}
}

func TestPassIsKnownAfterPanic(t *testing.T) {
	prog := parseProgram(t, callerAndCallee)
	o, broken := New(prog, Options{}), passes
	broken[passStores].run = func(*unit) bool { panic("broken") }
	o.passes = &broken
	defer func() {
		if r := recover(); r != "broken" || o.Pass() != "stores" {
			t.Errorf("recovered %v in %q", r, o.Pass())
		}
	}()
	_, _ = optimiseFirst(t, prog, o)
}

func TestInliningKeepsLocations(t *testing.T) {
	prog := parseProgram(t, callerAndCallee)
	for sym, f := range prog.bodies {
		for v := range f.Insts {
			f.Insts[v].Loc = 100 + ir.Loc(sym)
		}
	}
	f, err := optimiseFirst(t, prog, New(prog, Options{Verify: true}))
	if err != nil {
		t.Fatal(err)
	}
	loc := f.Insts[slices.IndexFunc(f.Insts, func(in ir.Inst) bool { return in.Op == ir.SDiv })].Loc
	var frames []string
	for ; loc < 0; loc = f.Inlined[loc.InlinedIndex()].Call {
		at := f.Inlined[loc.InlinedIndex()]
		frames = append(frames, fmt.Sprint(prog.Symbol(at.Callee).Name, ":", at.Pos))
	}
	if got := fmt.Sprint(frames, loc); got != "[h:102 g:101] 100" {
		t.Errorf("the division is at %s", got)
	}
}

func TestCapturedSlots(t *testing.T) {
	prog := parseProgram(t, `
func @f() {
  slot s0 size 8 align 8
  slot s1 size 8 align 8
  slot s2 size 8 align 8
  slot s3 size 8 align 8
  slot s4 size 8 align 8
  slot s5 size 8 align 8
b0:
  v1 = call.i64 [(i64, i64, i64) i64] @g, s0, s1, s2
  store @global, v1
  call [(i64)] @unknown, s3
  call [(byval 8 align 8)] @unknown, s4
  v2 = call.i64 [(i64, i64, i64) i64] @g, s0, s1, s5
  return
}
; Reads its first argument, keeps its second and returns its third.
func @g(i64, i64, i64) i64 {
b0:
  v1 = param.i64 [0]
  v2 = param.i64 [1]
  v3 = param.i64 [2]
  v4 = load.i64 v1
  store v4, v2
  branch v4, b1, b2
b1:
  v5 = call.i64 [(i64, i64, i64) i64] @g, v1, v2, v3
  jump b2
b2:
  return v3
}`)
	got := New(prog, Options{}).CapturedSlots(prog.bodies[0])
	if want := []bool{false, true, true, true, false, false}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
