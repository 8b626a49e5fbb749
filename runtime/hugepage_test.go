//go:build linux && amd64

package runtime

import (
	"bytes"
	"math/rand/v2"
	"syscall"
	"testing"

	"minijit/internal/util/round"
)

// A plot is a region whose pager looks only when the test says so.
type plot struct {
	*Region
	span
	written map[uintptr]bool
}

func newPlot(t *testing.T, blocks uintptr) *plot {
	t.Helper()
	if !hugePagesNeedAdvice() {
		t.Skip("transparent huge pages are not in madvise mode")
	}
	mapping, err := mapAnywhere((blocks + 1) * HugePageSize)
	if err != nil {
		t.Fatal(err)
	}
	start := round.Up(mapping.start, HugePageSize)
	f := &plot{span: span{start, start + blocks*HugePageSize}, written: map[uintptr]bool{}}
	f.Region = new(pager).watch(start, f.end)
	t.Cleanup(func() {
		f.Release()
		if p := f.pager; p.written != 0 || p.waste != 0 {
			t.Errorf("%d pages written and %d wasted are left in the accounts", p.written, p.waste)
		}
		if err := unmap(mapping); err != nil {
			t.Error(err)
		}
	})
	return f
}

// fill writes to a share of the pages of a block, and has the pager look.
func (f *plot) fill(block, pages int, value byte) {
	for i := range pages {
		page := f.Region.span(block).start + uintptr(i*blockPages/pages)*PageSize
		Store(page+10, value)
		f.written[page] = true
	}
	f.pager.look()
	f.pager.collapse(longestPause)
}

// worstCase returns how many pages are resident, or would be once each huge block was touched.
func (f *plot) worstCase() (pages int) {
	var resident [blockPages]byte
	for i, b := range f.blocks {
		if readResidence(f.Region.span(i), resident[:]); b.huge {
			pages += blockPages
		} else {
			pages += bytes.Count(resident[:], []byte{1})
		}
	}
	return pages
}

func TestMemoryStaysInProportionToWhatIsWritten(t *testing.T) {
	const blocks = 24
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 8 {
		f := newPlot(t, blocks)
		for range 12 {
			shares := [...]int{1, 8, densePages - 1, densePages, blockPages}
			f.fill(random.IntN(blocks), shares[random.IntN(len(shares))], byte(random.IntN(3)))
			if held, used := f.worstCase(), len(f.written); held > used*7/4 {
				t.Fatalf("round %d: %d pages held for %d written", round, held, used)
			}
		}
	}
}

func TestFillingInOrderMeetsHugePages(t *testing.T) {
	const blocks, warmUp = 12, 3
	for first, direction := range map[int]int{0: up, blocks - 1: down} {
		f := newPlot(t, blocks)
		for i := range blocks {
			block := first + i*direction
			if i >= warmUp && !f.blocks[block].huge {
				t.Errorf("block %d was not made huge before its use", block)
			}
			f.fill(block, blockPages, 1)
		}
	}
}

func TestSparseUseMeetsNoHugePage(t *testing.T) {
	f := newPlot(t, 8)
	for block := range f.blocks {
		f.fill(block, blockPages/4, 1)
	}
	if held := f.worstCase(); held != len(f.written) {
		t.Errorf("%d pages held for %d written", held, len(f.written))
	}
}

func TestUnreadablePagesAreNotTouched(t *testing.T) {
	f := newPlot(t, 2)
	block := Bytes(f.span.start, HugePageSize)
	for i := range block {
		block[i] = 1
	}
	if err := syscall.Mprotect(block, syscall.PROT_NONE); err != nil {
		t.Fatal(err)
	}
	if f.pager.look(); !f.blocks[0].touched { // a fault would end the test
		t.Error("the block was not looked at")
	}
}

func TestCopySparse(t *testing.T) {
	const size = 3 * HugePageSize
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 8 {
		mapping, err := mapAnywhere(2 * size)
		if err != nil {
			t.Fatal(err)
		}
		adviseSmall(mapping)
		const marks = 60
		want := make([]byte, 2*size)
		for range marks {
			at := random.IntN(len(want))
			want[at] = 1
			Store(mapping.start+uintptr(at), byte(1))
		}
		to, from, n := random.IntN(9000), size+random.IntN(9000), size-9000-random.IntN(9000)
		if round%2 == 0 {
			CopySparse(mapping.start+uintptr(to), mapping.start+uintptr(from), uintptr(n))
			copy(want[to:to+n], want[from:])
		} else {
			CopySparse(mapping.start+uintptr(to), 0, uintptr(n))
			clear(want[to : to+n])
		}
		resident := make([]byte, len(want)/PageSize)
		if readResidence(mapping, resident); !hasSwap() && bytes.Count(resident, []byte{1}) > 2*marks {
			t.Errorf("round %d brought in unused pages", round)
		}
		if !bytes.Equal(Bytes(mapping.start, len(want)), want) {
			t.Errorf("round %d left the wrong bytes", round)
		}
		if err := unmap(mapping); err != nil {
			t.Error(err)
		}
	}
}
