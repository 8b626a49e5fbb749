package tier

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"unsafe"

	"minijit/internal/backend/backendtest"
	"minijit/internal/ir"
	"minijit/runtime"
)

// nest keeps state of every kind across three loops: phis, values from before
// the loops, a slot that can move (s0) and one that a live pointer pins (s1).
const nest = `func @f(i64) i64 {
  slot s0 size 8 align 8
  slot s1 size 64 align 32
b0:
  v1 = param.i64 [0]
  v2 = inttofloat.f80 v1
  store s0, 1L
  v3 = ptradd.i64 s1, 8L
  store v3, 2L
  jump b1
b1:
  v10 = phi.i64 b0: 0L, b5: v50
  v11 = phi.f64 b0: 0.5D, b5: v31
  jump b2
b2:
  v20 = phi.i32 b1: 0, b4: v40
  v21 = phi.f64 b1: v11, b4: v31
  v22 = load.i64 s0
  jump b3
b3:
  v30 = phi.i32 b2: v20, b3: v36
  v32 = phi.f64 b2: v21, b3: v31
  v31 = fadd.f64 v32, 1.25D
  v33 = load.i64 v3
  v34 = mul.i64 v33, 3L
  v35 = add.i64 v34, v22
  v38 = ptradd.i64 s1, 8L
  store v38, v35
  v36 = add.i32 v30, 1
  v37 = cmp.i32 lt v36, 4
  branch v37, b3, b4
b4:
  v42 = xor.i64 v35, v10
  store s0, v42
  v40 = add.i32 v20, 1
  v41 = cmp.i32 lt v40, 3
  branch v41, b2, b5
b5:
  v50 = add.i64 v10, 1L
  v51 = cmp.i32 lt v50, v1
  branch v51, b1, b6
b6:
  v60 = floattoint.i64 v31
  v61 = floattoint.i64 v2
  v62 = load.i64 s0
  v63 = add.i64 v60, v61
  v64 = add.i64 v62, v63
  return v64
}`

// tangle has a loop with two entries.
const tangle = `func @f(i64) i64 {
b0:
  v1 = param.i64 [0]
  branch v1, b1, b2
b1:
  v2 = phi.i64 b0: 1L, b2: v5
  v3 = mul.i64 v2, v1
  jump b2
b2:
  v4 = phi.i64 b0: 7L, b1: v3
  v5 = add.i64 v4, 1L
  v6 = cmp.i32 lt v5, 100000L
  branch v6, b1, b3
b3:
  return v5
}`

// instrumented is tier 1 code whose hook counts its calls and gives a set answer.
type instrumented struct {
	entry    uintptr
	profile  *Profile
	counters []uint64
	hook     *struct{ answer, calls uintptr }
}

func instrument(t *testing.T, target *backendtest.Target, text string) instrumented {
	state := target.Alloc(16)
	hook := fmt.Sprintf("func @hook(i32, i32) i64 {\nb0:\ncount [8] %dL\nv1 = load.i64 %dL\nreturn v1\n}", state, state)
	var in Instrumenter
	f := backendtest.Parse(t, text)
	p := in.Plan(f)
	p.Base = target.Alloc(8 * p.Words())
	in.Instrument(target.Define(p.Base), target.Define(target.Load(backendtest.Parse(t, hook))))
	code := instrumented{target.Load(f), p, unsafe.Slice(runtime.At[uint64](p.Base), p.Words()), runtime.At[struct{ answer, calls uintptr }](state)}
	p.SetFrame(f, target.Compiler.SlotOffset)
	code.disarm()
	return code
}

func (c instrumented) disarm() {
	for point := range c.profile.Points {
		c.counters[CountdownWords*point] = math.MaxInt32
	}
	c.hook.calls = 0
}

func TestResumeAtEveryIteration(t *testing.T) {
	const arg = 3
	backendtest.ForEachTarget(t, func(t *testing.T, target *backendtest.Target) {
		for _, text := range []string{nest, tangle} {
			want := target.Call(target.Load(backendtest.Parse(t, text)), arg)
			code := instrument(t, target, text)
			if got := target.Call(code.entry, arg); got != want || len(code.profile.Points) < 2 {
				t.Fatalf("with %d points: got %d, want %d", len(code.profile.Points), got, want)
			}
			left := slices.Clone(code.counters)
			for point := 1; point < len(code.profile.Points); point++ {
				src, resumed := backendtest.Parse(t, text), new(ir.Func)
				if !new(Resumer).Resume(resumed, src, code.profile, point, Facts{Captured: make([]bool, len(src.Slots))}) {
					t.Fatalf("point %d cannot be resumed", point)
				}
				code.hook.answer = target.Load(resumed)
				for iteration := range math.MaxInt32 - left[CountdownWords*point] {
					code.disarm()
					code.counters[CountdownWords*point] = iteration
					if got := target.Call(code.entry, arg); got != want || code.hook.calls != 1 {
						t.Errorf("from point %d after %d iterations: got %d, want %d; %d calls of the hook", point, iteration, got, want, code.hook.calls)
					}
				}
			}
		}
	})
}

func TestCountsBecomeWeights(t *testing.T) {
	backendtest.ForEachTarget(t, func(t *testing.T, target *backendtest.Target) {
		code := instrument(t, target, nest)
		target.Call(code.entry, 4)
		f := backendtest.Parse(t, nest)
		code.profile.Weigh(f, code.counters)
		// The outer loop has run too few times to tell.
		for b, want := range map[ir.BlockID][2]float32{3: {24, 12}, 4: {8, 4}, 5: {0, 0}} {
			if succs := f.Block(b).Succs; [2]float32{succs[0].Weight, succs[1].Weight} != want {
				t.Errorf("b%d has the edges %v, want the weights %v", b, succs, want)
			}
		}
	})
}

func TestLikelyTarget(t *testing.T) {
	const caller = "func @f(i64) i64 {\nb0:\nv1 = param.i64 [0]\nv2 = call.i64 [() i64] v1\nreturn v2\n}"
	const callee = "func @g() i64 {\nb0:\nreturn 5L\n}"
	backendtest.ForEachTarget(t, func(t *testing.T, target *backendtest.Target) {
		callees := [...]uintptr{target.Load(backendtest.Parse(t, callee)), target.Load(backendtest.Parse(t, callee))}
		for _, used := range []int{1, 2} {
			code := instrument(t, target, caller)
			for i := range 40 {
				target.Call(code.entry, int64(callees[i%used]))
			}
			call := backendtest.Parse(t, caller).Block(ir.Entry).Insts[1]
			if got, ok := code.profile.LikelyTarget(call, code.counters); ok != (used == 1) || ok && got != callees[0] {
				t.Errorf("with %d callees: %#x, %v", used, got, ok)
			}
		}
	})
}

func plan(t *testing.T, text string) (*ir.Func, *Profile) {
	f := backendtest.Parse(t, text)
	p := new(Instrumenter).Plan(f)
	p.SetFrame(f, func(ir.SlotID) int64 { return 0 })
	return f, p
}

func TestOnlySlotsWithoutPointersMove(t *testing.T) {
	for _, captured := range []bool{false, true} {
		f, p := plan(t, nest)
		var r Resumer
		var resumed ir.Func
		r.Resume(&resumed, f, p, 1, Facts{Captured: []bool{captured, false}})
		stays := func(id ir.SlotID) bool { return resumed.Slots[resumed.Inst(r.slots[id]).Slot()].Outer }
		if stays(0) != captured || !stays(1) {
			t.Errorf("with s0 captured: %v, the slots are %+v", captured, resumed.Slots)
		}
	}
}

func TestSlotsWithOnePlaceBecomeOne(t *testing.T) {
	f, p := plan(t, strings.Replace(nest, "size 64 align 32", "size 64 align 16", 1))
	var resumed ir.Func
	new(Resumer).Resume(&resumed, f, p, 1, Facts{Captured: []bool{true, false}})
	if want := []ir.Slot{{Size: 64, Align: 16, Escaped: true, Outer: true}}; !slices.Equal(resumed.Slots, want) {
		t.Errorf("the slots are %+v, want %+v", resumed.Slots, want)
	}
}

func TestCodeThatNeedsItsOwnFrameIsNotResumed(t *testing.T) {
	f, p := plan(t, strings.Replace(tangle, "return v5", "v7 = frameaddr.i64\nreturn v7", 1))
	if new(Resumer).Resume(new(ir.Func), f, p, 1, Facts{}) {
		t.Error("it was resumed")
	}
}

func TestBestPointIsTheOutermostLoopThatRepeats(t *testing.T) {
	f, p := plan(t, nest)
	for want, arrivals := range map[int][]int64{1: {1, 9, 50, 900}, 2: {1, 1, 50, 900}, 3: {1, 1, 2, 900}} {
		if got := new(Resumer).BestPoint(f, p, 3, arrivals); got != want {
			t.Errorf("after %v arrivals: point %d, want %d", arrivals, got, want)
		}
	}
}

func TestRestrictOutlivesTheMove(t *testing.T) {
	f, p := plan(t, `
func @f(i64) i64 {
b0:
  v1 = param.i64 restrict [0]
  jump b1
b1:
  v2 = phi.i64 b0: v1, b1: v3
  v3 = ptradd.i64 v2, 8L
  v4 = load.i64 v3
  store v1, v4
  branch v4, b1, b2
b2:
  return v4
}`)
	bases := make([]ir.Value, len(f.Insts))
	for v := range bases {
		if op := f.Op(ir.Value(v)); op == ir.Param || op == ir.Phi || op == ir.PtrAdd {
			bases[v] = f.Blocks[ir.Entry].Insts[0]
		}
	}
	var resumed ir.Func
	new(Resumer).Resume(&resumed, f, p, 1, Facts{RestrictedBy: bases})
	for _, in := range resumed.Insts {
		if in.Op != ir.Store && in.Op != ir.Phi {
			continue
		}
		pointer := in.Args[0]
		if in.Op == ir.Phi {
			pointer = resumed.Args(resumed.Blocks[in.Block].Phis[0])[0]
		}
		if resumed.Op(pointer) == ir.PtrAdd {
			pointer = resumed.Inst(pointer).Args[0]
		}
		if resumed.Inst(pointer).Flags&ir.Restrict == 0 {
			t.Errorf("the pointer of the %v is not based on a restrict pointer", in.Op)
		}
	}
}
