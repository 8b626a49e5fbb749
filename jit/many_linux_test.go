package jit_test

import (
	"bytes"
	"context"
	"io"
	"os"
	"runtime"
	"slices"
	"syscall"
	"testing"
	"time"

	"minijit/jit"
)

func TestACrowdOfPrograms(t *testing.T) {
	const source = `void *malloc(unsigned long);
		int nested(int), counter;
		static int deep(int n) { volatile char frame[500] = {1}; return deep(n + 1) + frame[0]; }
		int count(int n) {
			int *volatile cell = malloc(sizeof *cell);
			*cell = ++counter;
			return n < 0 ? deep(0) : n ? nested(n - 1) : *cell;
		}`
	type counter = func(int32) (int32, error)
	add := func() (*jit.Program, counter) {
		p := open(t, jit.Config{}, source)
		var count counter
		succeed(t, p.Define("nested", func(n int32) (int32, error) { return count(n) }))
		count = bind[counter](t, p, "count")
		expect(t, int32(3))(count(2))
		return p, count
	}
	for range 300 { // the first few hundred have mappings of their own
		open(t, jit.Config{}, "")
	}
	const n = 300
	before := usage(t)
	programs, counters := make([]*jit.Program, n), make([]counter, n)
	for i := range n {
		programs[i], counters[i] = add()
	}
	// With these shares, the most programs that New allows fit Linux's limits.
	for resource, most := range map[string]int{"mappings": 2 * n, "virtual MiB": 1000 * n} {
		if taken := usage(t)[resource] - before[resource]; taken > most {
			t.Errorf("%s: %d programs took %d", resource, n, taken)
		}
	}
	for i := 0; i < n; i += 3 { // a successor finds its memory blank, and its neighbours keep theirs
		succeed(t, programs[i].Close())
		programs[i], counters[i] = add()
	}
	failWith(t, errorOf(counters[1](-1)), "stack overflow")
	for _, count := range counters[2:] {
		expect(t, int32(4))(count(0))
	}
}

// A holder leads back to its program in every way that a host can.
type holder struct {
	bytes.Buffer
	program *jit.Program
}

const holdings = `#include <fcntl.h>
	#include <stdlib.h>
	#include <string.h>
	int visit(void), global;
	void *places[5];
	int hold(const char *path) {
		void *held[] = {hold, &global, malloc(1), malloc(40 << 20), &path};
		memcpy(places, held, sizeof held);
		return open(path, O_WRONLY) < 0 ? -1 : visit() + ++global;
	}`

// dropProgram returns a function of a program, and nothing else that keeps it alive.
func dropProgram(t *testing.T, visit func(*holder)) func(context.Context, string) (int32, error) {
	h := new(holder)
	p, err := jit.New(jit.Config{Stdout: h})
	succeed(t, err)
	h.program = p
	succeed(t, p.Define("visit", func() int32 { visit(h); return 0 }))
	succeed(t, p.Load("hold.c", holdings))
	return bind[func(context.Context, string) (int32, error)](t, p, "hold")
}

func isMapped(addr jit.Pointer) bool {
	_, _, errno := syscall.Syscall(syscall.SYS_MSYNC, uintptr(addr)&^4095, 1, syscall.MS_ASYNC)
	return errno == 0
}

func TestADroppedProgramIsFreed(t *testing.T) {
	fifo := t.TempDir() + "/fifo"
	succeed(t, syscall.Mkfifo(fifo, 0o600))
	reader, err := os.OpenFile(fifo, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	succeed(t, err)
	defer reader.Close()

	var places [5]jit.Pointer
	collect := func() {
		runtime.GC()
		time.Sleep(time.Millisecond) // for the cleanups
	}
	hold := dropProgram(t, func(h *holder) {
		places, err = jit.Get[[5]jit.Pointer](h.program, "places")
		succeed(t, err)
		collect()
	})
	for want := range int32(3) {
		collect()
		expect(t, want+1)(hold(t.Context(), fifo)) // the context outlives the program
	}

	for range 1000 {
		collect()
		if !slices.ContainsFunc(places[:], isMapped) {
			succeed(t, reader.SetReadDeadline(time.Now().Add(time.Minute)))
			equal(t, errorOf(reader.Read(make([]byte, 1))), io.EOF) // once every writer is closed
			return
		}
	}
	t.Errorf("some of %#x are still mapped", places)
}
