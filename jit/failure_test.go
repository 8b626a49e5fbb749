package jit_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"runtime"
	"sync"
	"syscall"
	"testing"
	"time"

	"minijit/jit"
)

func TestFaultHasACauseAndABacktrace(t *testing.T) {
	inEveryTier(t, func(t *testing.T, config jit.Config) {
		var stdout bytes.Buffer
		config.Stdout = &stdout
		p := open(t, config, `#include <stdio.h>
			static int show(const char *text) { return printf("%s", text); }
			int down(int n, const char *text) { return n ? down(n - 1, text) - n : show(text); }
			int start(long text) { printf("before"); return down(100, (char *)text); }`)
		err := errorOf(bind[func(int) (int32, error)](t, p, "start")(8))
		equal(t, as[*jit.Fault](t, err), &jit.Fault{
			Signal: syscall.SIGSEGV,
			Cause:  "null pointer dereference (address 0x8)",
			Backtrace: jit.Backtrace{
				{Function: "printf"},
				{Function: "show", File: "test.c", Line: 2},
				{Function: "down", File: "test.c", Line: 3, Omitted: 100},
				{Function: "start", File: "test.c", Line: 4},
			},
		})
		equal(t, err.Error(), "test.c:2: null pointer dereference (address 0x8)")
		equal(t, stdout.String(), "before")
	})
}

func TestExitEndsOnlyTheCall(t *testing.T) {
	p := open(t, jit.Config{}, `#include <stdlib.h>
		void via_go(void);
		void quit(void) { exit(3); }
		int main(void) { via_go(); return 0; }`)
	var quit func() error
	succeed(t, p.Define("via_go", func() error { return quit() }))
	quit = bind[func() error](t, p, "quit")
	equal(t, as[*jit.Exit](t, quit()).Status, 3)
	expect(t, 3)(p.Run(t.Context()))
}

func TestPanicInAGoFunction(t *testing.T) {
	p := open(t, jit.Config{}, `int number(int *), text(const char *);
		int f(int which) { return which ? number(0) : text("a"); }`)
	succeed(t, p.Define("number", func(jit.Pointer) int32 { var nowhere *int32; return *nowhere }))
	succeed(t, p.Define("text", func(string) int32 { panic(io.EOF) }))
	f := bind[func(int32) (int32, error)](t, p, "f")
	as[runtime.Error](t, as[*jit.Panic](t, errorOf(f(1))))
	caught := as[*jit.Panic](t, errorOf(f(0)))
	equal(t, caught.Backtrace.String(), "  text\n  f at test.c:2\n")
	if !errors.Is(caught, io.EOF) || !bytes.Contains(caught.Stack, []byte(t.Name())) {
		t.Errorf("%v, with the stack\n%s", caught, caught.Stack)
	}
}

func TestGoexitInAGoFunctionReleasesTheProgram(t *testing.T) {
	p := open(t, jit.Config{}, "void leave(void); int f(int n) { if (!n) leave(); return n; }")
	succeed(t, p.Define("leave", runtime.Goexit))
	f := bind[func(int32) (int32, error)](t, p, "f")
	var group sync.WaitGroup
	group.Go(func() { t.Error(f(0)) })
	group.Wait()
	expect(t, int32(1))(f(1))
}

func TestGoAndCCallEachOther(t *testing.T) {
	inEveryTier(t, func(t *testing.T, config jit.Config) {
		p := open(t, config, "long back(long); long down(long n) { return n ? n + back(n - 1) : 0; }")
		var down func(int) (int, error)
		succeed(t, p.Define("back", func(n int) (int, error) { return down(n) }))
		down = bind[func(int) (int, error)](t, p, "down")
		equal(t, as[*jit.Fault](t, errorOf(down(-1))).Cause, "stack overflow")
		expect(t, 500_500)(down(1000))
	})
}

func TestOptimisedCodeSeesWhatNestedCallsChange(t *testing.T) {
	inEveryTier(t, func(t *testing.T, config jit.Config) {
		p := open(t, config, `void back(void);
			int count(int n) { static int calls; for (calls++; n > 0; n--) calls++, back(); return calls; }`)
		var count func(int32) (int32, error)
		succeed(t, p.Define("back", func() error { return errorOf(count(0)) }))
		count = bind[func(int32) (int32, error)](t, p, "count")
		expect(t, int32(101))(count(50))
	})
}

func TestContextEndsACall(t *testing.T) {
	stdin, _ := io.Pipe()
	defer stdin.Close()
	p := open(t, jit.Config{Stdin: stdin}, `#include <stdio.h>
		#include <stdlib.h>
		#include <unistd.h>
		void via_go(void), wait_in_go(void);
		void spin(void) { for (;;); }
		void input(void) { getchar(); }
		void zero(void) { for (;;) { void *volatile p = calloc(1, 4 << 20); free(p); } }
		void map(void) { for (;;) { void *volatile p = malloc(40 << 20); free(p); } }
		void doze(void) { sleep(1000); }
		void nested(void) { via_go(); }
		void waiting(void) { wait_in_go(); }`)
	var spin func() error
	succeed(t, p.Define("via_go", func() error { return spin() }))
	succeed(t, p.Define("wait_in_go", func(ctx context.Context) { <-ctx.Done() }))
	spin = bind[func() error](t, p, "spin")
	for _, name := range []string{"spin", "input", "zero", "map", "doze", "nested", "waiting"} {
		ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
		if err := bind[func(context.Context) error](t, p, name)(ctx); err != context.DeadlineExceeded {
			t.Errorf("%s: error %v, want the context's own", name, err)
		}
		cancel()
	}
}

func TestContextEndsALoopInTheAllocator(t *testing.T) {
	inEveryTier(t, func(t *testing.T, config jit.Config) {
		p := open(t, config, `#include <stdlib.h>
			#include <string.h>
			void *kept;
			_Atomic struct wide { char bytes[4000]; } shared;
			void resize(void) { for (void *p = 0;;) p = realloc(p, 32); }
			void nothing(void) { for (void *p = kept;;) free(p); }
			void large(void) { for (;;) free(aligned_alloc(4096, 1 << 20)); }
			void copy(void) { for (;;) free(realloc(realloc(calloc(1, 1 << 20), 200), 4 << 20)); }
			void atomic(void) { for (struct wide w = {0};;) shared = w; }
			int damage(void) {
				char *blocks[200];
				int bad = 0;
				for (int i = 0; i < 200; i++) blocks[i] = memset(malloc(i * i + 1), i, i * i + 1);
				for (int i = 0; i < 200; i++) bad += blocks[i][0] != (char)i || blocks[i][i * i] != (char)i, free(blocks[i]);
				struct wide w = shared;
				return bad + w.bytes[0];
			}`)
		damage := bind[func() (int32, error)](t, p, "damage")
		for _, name := range []string{"resize", "nothing", "large", "copy", "atomic"} {
			for range 3 {
				ctx, cancel := context.WithTimeout(t.Context(), 3*time.Millisecond)
				equal(t, bind[func(context.Context) error](t, p, name)(ctx), context.DeadlineExceeded)
				cancel()
				expect(t, int32(0))(damage())
			}
		}
	})
}

func TestNestedCallbackSeesWhyTheOuterContextEnded(t *testing.T) {
	p := open(t, jit.Config{}, "void back(int); void f(int depth) { back(depth); }")
	var f func(context.Context, int32) error
	var innermost func(context.Context)
	succeed(t, p.Define("back", func(ctx context.Context, depth int32) error {
		if depth > 0 {
			return f(t.Context(), depth-1)
		}
		innermost(ctx)
		return ctx.Err()
	}))
	f = bind[func(context.Context, int32) error](t, p, "f")

	limited, stop := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer stop()
	innermost = func(ctx context.Context) {
		child, cancel := context.WithCancel(ctx)
		defer cancel()
		<-child.Done()
		got, _ := ctx.Deadline()
		want, _ := limited.Deadline()
		equal(t, got.Equal(want), true)
		equal(t, child.Err(), context.DeadlineExceeded)
	}
	equal(t, f(limited, 2), context.DeadlineExceeded)

	open, cancel := context.WithCancelCause(t.Context())
	innermost = func(ctx context.Context) {
		cancel(io.EOF)
		<-ctx.Done()
		equal(t, context.Cause(ctx), io.EOF)
	}
	equal(t, f(open, 2), context.Canceled)
}

func TestCDoesNotGoOnAfterACallbackEndsTheContext(t *testing.T) {
	p := open(t, jit.Config{}, "void give_up(void); int went_on; void f(void) { give_up(); went_on = 1; }")
	var cancel context.CancelFunc
	succeed(t, p.Define("give_up", func() { cancel() }))
	f := bind[func(context.Context) error](t, p, "f")
	for range 100 {
		var ctx context.Context
		ctx, cancel = context.WithCancel(t.Context())
		if err := f(ctx); err != context.Canceled {
			t.Fatalf("error %v, want the context's own", err)
		}
		cancel()
	}
	expect(t, int32(0))(jit.Get[int32](p, "went_on"))
}

func TestCallsTakeTurns(t *testing.T) {
	p := open(t, jit.Config{}, `void pause_in_go(void); long count;
		void add(void) { long old = count; pause_in_go(); count = old + 1; }`)
	succeed(t, p.Define("pause_in_go", runtime.Gosched))
	add := bind[func() error](t, p, "add")
	var group sync.WaitGroup
	for range 16 {
		group.Go(func() {
			for range 500 {
				expect(t, 0)(0, add())
			}
		})
	}
	group.Wait()
	expect(t, 8000)(jit.Get[int](p, "count"))
}

func TestContextEndsTheWaitForATurn(t *testing.T) {
	p := open(t, jit.Config{}, "void hold(void); void f(void) { hold(); }")
	held, letGo := make(chan struct{}), make(chan struct{})
	succeed(t, p.Define("hold", func() { close(held); <-letGo }))
	f := bind[func(context.Context) error](t, p, "f")
	var holder, waiters sync.WaitGroup
	holder.Go(func() { expect(t, 0)(0, f(t.Context())) })
	<-held
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
	defer cancel()
	for range 3 {
		waiters.Go(func() { equal(t, f(ctx), context.DeadlineExceeded) })
	}
	waiters.Wait()
	close(letGo)
	succeed(t, p.Close()) // which waits for the call
	holder.Wait()
}

func TestCloseAfterFailedNew(t *testing.T) {
	p, err := jit.New(jit.Config{MaxMemory: -1})
	failWith(t, err, "MaxMemory is negative")
	succeed(t, p.Close())
}

func TestUseAfterClose(t *testing.T) {
	p := open(t, jit.Config{}, "void close_it(void); int n; void f(void) { close_it(); } void g(char *s) {}")
	succeed(t, p.Define("close_it", p.Close))
	f, g := bind[func() error](t, p, "f"), bind[func(string) error](t, p, "g")
	failWith(t, f(), "cannot close a program from a function that it has called")
	succeed(t, p.Close())
	for i, err := range []error{
		f(), g(""), p.Load("a.c", ""), p.Define("h", func() {}), bindError[func() error](p, "f"), errorOf(p.Run(t.Context())),
		errorOf(jit.Get[int32](p, "n")), jit.Set(p, "n", int32(1)), errorOf(p.Alloc(1)), p.Free(0),
		jit.Read(p, 0, []byte{}), jit.Write(p, 0, []byte{}), errorOf(p.ReadString(0)),
	} {
		if !errors.Is(err, jit.ErrClosed) {
			t.Errorf("use %d: error %v, want ErrClosed", i, err)
		}
	}
}
