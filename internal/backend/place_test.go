package backend_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"
	"unsafe"

	"minijit/encoder"
	"minijit/internal/backend/backendtest"
	"minijit/internal/ir"
	"minijit/lower"
	"minijit/runtime"
)

// mentionsSymbols uses addresses in every way that an instruction can hold one.
// For i from 0 to 5, it returns g(a[i+1]) + 10*i + 2 if p is &a[1], and else -1.
// It stores &a[2] in b[0], p - a in b[1], and i times the address of b in b[2],
// and counts its calls in b[3].
const mentionsSymbols = `func @f(i64, i64) i64 {
b0:
  v1 = param.i64 [0]
  v2 = param.i64 [1]
  count [24] @b
  v3 = ptradd.i64 @a, 16L
  store @b, v3
  v4 = sub.i64 v2, @a
  v5 = ptradd.i64 @b, 8L
  store v5, v4
  v6 = mul.i64 v1, @b
  v7 = ptradd.i64 @b, 16L
  store v7, v6
  v8 = ptradd.i64 @a, 8L
  v9 = cmp.i32 eq v2, v8
  branch v9, b1, b9
b1:
  v10 = shl.i64 v1, 3
  v11 = ptradd.i64 v8, v10
  v12 = load.i64 v11
  v13 = call.i64 [(i64) i64] @g, v12
  v14 = inttofloat.f64 v13
  v15 = fadd.f64 v14, 2.5D
  v16 = floattoint.i64 v15
  switch v1, b2, b3 case 1, b4 case 2, b5 case 3, b6 case 4, b7 case 5
b2:
  jump b8
b3:
  jump b8
b4:
  jump b8
b5:
  jump b8
b6:
  jump b8
b7:
  jump b8
b8:
  v20 = phi.i64 b2: 0L, b3: 10L, b4: 20L, b5: 30L, b6: 40L, b7: 50L
  v21 = add.i64 v16, v20
  return v21
b9:
  return -1L
}`

// A world is one set of addresses for the symbols of mentionsSymbols.
type world struct {
	a, b   uintptr
	factor int64 // by which its g multiplies
	entry  uintptr
}

func words(addr uintptr, n int) []int64 { return unsafe.Slice(runtime.At[int64](addr), n) }

func (w world) check(t *testing.T, target *backendtest.Target) {
	const cases = 6
	a, b := words(w.a, cases+1), words(w.b, 4)
	for i := range int64(cases) {
		a[i+1] = 100*w.factor + i
		if got, want := target.Call(w.entry, i, int64(w.a+8)), w.factor*a[i+1]+10*i+2; got != want {
			t.Errorf("f(%d, &a[1]) = %d, want %d", i, got, want)
		}
		if want := []int64{int64(w.a + 16), 8, i * int64(w.b), i + 1}; !slices.Equal(b, want) {
			t.Errorf("after f(%d, &a[1]), b is %#x, want %#x", i, b, want)
		}
	}
	if got := target.Call(w.entry, 0, int64(w.a)); got != -1 {
		t.Errorf("f(0, a) = %d, want -1", got)
	}
}

func TestOneObjectRunsAtTwoSetsOfAddresses(t *testing.T) {
	for name, far := range map[string]bool{"low": false, "far": true} {
		t.Run(name, func(t *testing.T) {
			backendtest.ForEachTarget(t, func(t *testing.T, target *backendtest.Target) { placeTwice(t, target, far) })
		})
	}
}

func placeTwice(t *testing.T, target *backendtest.Target, far bool) {
	worlds := []world{{factor: 3}, {factor: 7}}
	var callees []uintptr
	for i := range worlds {
		w := &worlds[i]
		w.a, w.b = target.Alloc(64), target.Alloc(32)
		g := fmt.Sprintf("func @g(i64) i64 {\nb0:\nv1 = param.i64 [0]\nv2 = mul.i64 v1, %dL\nreturn v2\n}", w.factor)
		callees = append(callees, target.Load(backendtest.Parse(t, g)))
	}
	if far {
		worlds[1].a = highMemory(t)
		worlds[1].b = worlds[1].a + 64
	} else if !lower.IsLow(uint64(worlds[1].b)) {
		t.Skip("this process has no memory below 2 GiB")
	}

	m, err := ir.Parse(mentionsSymbols)
	if err != nil {
		t.Fatal(err)
	}
	object := target.Compile(m.Funcs[0], backendtest.Program{SymbolList: m.Symbols, Far: far})
	encoded := slices.Clone(object.Bytes)
	for i := range worlds {
		byName := map[string]uintptr{"a": worlds[i].a, "b": worlds[i].b, "g": callees[i]}
		var addresses []uintptr
		for _, symbol := range m.Symbols {
			addresses = append(addresses, byName[symbol.Name])
		}
		worlds[i].entry = target.Place(object, addresses)
	}
	if !bytes.Equal(object.Bytes, encoded) {
		t.Error("placing changed the object")
	}
	kinds := []encoder.RelocKind{encoder.Abs64, encoder.Rel32, encoder.Call32}
	if !far {
		kinds = append(kinds, encoder.Abs32, encoder.Abs32S)
	}
	for _, kind := range kinds {
		if !slices.ContainsFunc(object.Relocs, func(r encoder.Reloc) bool { return r.Kind == kind }) {
			t.Errorf("the function has no relocation of kind %d", kind)
		}
	}
	for _, w := range worlds {
		w.check(t, target)
	}
}

// highMemory returns the address of 128 bytes on Go's heap, which is above 4 GiB.
func highMemory(t *testing.T) uintptr {
	memory := new([16]int64)
	t.Cleanup(func() { clear(memory[:]) }) // keeps it alive, and off the stack
	return uintptr(unsafe.Pointer(memory))
}
