//go:build linux && amd64

package system_test

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"testing"
	"time"

	"minijit/internal/system/systemtest"
	"minijit/jit"
)

// inOwnProcess reports whether the test is running alone. If not, it has been run that way.
func inOwnProcess(t *testing.T) bool {
	t.Helper()
	const variable = "MINIJIT_TEST_ALONE"
	if os.Getenv(variable) != "" {
		return true
	}
	systemtest.Need(t, "gcc", "libc6-dev")
	cmd := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$", "-test.timeout=1m")
	cmd.Env = append(os.Environ(), variable+"=1")
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
	return false
}

// handlerLibrary sets a handler in each way that there is, and reports whether the
// kernel ran it on the alternate stack. One that ran on a goroutine's would overwrite it.
const handlerLibrary = `
#define _GNU_SOURCE
#include <dlfcn.h>
#include <signal.h>
void (*bsd_signal(int, void (*)(int)))(int);
static volatile int safe;
static int safe_at_start;
static void note(int signal) {
	stack_t stack;
	sigaltstack(0, &stack);
	safe = stack.ss_flags == SS_ONSTACK;
}
int try_handler(int how) {
	void (*(*found)(int, void (*)(int)))(int) = dlsym(RTLD_DEFAULT, "signal");
	switch (how) {
	case 0: return safe_at_start;
	case 1: signal(SIGUSR2, note); break;
	case 2: sigaction(SIGUSR2, &(struct sigaction){.sa_handler = note}, 0); break;
	case 3: sysv_signal(SIGUSR2, note); break;
	case 4: bsd_signal(SIGUSR2, note); break;
	case 5: sigset(SIGUSR2, note); break;
	case 6: found(SIGUSR2, note); break;
	case 7: siginterrupt(SIGUSR2, 1), signal(SIGUSR2, note); break;
	case 8: sigaltstack(&(stack_t){.ss_flags = SS_DISABLE}, 0), signal(SIGUSR2, note); break;
	}
	safe = 0;
	raise(SIGUSR2);
	signal(SIGUSR2, SIG_DFL);
	raise(SIGUSR2); // the host's handler is back, and ignores it
	return safe;
}
__attribute__((constructor)) static void start(void) { safe_at_start = try_handler(1); }
`

const waysToSetAHandler = 9

func TestSystemLibraryHandlersStayOffGoStacks(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	dir := t.TempDir()
	systemtest.SharedObject(t, dir, "handlers", handlerLibrary)
	p := load(t, "int try_handler(int); int try(int how) { return try_handler(how); }", "-L"+dir, "-lhandlers")
	for how := range int32(waysToSetAHandler) {
		expect(t, bind(t, p, "try"), how, 1)
	}
}

func TestSystemOpenedLibraryHandlersStayOffGoStacks(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	dir := t.TempDir()
	systemtest.SharedObject(t, dir, "handlers", handlerLibrary)
	for how := range int32(waysToSetAHandler) {
		p := load(t, strings.ReplaceAll(`#include <dlfcn.h>
			int try(int how) {
				int (*try_handler)(int) = dlsym(dlopen("DIR/libhandlers.so", RTLD_NOW), "try_handler");
				return try_handler(how);
			}`, "DIR", dir))
		expect(t, bind(t, p, "try"), how, 1)
		p.Close() // the functions of the first go on serving
	}
}

func TestSystemHostKeepsTheHandlersThatGoNeeds(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	dir := t.TempDir()
	systemtest.SharedObject(t, dir, "catcher", `#include <setjmp.h>
		#include <signal.h>
		static sigjmp_buf back;
		static volatile int expected;
		static void on_crash(int number) {
			if (expected) siglongjmp(back, 1);
			signal(number, SIG_DFL);
			raise(number);
		}
		static void on_urgent(int number) {}
		int is_readable(volatile char *p) {
			if (sigsetjmp(back, 1)) return expected = 0;
			expected = 1, *p, expected = 0;
			return 1;
		}
		__attribute__((constructor)) static void start(void) {
			signal(SIGSEGV, on_crash), signal(SIGURG, on_urgent);
			is_readable(0);
		}`)
	p := load(t, `int is_readable(long);
		int act(int how) {
			while (how == 2);
			return how ? *(int *)(long)how : is_readable(0);
		}`, "-L"+dir, "-lcatcher")
	act := bind(t, p, "act")
	expect(t, act, 0, 0)
	if !nilPanics() {
		t.Error("the host's own nil pointer did not panic")
	}
	expect(t, act, 0, 0)
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
	defer cancel()
	if _, err := act(ctx, 2); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("an endless loop gave %v", err)
	}
	if _, err := act(t.Context(), 1); !errors.As(err, new(*jit.Fault)) {
		t.Errorf("a signal that was raised again gave %v", err)
	}
}

func TestSystemGuestCannotBlockFaultsOrCancellation(t *testing.T) {
	if !inOwnProcess(t) {
		return
	}
	dir := t.TempDir()
	systemtest.SharedObject(t, dir, "blocker", `#include <signal.h>
		void block(sigset_t *set) { pthread_sigmask(SIG_BLOCK, set, 0); }`)
	p := load(t, `#include <signal.h>
		void block(sigset_t *);
		static sigset_t all;
		static volatile int faults;
		static void go_on(int number) {
			while (!faults);
			*(volatile int *)0;
		}
		int act(int how) {
			sigprocmask(SIG_SETMASK, 0, &all);
			if (sigismember(&all, SIGUSR2)) return 1; // the last call has left it blocked
			sigfillset(&all);
			faults = how % 2;
			switch (how / 2) {
			case 0: sigprocmask(SIG_SETMASK, &all, 0); break;
			case 1: block(&all); break;
			case 2: sigaction(SIGUSR2, &(struct sigaction){.sa_handler = go_on, .sa_mask = all}, 0); raise(SIGUSR2); break;
			case 3: while (!faults) sigsuspend(&all);
			}
			go_on(0);
		}`, "-L"+dir, "-lblocker")
	act := bind(t, p, "act")
	for how := int32(0); how < 8; how += 2 {
		if _, err := act(t.Context(), how+1); !errors.As(err, new(*jit.Fault)) {
			t.Errorf("a fault after way %d gave %v", how/2, err)
		}
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		if _, err := act(ctx, how); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("an endless loop after way %d gave %v", how/2, err)
		}
		cancel()
	}
}

func nilPanics() (panicked bool) {
	defer func() { _, panicked = recover().(runtime.Error) }()
	var nowhere *bool
	return *nowhere
}
