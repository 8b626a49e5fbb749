//go:build linux && amd64

package libc_test

import (
	"errors"
	"os"
	"strconv"
	"strings"
	"testing"

	"minijit/internal/engine"
	"minijit/internal/engine/faults"
	"minijit/internal/engine/tiering"
	"minijit/runtime/libc"
)

// runMain compiles and runs the body of a main, under a memory limit of 4 MiB.
func runMain(t *testing.T, body string) (status int, err error) {
	t.Helper()
	text := "#include <errno.h>\n#include <stdlib.h>\n#include <string.h>\nint main(void) {" + body + "}"
	return runProgram(t, engine.Options{Library: libc.Config{MaxMemory: 4 << 20}}, text)
}

func runProgram(t *testing.T, options engine.Options, text string, args ...string) (status int, err error) {
	t.Helper()
	e, err := engine.New(options)
	if err != nil {
		t.Fatal(err)
	}
	defer e.Close()
	if _, _, err := e.Load(engine.Source{Name: "main.c", Text: text}); err != nil {
		t.Fatal(err)
	}
	return e.Run(t.Context(), append([]string{"main"}, args...))
}

func TestAllocatorAgainstAModel(t *testing.T) {
	const sequences = "500"
	model, err := os.ReadFile("testdata/malloc_model.c")
	if err != nil {
		t.Fatal(err)
	}
	for seed, tiers := range []tiering.Tiers{tiering.Auto, tiering.Tier1, tiering.Tier2} {
		var output strings.Builder
		options := engine.Options{Options: tiering.Options{Tiers: tiers}, Library: libc.Config{Stdout: &output}}
		options.Language.Preprocessor.FS = libc.Files{}
		if status, err := runProgram(t, options, string(model), strconv.Itoa(seed), sequences); status != 0 || err != nil {
			t.Errorf("seed %d: status %d, error %v: %s", seed, status, err, &output)
		}
	}
}

func TestAllocatorWithinALimit(t *testing.T) {
	for name, body := range map[string]string{
		"freed space serves every other size": `
			static void *blocks[100000];
			for (int size = 8; size < 3000000; size *= 3) {
				int count = 3000000 / (size + 24);
				for (int i = 0; i < count; i++)
					if (!(blocks[i] = malloc(size)))
						return 1;
				while (count--)
					free(blocks[count]);
			}`,
		"exhaustion gives NULL, late and not for ever": `
			void *volatile last, *block;
			long total = 0;
			for (; (block = malloc(1000)); total += 1000)
				last = block;
			free(last);
			last = malloc(1000);
			return errno != ENOMEM || total < 4000000 || total > 4 << 20 || !last;`,
		"a block grows in place": `
			char *text = malloc(1);
			for (int size = 2; size < 4000000; size += 100)
				if (!(text = realloc(text, size)))
					return 1;`,
	} {
		if status, err := runMain(t, body); status != 0 || err != nil {
			t.Errorf("%s: status %d, error %v", name, status, err)
		}
	}
}

func TestReallocRefusesASizeThatWraps(t *testing.T) {
	const text = `#include <stdlib.h>
		int main(void) {
			for (int i = 0; i < 4; i++) {
				void *volatile block = malloc(40 << 20);
				block = realloc(block, 1);
				for (volatile size_t size = -1; size > -5000UL; size -= 100)
					if (realloc(block, size))
						return 1;
			}
		}`
	if status, err := runProgram(t, engine.Options{}, text); status != 0 || err != nil {
		t.Errorf("status %d, error %v", status, err)
	}
}

func TestAllocatorGoesRoundObstacles(t *testing.T) {
	const headers = "#include <stdlib.h>\n#include <string.h>\n#include <sys/mman.h>\n"
	for name, body := range map[string]string{
		"another mapping is in the heap's way": `
			char *first = malloc(1), *beyond = (char *)(((size_t)first | ((2 << 20) - 1)) + 1);
			if (mmap(beyond, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) != beyond)
				return 1;
			for (int i = 0; i < 100; i++) {
				char *volatile block = calloc(10000, 1);
				if (!block || block[9999]++ || !(block = realloc(block, 20000)) || block[9999] != 1)
					return 2;
			}`,
		"a huge block is in several parts": `
			char *volatile block = malloc(40 << 20);
			block[7] = block[(40 << 20) - 1] = 7;
			if (mprotect((void *)((size_t)block + (9 << 20) & -4096), 4096, PROT_READ))
				return 1;
			block = realloc(block, 90 << 20);
			return !block || block[7] != 7 || block[(40 << 20) - 1] != 7;`,
	} {
		if status, err := runProgram(t, engine.Options{}, headers+"int main(void) {"+body+"}"); status != 0 || err != nil {
			t.Errorf("%s: status %d, error %v", name, status, err)
		}
	}
}

// The programs measure the resident memory of the whole process, so the test is not parallel.
func TestUnusedMemoryIsNotResident(t *testing.T) {
	if modes, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled"); strings.Contains(string(modes), "[always]") {
		t.Skip("the kernel gives huge pages unasked")
	}
	const prelude = `#include <stdio.h>
		#include <stdlib.h>
		#include <string.h>
		#include <sys/mman.h>
		#include <unistd.h>
		enum { MIB = 1 << 20 };
		void *volatile kept;
		static long resident(void) {
			long pages = 0;
			FILE *f = fopen("/proc/self/statm", "r");
			if (fscanf(f, "%*d %ld", &pages) != 1) abort();
			fclose(f);
			return pages * 4096;
		}
	`
	for name, body := range map[string]string{
		"freed blocks are each too small for the next": `
			for (int i = 0; i < 30; i++) {
				char *block = kept = malloc(6 * MIB + i * MIB / 2);
				memset(block, 1, 6 * MIB);
				char *neighbour = kept = calloc(MIB, 1);
				if (neighbour[0] || neighbour[MIB - 1] || block[0] != 1 || block[6 * MIB - 1] != 1) return 2;
				free(block);
			}`,
		"the break moves back": `sbrk(150 * MIB); sbrk(-150 * MIB);`,
		"pages are given back, and then a few are used": `
			char *block = kept = aligned_alloc(4096, 150 * MIB);
			for (int at = 0; at < 150 * MIB; at += 10 * MIB) {
				memset(block + at, 1, 10 * MIB);
				usleep(3000);
				madvise(block + at, 10 * MIB, MADV_DONTNEED);
			}
			for (int at = 0; at < 150 * MIB; at += MIB)
				block[at] = 1;`,
	} {
		text := prelude + "int main(void) { long before = resident();" + body + "return resident() - before > 60 * MIB; }"
		if status, err := runProgram(t, engine.Options{}, text); status != 0 || err != nil {
			t.Errorf("%s: status %d, error %v", name, status, err)
		}
	}
}

func TestAllocatorReportsMisuse(t *testing.T) {
	const blocks = "char *volatile small = malloc(8), *volatile next = malloc(8), *volatile large = calloc(5000, 1);"
	for body, cause := range map[string]string{
		"free(small); free(next); free(small);":                      "double free",
		"free(large); free(large);":                                  "double free",
		"free(small); small = realloc(small, 99);":                   "double free",
		"free(large + 16);":                                          "invalid free",
		"small = (char *)&large; free(small);":                       "did not come from malloc",
		"free(small); memset(next, 1, 32); small = malloc(9 << 20);": "heap corruption",
	} {
		_, err := runMain(t, blocks+body)
		if fault, ok := errors.AsType[*faults.Fault](err); !ok || !strings.Contains(fault.Cause, cause) {
			t.Errorf("%s: got %v, want %q", body, err, cause)
		}
	}
}
