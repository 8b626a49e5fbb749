package link_test

import (
	"encoding/binary"
	"testing"

	"minijit/internal/ir"
)

func TestOneImageIsPlacedAtTwoSetsOfAddresses(t *testing.T) {
	p := newProgram(t, false).mustAdd(`
		int a[4];
		void f(void) {}
		struct { long n; int *p; void (*f)(void); long rest; } x = {7, &a[2], f};`)
	image, err := p.Image(p.sym("x"))
	if err != nil {
		t.Fatal(err)
	}
	for _, base := range []uintptr{0x5000, 0x7f00_0000_0000} {
		addresses := map[ir.Sym]uintptr{p.sym("a"): base, p.sym("f"): 2 * base}
		memory := make([]byte, 32)
		if err := image.Place(memory, func(sym ir.Sym) (uintptr, error) { return addresses[sym], nil }); err != nil {
			t.Fatal(err)
		}
		var got [4]uintptr
		for i := range got {
			got[i] = uintptr(binary.LittleEndian.Uint64(memory[8*i:]))
		}
		expect(t, "x", got, [4]uintptr{7, base + 8, 2 * base, 0})
	}
}
