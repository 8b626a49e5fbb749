//go:build linux && amd64

package system_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"minijit/internal/system/systemtest"
	"minijit/jit"
	_ "minijit/jit/system"
)

func Example() {
	p, err := jit.New(jit.Config{Flags: []string{"--libc=system"}})
	if err != nil {
		panic(err)
	}
	defer p.Close()
	err = p.Load("match.c", `
		int fnmatch(const char *pattern, const char *name, int flags);
		_Bool is_source(const char *name) { return fnmatch("*.[ch]", name, 0) == 0; }`)
	if err != nil {
		panic(err)
	}
	isSource, err := jit.Bind[func(string) (bool, error)](p, "is_source")
	if err != nil {
		panic(err)
	}
	fmt.Println(isSource("main.c"))
	// Output: true <nil>
}

const headers = `
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
static int in_thread(void *run(void *), long argument) {
	pthread_t thread;
	void *result;
	pthread_create(&thread, 0, run, (void *)argument);
	pthread_join(thread, &result);
	return (long)result;
}
`

func load(t *testing.T, source string, flags ...string) *jit.Program {
	t.Helper()
	systemtest.Need(t, "libc6-dev")
	p, err := jit.New(jit.Config{Flags: append(flags, "--libc=system", "--verify")})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { p.Close() })
	if err := p.Load("test.c", headers+source); err != nil {
		t.Fatal(err)
	}
	return p
}

type function = func(context.Context, int32) (int32, error)

func bind(t *testing.T, p *jit.Program, name string) function {
	t.Helper()
	f, err := jit.Bind[function](p, name)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func expect(t *testing.T, f function, argument, want int32) {
	t.Helper()
	if got, err := f(t.Context(), argument); got != want || err != nil {
		t.Errorf("f(%d) = %d, %v; want %d", argument, got, err, want)
	}
}

func TestSystemHostSurvives(t *testing.T) {
	p := load(t, `
		int in_go(void);
		static void *act(void *how) {
			switch ((long)how) {
			case 1: return *(void **)how;
			case 2: exit(7);
			case 3: for (;;) free(malloc(5000));
			case 4: return (void *)(long)in_go();
			}
			return (void *)42;
		}
		int here(int how) { return (long)act((void *)(long)how); }
		int there(int how) { return in_thread(act, how); }`)
	if err := p.Define("in_go", func() int32 { return 9 }); err != nil {
		t.Fatal(err)
	}
	here, there := bind(t, p, "here"), bind(t, p, "there")
	for _, f := range []function{here, there} {
		_, err := f(t.Context(), 1)
		if fault, ok := errors.AsType[*jit.Fault](err); !ok || fault.Backtrace[0].Function != "act" {
			t.Errorf("a bad pointer gave %v", err)
		}
		_, err = f(t.Context(), 2)
		if exit, ok := errors.AsType[*jit.Exit](err); !ok || exit.Status != 7 {
			t.Errorf("exit gave %v", err)
		}
		expect(t, f, 0, 42)
	}
	for range 20 { // none may leave malloc locked
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Millisecond)
		if _, err := here(ctx, 3); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("an endless loop gave %v", err)
		}
		cancel()
	}
	expect(t, here, 4, 9)
	if _, err := there(t.Context(), 4); err == nil || !strings.Contains(err.Error(), "written in Go") {
		t.Errorf("a call of Go from a thread gave %v", err)
	}
	if !nilPanics() {
		t.Error("the host's own nil pointer did not panic")
	}
}

func TestSystemStateFollowsTheProgram(t *testing.T) {
	count := bind(t, load(t, `_Thread_local int calls; int count(int n) { return (calls += n) + ++errno; }`), "count")
	for i := range int32(10) {
		var thread sync.WaitGroup
		thread.Go(func() {
			runtime.LockOSThread() // which ends with the goroutine
			expect(t, count, 10, 11*(i+1))
		})
		thread.Wait()
	}
}

func TestSystemSignalsAndFork(t *testing.T) {
	p := load(t, `
		static volatile sig_atomic_t seen;
		static void note(int signal) { seen = signal; }
		int catch(int number) {
			signal(number, note);
			kill(getpid(), number);
			while (!seen) usleep(100);
			signal(number, SIG_IGN);
			return seen;
		}
		static int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
		int in_child(int n) {
			int status;
			if (fork() == 0) {
				if (n == 0) return 1; // to Go, which the child does not have
				exit(fib(n));
			}
			wait(&status);
			return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
		}`)
	expect(t, bind(t, p, "catch"), 10, 10)
	expect(t, bind(t, p, "in_child"), 12, 144)
	expect(t, bind(t, p, "in_child"), 0, 0)
}

func TestSystemRunCallsExitHandlers(t *testing.T) {
	p := load(t, `
		int ended;
		static void end(void) { ended++; }
		int main(int argc, char **argv) { atexit(end); return argc; }
		int endings(int unused) { return ended; }`)
	for range 2 {
		if status, err := p.Run(t.Context(), "a", "b"); status != 2 || err != nil {
			t.Fatalf("Run = %d, %v", status, err)
		}
	}
	expect(t, bind(t, p, "endings"), 0, 2)
}

func TestSystemPthreadExitEndsOnlyTheProgram(t *testing.T) {
	p := load(t, `
		static int order;
		static void note(void *digit) { order = 10 * order + (long)digit; }
		static void end(void) { note((void *)5); }
		static void *outlive(void *unused) {
			while (__atomic_load_n(&order, __ATOMIC_SEQ_CST) != 123) usleep(100);
			pthread_cleanup_push(note, (void *)4);
			pthread_exit(0);
			pthread_cleanup_pop(0);
		}
		int main(void) {
			pthread_t other;
			pthread_key_t key;
			order = 0;
			atexit(end);
			pthread_key_create(&key, note);
			pthread_setspecific(key, (void *)3);
			pthread_create(&other, 0, outlive, 0);
			pthread_cleanup_push(note, (void *)2);
			pthread_cleanup_push(note, (void *)9);
			pthread_cleanup_pop(0);
			pthread_cleanup_push(note, (void *)1);
			pthread_exit(0);
			pthread_cleanup_pop(0);
			pthread_cleanup_pop(0);
		}
		int events(int unused) { return order; }`)
	for range 2 {
		if status, err := p.Run(t.Context()); status != 0 || err != nil {
			t.Fatalf("Run = %d, %v", status, err)
		}
		expect(t, bind(t, p, "events"), 0, 12345)
	}
}

func TestSystemRefusesWhatCannotHold(t *testing.T) {
	for _, config := range []jit.Config{{MaxMemory: 1 << 20}, {Stdout: new(bytes.Buffer)}, {Stdin: os.Stderr}, {Env: []string{"A=1"}}} {
		config.Flags = []string{"--libc=system"}
		if _, err := jit.New(config); err == nil || !strings.Contains(err.Error(), "system's C library") {
			t.Errorf("New(%+v) gave %v", config, err)
		}
	}
}
