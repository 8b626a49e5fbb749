package jit_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"runtime/pprof"
	"sync"
	"syscall"
	"testing"
	"time"

	"minijit/jit"
)

// rounds is how often each test repeats what must leave no trace.
func rounds() int {
	if testing.Short() {
		return 1000
	}
	return 10_000
}

const workload = `#include <assert.h>
	#include <stdio.h>
	#include <stdlib.h>
	#include <string.h>
	void started(void);
	static int deep(int n) { volatile char frame[500] = {1}; return deep(n + 1) + frame[0]; }
	int fail(int how, int zero) {
		char *null = (char *)(long)zero, local[8];
		switch (how) {
		case 0: return *null;
		case 1: return 1 / zero;
		case 2: return deep(0);
		case 3: abort();
		case 4: assert(zero);
		case 5: return strlen(null);
		case 6: return printf("%s", null + 1);
		case 7: free(local);
		}
		return ((int (*)(void))null)();
	}
	void churn(void) {
		started();
		for (unsigned n = 0;; n++) {
			void *volatile p = malloc(n % 3000);
			for (volatile int i = 0; i < 30; i++);
			free(p);
		}
	}
	long sum(int n) {
		long total = 0, *values = malloc(n * sizeof *values);
		for (int i = 0; i < n; i++) values[i] = i + 1;
		for (int i = 0; i < n; i++) total += values[i];
		free(values);
		return total;
	}`

// A worker is a program with the workload.
type worker struct {
	fail    func(how, zero int32) (int32, error)
	churn   func(context.Context) error
	sum     func(int32) (int64, error)
	started func()
}

func newWorker(t *testing.T) *worker {
	p := open(t, jit.Config{Flags: []string{"--stack=64K"}}, workload)
	w := new(worker)
	succeed(t, p.Define("started", func() { w.started() }))
	w.fail = bind[func(how, zero int32) (int32, error)](t, p, "fail")
	w.churn = bind[func(context.Context) error](t, p, "churn")
	w.sum = bind[func(int32) (int64, error)](t, p, "sum")
	return w
}

func (w *worker) fault(t *testing.T, round int) {
	causes := [...]string{"null pointer", "division by zero", "stack overflow", "abort", "assertion", "null pointer", "null pointer", "invalid free", "null function"}
	how := round % len(causes)
	failWith(t, errorOf(w.fail(int32(how), 0)), causes[how])
}

// cancel starts an endless call, runs meanwhile on another goroutine, and cancels the call.
func (w *worker) cancel(t *testing.T, meanwhile func()) {
	ctx, cancel := context.WithCancel(t.Context())
	w.started = func() { go func() { meanwhile(); cancel() }() }
	equal(t, w.churn(ctx), context.Canceled)
}

func TestManyFaults(t *testing.T) {
	w := newWorker(t)
	for round := 0; round < rounds() && !t.Failed(); round++ {
		w.fault(t, round)
		expect(t, int64(5050))(w.sum(100))
	}
}

func TestManyCancellations(t *testing.T) {
	w := newWorker(t)
	for round := 0; round < rounds() && !t.Failed(); round++ {
		w.cancel(t, func() {})
		expect(t, int64(5050))(w.sum(100))
	}
}

// usage returns how much the process holds of each resource.
func usage(t *testing.T) map[string]int {
	debug.FreeOSMemory()
	read := func(name string) []byte {
		text, err := os.ReadFile("/proc/self/" + name)
		succeed(t, err)
		return text
	}
	entries := func(name string) int {
		list, err := os.ReadDir("/proc/self/" + name)
		succeed(t, err)
		return len(list)
	}
	var virtualPages, residentPages int
	succeed(t, errorOf(fmt.Sscan(string(read("statm")), &virtualPages, &residentPages)))
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return map[string]int{
		"virtual MiB": virtualPages >> 8, "resident MiB": residentPages >> 8, "Go heap KiB": int(stats.HeapAlloc >> 10),
		"mappings": bytes.Count(read("maps"), []byte("\n")), "descriptors": entries("fd"),
		"threads": entries("task"), "goroutines": runtime.NumGoroutine(),
	}
}

func TestCloseFreesEverything(t *testing.T) {
	const light = "int f(const char *s) { return *s; }"
	const heavy = `void *malloc(unsigned long), *fopen(const char *, const char *);
		int f(const char *s) {
			*(char *)malloc(100) = *(char *)malloc(40 << 20) = !fopen("/dev/null", "r");
			for (volatile int i = 0; i < 40000; i++); /* starts the background compiler */
			return *s;
		}`
	cycle := func(n int) {
		for round := range n {
			source := light
			if round%50 == 0 {
				source = heavy
			}
			p, err := jit.New(jit.Config{})
			succeed(t, err)
			succeed(t, p.Load("f.c", source))
			expect(t, 'a')(bind[func(context.Context, string) (int32, error)](t, p, "f")(t.Context(), "a"))
			succeed(t, p.Close())
		}
	}
	open(t, jit.Config{}, "")
	cycle(rounds() / 20)
	before := usage(t)
	cycle(rounds())
	// The goroutine that tends huge pages ends only when it next wakes.
	for tries := 0; runtime.NumGoroutine() > before["goroutines"] && tries < 1000; tries++ {
		time.Sleep(10 * time.Millisecond)
	}
	after := usage(t)
	// The Go runtime may add a little for itself. A leak in each heavy round would exceed that.
	slack := map[string]int{"virtual MiB": 700, "resident MiB": 24, "Go heap KiB": 128, "mappings": 40, "threads": 8}
	for resource, n := range after {
		if n > before[resource]+slack[resource] {
			t.Errorf("%s: from %d to %d", resource, before[resource], n)
		}
	}
}

func TestHostGoesOnBesideC(t *testing.T) {
	if pprof.StartCPUProfile(io.Discard) == nil { // or else go test is profiling already
		defer pprof.StopCPUProfile()
	}
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGUSR1)
	defer signal.Stop(signals)

	busy, finish := context.WithCancel(t.Context())
	var host, workers sync.WaitGroup
	host.Go(func() {
		for ok := true; ok; ok = busy.Err() == nil {
			runtime.GC()
			equal(t, nilPanics(), true)
			expect(t, 0)(0, syscall.Kill(os.Getpid(), syscall.SIGUSR1))
			<-signals
		}
	})
	for range 16 {
		w := newWorker(t)
		workers.Go(func() {
			for round := range 27 {
				expect(t, int64(5_000_050_000))(w.sum(100_000))
				w.fault(t, round)
			}
			w.cancel(t, runtime.Gosched)
		})
	}
	workers.Wait()
	finish()
	host.Wait()
}

func nilPanics() (panicked bool) {
	defer func() { _, panicked = recover().(runtime.Error) }()
	var nowhere *bool
	return *nowhere
}

func TestEndlessCNeverStallsTheCollector(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	newWorker(t).cancel(t, func() {
		for range 20 {
			runtime.GC()
		}
	})
}
