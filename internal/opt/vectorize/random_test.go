//go:build linux && amd64

package vectorize_test

import (
	"context"
	"encoding/binary"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"

	"minijit/internal/engine"
	"minijit/internal/engine/tiering"
	"minijit/internal/ir"
	"minijit/internal/opt"
	"minijit/internal/x64/cpu"
)

var seeds = flag.Uint64("seeds", 4, "the number of random programs")

const (
	kernelsPerProgram = 50
	pageSize          = 4096
)

// driver runs a kernel with every small count, on arrays that start or end at a
// forbidden page, and then with arrays of one type at every small distance.
// Pages 1, 3 and 5 hold the arrays, and page 7 the results.
const driver = `
#include <math.h>
#include <string.h>
#define PAGE(i) ((char *)BASE + 4096 * (i))
typedef unsigned long kernel(void *, void *, void *, int, int, int);
typedef struct { int size, isFloat, bits; } type;
static unsigned long state, hash;

static unsigned long next(void) { return state = state * 6364136223846793005 + 1442695040888963407; }

static void fill(char *p, type t, int n) {
	static const long edges[] = {0, 1, -1, 127, 128, 255, 32767, -32768, 2147483647, -2147483648};
	for (; n--; p += t.size) {
		long x = next() >> 62 ? next() ^ state >> 32 : edges[(next() >> 40) % 10];
		if (!t.isFloat) for (int i = 0; i < t.size; i++) p[i] = x >> 8 * i;
		else if (t.size == 4) *(float *)p = (short)x / 16.0f;
		else *(double *)p = (short)x / 7.0;
	}
}

static void digest(char *p, type t, int n) {
	for (; n--; p += t.size) {
		if (t.isFloat && (t.size == 4 ? isnan(*(float *)p) : isnan(*(double *)p))) continue;
		for (int i = 0; i < t.size; i++) hash = hash * 1000003 + p[i];
	}
}

static void once(kernel *k, char **arrays, const type *types, int n, int rows) {
	for (int i = 0; i < 3; i++) fill(arrays[i], types[i], n * rows);
	hash = hash * 31 + k(arrays[0], arrays[1], arrays[2], n, rows, (int)(next() >> 32) >> n % 30);
	for (int i = 0; i < 3; i++) digest(arrays[i], types[i], n * rows);
}

static void try(int number, kernel *volatile k, const type *types, int nested) {
	char *arrays[3];
	state = hash = number;
	for (int n = nested ? 4 : 0; n <= 130; n += n < 18 || n % 32 < 2 || n % 32 > 28 ? 1 : 3) {
		int rows = nested ? 1 + n % 3 : 1;
		for (int i = 0; i < 3; i++)
			arrays[i] = n & 1 ^ number & 1 ? PAGE(2 * i + 1) : PAGE(2 * i + 2) - n * rows * types[i].size;
		once(k, arrays, types, n, rows);
	}
	for (int moved = 1; moved < 3; moved++) {
		for (int distance = -42; distance <= 42 && !memcmp(&types[moved], types, sizeof *types); distance++) {
			for (int i = 0; i < 3; i++) arrays[i] = PAGE(2 * i + 1) + 512;
			arrays[moved] = arrays[0] + distance * types[0].size;
			once(k, arrays, types, 41, nested ? 3 : 1);
		}
	}
	((unsigned long *)PAGE(7))[number] = hash;
}
`

// guardedMemory returns eight pages, of which only the odd ones may be touched.
func guardedMemory(t *testing.T) []byte {
	memory, err := unix.Mmap(-1, 0, 8*pageSize, unix.PROT_NONE, unix.MAP_ANON|unix.MAP_PRIVATE)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { unix.Munmap(memory) })
	for page := 1; page < 8; page += 2 {
		if err := unix.Mprotect(memory[page*pageSize:][:pageSize], unix.PROT_READ|unix.PROT_WRITE); err != nil {
			t.Fatal(err)
		}
	}
	return memory
}

// randomProgram returns a program, and its kernels one by one.
func randomProgram(seed uint64, memory []byte) (text string, kernels []string) {
	random, calls := rand.New(rand.NewPCG(seed, 0)), ""
	for number := range kernelsPerProgram {
		k := newKernel(random)
		kernels = append(kernels, k.function(number))
		types := ""
		for _, t := range k.types {
			types += fmt.Sprintf("{sizeof(%s), %t, %d}, ", t.name, t.float, t.bits)
		}
		calls += fmt.Sprintf("try(%d, (kernel *)kernel%[1]d, (type[]){%s}, %t);\n", number, types, k.nested)
	}
	return fmt.Sprintf("#include <stdbool.h>\n#define BASE %p\n%s%sint main(void) {\n%s}\n",
		unsafe.SliceData(memory), driver, strings.Join(kernels, ""), calls), kernels
}

func load(t *testing.T, tiers tiering.Tiers, text string) *engine.Engine {
	e, err := engine.New(engine.Options{WholeProgram: true, Options: tiering.Options{Tiers: tiers, Verify: true}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { e.Close() })
	if _, _, err := e.Load(engine.Source{Name: "loops.c", Text: text}); err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return e
}

// results runs a program and returns the hash of what each kernel did.
func results(t *testing.T, e *engine.Engine, memory []byte) (hashes [kernelsPerProgram]uint64) {
	clear(memory[7*pageSize:])
	if _, err := e.Run(context.Background(), []string{"loops"}); err != nil {
		t.Error(err)
	}
	for i := range hashes {
		hashes[i] = binary.LittleEndian.Uint64(memory[7*pageSize+8*i:])
	}
	return hashes
}

func countVectorised(t *testing.T, e *engine.Engine) (n int) {
	trace := tiering.Trace{Optimised: func(f *ir.Func, report opt.Report) {
		if (report.Pass == "vectorize" || report.Pass == "slp") && report.Changed {
			n++
		}
	}}
	for _, sym := range e.Functions() {
		if !strings.HasPrefix(e.Image().Symbol(sym).Name, "kernel") {
			continue
		}
		if _, err := e.Explain(sym, 2, &trace); err != nil {
			t.Fatal(err)
		}
	}
	return n
}

func needVectors(t *testing.T) {
	if !cpu.Features().AVX2 {
		t.Skip("the processor has no AVX2")
	}
}

func TestRandomLoopsAgreeWithTier1(t *testing.T) {
	needVectors(t)
	for seed := range *seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			memory := guardedMemory(t)
			text, kernels := randomProgram(seed, memory)
			optimised := load(t, tiering.Tier2, text)
			want, got := results(t, load(t, tiering.Tier1, text), memory), results(t, optimised, memory)
			for i := range want {
				if got[i] != want[i] || want[i] == 0 {
					t.Fatalf("tier 2 gives %#x and tier 1 %#x for%s", got[i], want[i], kernels[i])
				}
			}
			n := countVectorised(t, optimised)
			t.Logf("%d of %d kernels were vectorised", n, len(kernels))
			if n < len(kernels)/5 {
				t.Error("that is too few")
			}
		})
	}
}
