//go:build linux && amd64

package runtime_test

import (
	"bytes"
	"context"
	"math"
	"os"
	"strings"
	"testing"

	"minijit/runtime"
)

func TestPatchedCodeRuns(t *testing.T) {
	r := newRig(t)
	entry, err := r.memory.AllocCode(6, 64)
	r.check(err)
	equal(t, "alignment", entry%64, 0)
	for value := range byte(3) {
		copy(r.memory.Writable(entry, 6), []byte{0xb8, value, 0, 0, 0, 0xc3}) // mov eax, value; ret
		result, err := r.machine.Call(context.Background(), entry, &runtime.Args{})
		r.check(err)
		equal(t, "result", result.Int[0], uint64(value))
	}
}

func readMappings(t *testing.T) string {
	maps, err := os.ReadFile("/proc/self/maps")
	if err != nil {
		t.Fatal(err)
	}
	return string(maps)
}

func TestNoPageIsWritableAndExecutable(t *testing.T) {
	newRig(t)
	equal(t, "has an rwx mapping", strings.Contains(readMappings(t), " rwx"), false)
}

func TestDataIsZeroedAlignedDisjointAndLow(t *testing.T) {
	r := newRig(t)
	sizes := []int{1, 100, 1<<20 - 64, 1 << 20, 2<<20 + 1, 5 << 20}
	for range 40 { // more than one arena's worth
		sizes = append(sizes, 900<<10)
	}
	objects := make([][]byte, len(sizes))
	for i, size := range sizes {
		align := 1 << (i % 14)
		addr, err := r.memory.AllocData(size, align)
		r.check(err)
		equal(t, "alignment", addr%uintptr(align), 0)
		equal(t, "below 2 GiB", addr+uintptr(size) < 1<<31, true)
		objects[i] = runtime.Bytes(addr, size)
		equal(t, "ends", objects[i][0]|objects[i][size-1], 0)
		objects[i][0], objects[i][size-1] = byte(i+1), byte(i+1)
	}
	for i, object := range objects {
		equal(t, "ends", [2]byte{object[0], object[len(object)-1]}, [2]byte{byte(i + 1), byte(i + 1)})
	}
}

func TestProgramsOutnumberLowAddresses(t *testing.T) {
	var r *rig
	for range 40 {
		r = newRig(t)
		r.checkStillWorks()
	}
	equal(t, "above 2 GiB", r.symbols["identity"] > 1<<31, true)
	equal(t, "data near code", r.data(8)-r.symbols["identity"] < 1<<31, true)
}

func TestMapAndUnmap(t *testing.T) {
	r := newRig(t)
	for _, size := range []int{1, 64 << 10, 1 << 20, 4<<20 + 1} {
		addr, err := r.memory.Map(size)
		r.check(err)
		equal(t, "alignment", addr%runtime.PageSize, 0)
		equal(t, "zeros", bytes.Count(runtime.Bytes(addr, size), []byte{0}), size)
		r.check(r.memory.Unmap(addr))
		if r.memory.Unmap(addr) == nil {
			t.Error("unmapped a block twice")
		}
	}
}

func TestImpossibleRequests(t *testing.T) {
	r := newRig(t)
	refused := func(_ uintptr, err error) bool { return err != nil }
	for _, size := range []int{-1, math.MaxInt, 1<<47 - 1} {
		equal(t, "AllocCode refuses", refused(r.memory.AllocCode(size, 1)), true)
		equal(t, "AllocData refuses", refused(r.memory.AllocData(size, 1)), true)
		equal(t, "Map refuses", refused(r.memory.Map(size)), true)
	}
	equal(t, "refuses alignment 3", refused(r.memory.AllocData(8, 3)), true)
	r.check(r.memory.Close())
	_, err := r.memory.Map(1)
	equal(t, "Map after Close", err, runtime.ErrClosed)
}

func TestCloseFreesEverything(t *testing.T) {
	count := func() (mappings, descriptors int) {
		entries, err := os.ReadDir("/proc/self/fd")
		if err != nil {
			t.Fatal(err)
		}
		return strings.Count(readMappings(t), "\n"), len(entries)
	}
	mappings, descriptors := count()
	for range 1000 {
		startCallAndClose(t)
	}
	mappingsAfter, descriptorsAfter := count()
	const slack = 50 // for Go's own threads and heap
	if mappingsAfter > mappings+slack || descriptorsAfter > descriptors {
		t.Errorf("mappings went from %d to %d, descriptors from %d to %d", mappings, mappingsAfter, descriptors, descriptorsAfter)
	}

	r := newRig(t)
	block, err := r.memory.Map(3 << 20)
	r.check(err)
	addresses := []uintptr{block, r.data(8), r.data(3 << 20), r.symbols["identity"]}
	prober := newRig(t)
	r.check(r.memory.Close())
	for _, addr := range addresses {
		_, err := prober.try("load", addr)
		const unmapped = 1 // SEGV_MAPERR
		equal(t, "si_code", errorOf[*runtime.Fault](t, err).Code, unmapped)
	}
}
