package induction

import (
	"fmt"
	"math"
	"testing"

	"minijit/internal/ir"
)

const countingLoop = `
func @f() {
b0:
  jump b1
b1:
  v1 = phi.i32 b0: %d, b1: v2
  v2 = add.i32 nowrap v1, %d
  v3 = cmp.i32 %v %s, %d
  branch v3, b1, b2
b2:
  return
}`

// simulate counts the back edges taken, unless there are many or the counter overflows.
func simulate(x, step, bias int64, c ir.Cond, bound int64) (n int64, ok bool) {
	for ; n < 50 && ir.I32.Wrap(x+step) == x+step; n, x = n+1, x+step {
		if !c.Holds(x+bias, bound) {
			return n, true
		}
	}
	return 0, false
}

func TestCountsAgreeWithSimulation(t *testing.T) {
	ends := []int64{-7, -1, 0, 1, 2, 9, math.MaxInt32 - 4, math.MaxInt32, math.MinInt32, math.MinInt32 + 5}
	counted := 0
	for c := range ir.Uge + 1 {
		for _, step := range []int64{-3, -1, 1, 2} {
			for _, start := range ends {
				for _, bound := range ends {
					counted += checkCount(t, c, start, step, 0, bound) + checkCount(t, c, start, step, step, bound)
				}
			}
		}
	}
	if counted == 0 {
		t.Error("no loop was countable")
	}
}

// checkCount returns 1 if the loop could be counted.
func checkCount(t *testing.T, c ir.Cond, start, step, bias, bound int64) int {
	want, ends := simulate(start, step, bias, c, bound)
	if !ends {
		return 0
	}
	tested := "v1"
	if bias != 0 {
		tested = "v2"
	}
	text := fmt.Sprintf(countingLoop, start, step, c, tested, bound)
	m, err := ir.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	f := m.Funcs[0]
	var analysis ir.Analysis
	var loop Loop
	analysis.Reset(f)
	loop.Analyze(f, analysis.Loops(), 0)
	test, ok := loop.Test()
	if trips, constant := test.ConstantTrips(f, 60); !ok || !constant || int64(trips) != want+1 {
		t.Fatalf("%d trips, want %d:%s", trips, want+1, text)
	}
	if !test.Countable(f) {
		return 0
	}
	if got, _ := f.IntConst(test.BackEdges(&ir.Builder{F: f})); got != want {
		t.Fatalf("%d back edges, want %d:%s", got, want, text)
	}
	return 1
}
