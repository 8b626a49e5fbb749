//go:build linux && amd64

package system_test

import (
	"context"
	"errors"
	"runtime"
	"sync"
	"testing"
	"time"

	"minijit/internal/system/systemtest"
)

// checkCancel cancels the C function loop(how) a few times. Each time, probe(how) must then
// return 1, on the same thread and on another. A lock that was left held makes it time out.
func checkCancel(t *testing.T, loop, probe function, how int32) {
	t.Helper()
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	check := func() {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
		defer cancel()
		if got, err := probe(ctx, how); got != 1 || err != nil {
			t.Errorf("after loop %d: probe = %d, %v", how, got, err)
		}
	}
	for round := 0; round < 3 && !t.Failed(); round++ {
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
		if _, err := loop(ctx, how); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("loop %d gave %v", how, err)
		}
		cancel()
		var other sync.WaitGroup
		other.Go(check)
		other.Wait()
		check()
	}
}

func TestSystemCancelLeavesGlibcUnlocked(t *testing.T) {
	p := load(t, `
		#include <setjmp.h>
		#include <stdio.h>
		#include <string.h>
		#include <time.h>
		void *volatile sink;
		static FILE *null, *zero, *silent;
		static int ends[2];
		static char text[1 << 20];
		static int compare(const void *a, const void *b) { return *(char *)a - *(char *)b; }
		__attribute__((constructor)) static void start(void) {
			null = fopen("/dev/null", "w"), zero = fopen("/dev/zero", "r");
			pipe(ends), silent = fdopen(ends[0], "r");
			memset(text, 'x', sizeof text - 1);
			free(sink = malloc(30 << 20)); // from here on, large blocks come from the arena
		}
		static void grow(void) {
			char *a = 0, *b = 0;
			for (size_t n = 1 << 20; n < 8 << 20; n += n / 2) a = realloc(a, n), b = realloc(b, n);
			free(a), free(b);
		}
		int loop(int how) {
			for (time_t now = 0;; now += 99999)
				switch (how) {
				case 0: grow(); break;
				case 1: free(sink = strdup(text)); break;
				case 2: free(sink = aligned_alloc(4096, 50000)); break;
				case 3: qsort(text, 3000, 1, compare); break;
				case 4: fprintf(null, "%.2000f", 1e300); break;
				case 5: localtime(&now); break;
				case 6: random(); break;
				case 7: fscanf(silent, "%*s"); break;  // waits in the kernel
				case 8: fscanf(zero, "%*[^x]"); break; // never returns
				case 9: flockfile(null); break;
				}
		}
		int probe(int how) {
			jmp_buf back;
			char *line = 0;
			size_t size;
			if (!setjmp(back)) longjmp(back, 1); // which visits glibc's list of cleanups
			free(sink = malloc(5000));
			write(ends[1], "line\n", 5);
			int length = getline(&line, &size, silent);
			free(line);
			return length == 5 && localtime(&(time_t){0}) && random() >= 0 && getc(zero) == 0 && fputc('x', null) == 'x';
		}`)
	loop, probe := bind(t, p, "loop"), bind(t, p, "probe")
	expect(t, probe, 0, 1)
	for how := range int32(10) {
		checkCancel(t, loop, probe, how)
	}
}

func TestSystemCancelStopsALibrary(t *testing.T) {
	dir := t.TempDir()
	systemtest.SharedObject(t, dir, "busy", headers+`
		#include <string.h>
		static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
		int woke;
		void work(int how) {
			switch (how) {
			case 0:
				pthread_mutex_lock(&mutex);
				for (volatile int i = 0; i < 100000; i++);
				pthread_mutex_unlock(&mutex);
				return;
			case 1: for (;;);
			case 2: for (;;) free(realloc(calloc(1, 60000), 120000));
			case 3: sleep(1000); woke = 1; return;
			case 4: pause(); woke = 1; return;
			case 5: {
				pthread_mutex_t twice = PTHREAD_MUTEX_INITIALIZER;
				for (;;) pthread_mutex_lock(&twice);
			}
			}
		}
		int is_sound(void) {
			free(malloc(5000));
			return !woke && pthread_mutex_trylock(&mutex) == 0 && pthread_mutex_unlock(&mutex) == 0;
		}`)
	p := load(t, `
		void work(int); int is_sound(void);
		int loop(int how) { for (;;) work(how); }
		int probe(int how) { return is_sound(); }`, "-L"+dir, "-lbusy")
	loop, probe := bind(t, p, "loop"), bind(t, p, "probe")
	for how := range int32(6) {
		checkCancel(t, loop, probe, how)
	}
}

// A sleep that cancellation cuts short must not pass for one that has ended.
func TestSystemCancelEndsASleepWhereverItIsCalled(t *testing.T) {
	p := load(t, `
		#include <ucontext.h>
		unsigned (*volatile doze)(unsigned) = sleep;
		int in_tail_call(int seconds) { return doze(seconds); }
		int in_coroutine(int seconds) {
			static char stack[1 << 16];
			static ucontext_t here, there;
			getcontext(&there);
			there.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack}, there.uc_link = &here;
			makecontext(&there, (void (*)(void))in_tail_call, 1, seconds);
			return swapcontext(&here, &there);
		}`, "--tier=2")
	for _, name := range []string{"in_tail_call", "in_coroutine"} {
		f := bind(t, p, name)
		expect(t, f, 0, 0)
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		if _, err := f(ctx, 1000); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s gave %v", name, err)
		}
		cancel()
	}
}

func TestSystemFaultReleasesStreams(t *testing.T) {
	show := bind(t, load(t, `
		#include <stdio.h>
		int show(int bad) {
			static FILE *null;
			if (!null) null = fopen("/dev/null", "w");
			if (ftrylockfile(null)) return -1;
			funlockfile(null);
			return fprintf(null, "<%s>", bad ? (char *)8 : "ok");
		}`), "show")
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if _, err := show(t.Context(), 1); err == nil {
		t.Error("a bad string gave no error")
	}
	var other sync.WaitGroup
	other.Go(func() { expect(t, show, 0, 4) })
	other.Wait()
}
