//go:build linux && amd64

package libc

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"minijit/runtime"
)

// What C programs can observe is tested by those in testdata/run/libc.
// The tests here are about what the host observes.

func wantText(t *testing.T, out *bytes.Buffer, want string) {
	t.Helper()
	if got := out.String(); got != want {
		t.Errorf("output is %q, want %q", got, want)
	}
}

func wantExit(t *testing.T, err error, status int) {
	t.Helper()
	if exit, ok := errors.AsType[*Exit](err); !ok || exit.Status != status {
		t.Errorf("got %v, want exit status %d", err, status)
	}
}

func osPipe(t *testing.T) (r, w *os.File) {
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		r.Close()
		w.Close()
	})
	return r, w
}

func TestExitFlushesAndLeavesTheLibraryUsable(t *testing.T) {
	var out, errOut bytes.Buffer
	in := newInstance(t, Config{Stdout: &out, Stderr: &errOut})
	in.expect(9, "printf", "%s %d %.1f\n", "a", -1, 2.25)
	in.expect(4, "fprintf", in.globals.stdio[stderr], "oops")
	wantText(t, &out, "")
	wantText(t, &errOut, "oops")

	_, err := in.try("exit", 3)
	wantExit(t, err, 3)
	in.call("puts", "again")
	_, err = in.try("exit", 0)
	wantExit(t, err, 0)
	wantText(t, &out, "a -1 2.2\nagain\n")
}

func TestSyscallStaysInsideTheProgram(t *testing.T) {
	var out bytes.Buffer
	in := newInstance(t, Config{Stdout: &out})
	in.expect(3, "syscall", sysWrite, 1, "raw", 3)
	in.expect(-1, "syscall", 9999)
	in.call("puts", "never flushed")
	_, err := in.try("syscall", sysExitGroup, 7)
	wantExit(t, err, 7)
	in.check(in.Flush(in.ctx))
	wantText(t, &out, "raw")
}

func TestAborts(t *testing.T) {
	in := newInstance(t, Config{})
	closed := in.call("tmpfile")
	in.expect(0, "fclose", closed)
	for _, test := range []struct {
		function string
		args     []any
		signal   runtime.Signal
		cause    string
	}{
		{"abort", nil, runtime.SIGABRT, "abort"},
		{"__assert_fail", []any{"x > 0", "a.c", 3, "f"}, runtime.SIGABRT, "assertion failed: x > 0"},
		{"raise", []any{15}, 15, "Terminated"},
		{"__heap_reject", []any{0x1000, 1}, runtime.SIGABRT, "double free"},
		{"__block_unmap", []any{"literal"}, runtime.SIGABRT, "did not come from malloc"},
		{"fputs", []any{"text", in.static(64)}, runtime.SIGABRT, "not a FILE"},
		{"fclose", []any{closed}, runtime.SIGABRT, "already closed"},
	} {
		_, err := in.try(test.function, test.args...)
		abort, ok := errors.AsType[*Abort](err)
		if !ok || abort.Signal != test.signal || !strings.Contains(abort.Cause, test.cause) || len(abort.Frames) != 1 {
			t.Errorf("%s: got %#v, want signal %d and %q", test.function, err, test.signal, test.cause)
		}
	}
}

func TestBadPointersFault(t *testing.T) {
	const unmapped = 0x10000
	_, pipe := osPipe(t)
	var out bytes.Buffer
	in := newInstance(t, Config{Stdin: strings.NewReader("1 2"), Stdout: &out, Stderr: pipe})
	for _, args := range [][]any{
		{"printf", "%s", 8}, {"puts", 0}, {"fputs", "text", 0}, {"sprintf", unmapped, "x"},
		{"scanf", "%d", 0}, {"write", 1, unmapped, 4}, {"write", 2, unmapped, 4},
	} {
		if _, err := in.try(args[0].(string), args[1:]...); !errors.As(err, new(*runtime.Fault)) {
			t.Errorf("%v: got %v, want a fault", args, err)
		}
	}
	in.call("printf", "fine")
	in.check(in.Flush(in.ctx))
	wantText(t, &out, "fine")
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestPromptComesBeforeInput(t *testing.T) {
	var out bytes.Buffer
	echo := readerFunc(func(p []byte) (int, error) { return copy(p, out.Bytes()), nil })
	in := newInstance(t, Config{Stdin: echo, Stdout: &out})
	word := in.static(16)
	in.call("printf", "name? ")
	in.expect(1, "scanf", "%s", word)
	if got := runtime.String(word); got != "name?" {
		t.Errorf("read %q, want the prompt", got)
	}
}

func TestLineBuffering(t *testing.T) {
	var out bytes.Buffer
	in := newInstance(t, Config{Stdout: &out})
	in.call("setlinebuf", in.globals.stdio[stdout])
	in.call("printf", "one\ntwo")
	wantText(t, &out, "one\n")
	in.expect('\n', "__stream_put", in.globals.stdio[stdout], int('\n'))
	wantText(t, &out, "one\ntwo\n")
}

func TestClosedPipe(t *testing.T) {
	osReader, osWriter := osPipe(t)
	goReader, goWriter := io.Pipe()
	osReader.Close()
	goReader.Close()
	for _, w := range []io.Writer{osWriter, goWriter} {
		in := newInstance(t, Config{Stdout: w})
		in.call("puts", "text")
		_, err := in.try("fflush", 0)
		wantExit(t, err, 141)

		in.call("signal", int(runtime.SIGPIPE), handlerIgnore)
		in.expect(-1, "write", 1, "x", 1)
		if in.errno() != ePIPE {
			t.Errorf("errno is %v, want EPIPE", in.errno())
		}
	}
}

// expectTimeout calls a function that would block for ever.
func (in *instance) expectTimeout(name string, values ...any) {
	in.t.Helper()
	ctx, cancel := context.WithTimeout(context.Background(), 5*time.Millisecond)
	defer cancel()
	if _, err := in.machine.Call(ctx, in.entry(name), in.arguments(values...)); !errors.Is(err, context.DeadlineExceeded) {
		in.t.Errorf("%s: got %v, want a timeout", name, err)
	}
}

func TestWaitsAreCancelable(t *testing.T) {
	osReader, osWriter := osPipe(t)
	goReader, goWriter := io.Pipe()
	for r, w := range map[io.Reader]io.Writer{osReader: osWriter, goReader: goWriter} {
		in := newInstance(t, Config{Stdin: r})
		number := in.static(4)
		in.expectTimeout("scanf", "%d", number)
		go io.WriteString(w, "42\n")
		in.expect(1, "scanf", "%d", number)
		if got := runtime.Load[int32](number); got != 42 {
			t.Errorf("read %d after a cancellation, want 42", got)
		}
	}

	in := newInstance(t, Config{Stdout: osWriter})
	in.expectTimeout("sleep", 1000)
	in.expectTimeout("system", "exec sleep 1000")
	for range 100 { // until the pipe is full
		ctx, cancel := context.WithTimeout(context.Background(), 5*time.Millisecond)
		in.call("printf", "%9000d", 1)
		err := in.Flush(ctx)
		cancel()
		if errors.Is(err, context.DeadlineExceeded) {
			in.expectTimeout("fflush", 0)
			return
		}
	}
	t.Error("Flush never gave up on a full pipe")
}

func TestMemoryLimit(t *testing.T) {
	const megabyte = 1 << 20
	in := newInstance(t, Config{MaxMemory: 10 * megabyte})
	block := in.call("__block_map", 6*megabyte)
	in.expect(0, "__heap_extend", 5*megabyte)
	in.expect(0, "__block_remap", block, 11*megabyte)
	in.expect(-1, "sbrk", 5*megabyte)
	in.expect(-1, "mmap", 0, 5*megabyte, protReadWrite, mapPrivate|mapAnonymous, -1, 0)
	in.call("__block_unmap", block)
	first := in.call("__heap_extend", 5*megabyte)
	in.expect(first+5*megabyte, "__heap_extend", 5*megabyte)
	in.expect(0, "__heap_extend", 16)
}

func TestCloseFreesWhatIsTheProgramsOnly(t *testing.T) {
	_, borrowed := osPipe(t)
	in := newInstance(t, Config{Stdout: borrowed})
	hostFD := in.openFile(int(in.call("open", os.DevNull, oReadOnly))).fd
	addresses := []int64{
		in.call("__heap_extend", 64), in.call("__block_map", 64), in.call("sbrk", 64),
		in.call("mmap", 0, 64, protReadWrite, mapPrivate|mapAnonymous, -1, 0),
	}
	in.expect(0, "close", 1)
	in.expect(0, "munmap", in.globalsAddr&^(runtime.PageSize-1), runtime.PageSize)
	in.expect(0, "fflush", 0)
	in.check(in.Close())

	for _, addr := range addresses {
		if _, e := quickSyscall(sysMsync, uintptr(addr)&^(runtime.PageSize-1), 1, 0); e != eNOMEM {
			t.Errorf("%#x is still mapped", addr)
		}
	}
	if _, e := quickSyscall(sysFsync, hostFD); e != eBADF {
		t.Error("the program's file is still open")
	}
	if _, err := borrowed.WriteString("x"); err != nil {
		t.Errorf("the host's file was closed: %v", err)
	}
}

func TestProgramHasItsOwnDirectoryAndEnvironment(t *testing.T) {
	var out bytes.Buffer
	before, _ := os.Getwd()
	in := newInstance(t, Config{Stdout: &out, Env: []string{"WORD=bird"}})
	in.expect(0, "chdir", t.TempDir())
	in.expect(0, "system", `echo "$WORD$HOME" > made; cat made`)
	in.expect(0, "access", "made", 0)
	wantText(t, &out, "bird\n")
	if after, _ := os.Getwd(); after != before {
		t.Errorf("the host moved from %s to %s", before, after)
	}
}

func TestHotStubIsPromotedOnce(t *testing.T) {
	var offers []string
	in := newInstance(t, Config{Promote: func(stub, twin Symbol) { offers = append(offers, stub.Name, twin.Name) }})
	for range 2*promoteAfter + 1 {
		in.call("puts", "x")
		in.call("getpagesize")
	}
	if got := strings.Join(offers, " "); got != "puts __hot_puts" {
		t.Errorf("offered %q", got)
	}
}

var hotCalls = [][]any{
	{"printf", "%d\n", 123456},
	{"printf", "%s = %5d, %x, %.3f, %g\n", "name", 1, 255, 2.5, 0.1},
	{"puts", "hello, world"},
	{"sscanf", "123456 2.5 word", "%*d %*f %*s"},
	{"strtod", "1234.5678", 0},
}

func TestHotStubsDoNotAllocate(t *testing.T) {
	in := newInstance(t, Config{})
	for _, hot := range hotCalls {
		entry, args := in.entry(hot[0].(string)), in.arguments(hot[1:]...)
		if n := testing.AllocsPerRun(100, func() { in.machine.Call(in.ctx, entry, args) }); n != 0 {
			t.Errorf("%q makes %v allocations", hot, n)
		}
	}
}

func BenchmarkStubs(b *testing.B) {
	in := newInstance(b, Config{})
	for _, hot := range hotCalls {
		entry, args := in.entry(hot[0].(string)), in.arguments(hot[1:]...)
		b.Run(hot[0].(string), func(b *testing.B) {
			for b.Loop() {
				in.machine.Call(in.ctx, entry, args)
			}
		})
	}
}
