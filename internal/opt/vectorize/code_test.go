//go:build linux && amd64

package vectorize_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"unsafe"

	"minijit/internal/engine/faults"
	"minijit/internal/engine/tiering"
	"minijit/internal/util/phase"
	"minijit/internal/x64"
)

func TestUpperHalvesAreClearedOnlyWhereDirty(t *testing.T) {
	needVectors(t)
	e := load(t, tiering.Tier2, `
		void (*volatile hook)(void);
		int a[1000];
		void f(void) {
			hook();
			for (int i = 0; i < 1000; i++) a[i]++;
			hook();
			hook();
			a[0] = 0;
		}
		int main(void) { f(); }`)
	var got []x64.Op
	trace := tiering.Trace{Lowered: func(_ phase.Phase, m *x64.Func) {
		got = got[:0]
		for _, in := range m.Insts {
			if in.Op == x64.Call || in.Op == x64.Ret || in.Op == x64.Vzeroupper {
				got = append(got, in.Op)
			}
		}
	}}
	if _, err := e.Explain(e.Functions()[0], 2, &trace); err != nil {
		t.Fatal(err)
	}
	if want := []x64.Op{x64.Call, x64.Vzeroupper, x64.Call, x64.Call, x64.Ret}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestFaultNamesTheLineOfTheAccess(t *testing.T) {
	needVectors(t)
	e := load(t, tiering.Tier2, fmt.Sprintf(`int a[2000], b[2000], *volatile page = (int *)%p;
		__attribute__((noinline)) void kernel(int *p) {
			for (int i = 0; i < 2000; i++) {
				a[i] += 1;
				b[i] += p[i];
				a[i] ^= b[i];
			}
		}
		int main(void) { kernel(page); }`, unsafe.SliceData(guardedMemory(t)[pageSize:])))
	if countVectorised(t, e) != 1 {
		t.Fatal("the loop was not vectorised")
	}
	_, err := e.Run(context.Background(), []string{"fault"})
	if fault, ok := errors.AsType[*faults.Fault](err); !ok || fault.Backtrace[0].Line != 5 {
		t.Errorf("got %v, want a fault on line 5", err)
	}
}
