package system

import (
	"errors"
	"fmt"
	goruntime "runtime"
	"slices"
	"strings"
	"unsafe"

	"minijit/internal/cc/libfunc"
	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/runtime"
)

// globalScope is RTLD_DEFAULT.
const globalScope = 0

func (l *Library) openGlibc() (err error) {
	if l.glibc, err = loader.Open("libm.so.6"); err != nil { // which brings libc
		return fmt.Errorf("cannot load the system's C library: %w", err)
	}
	if loader.Symbol(l.glibc, "_Fork") == 0 {
		return errors.New("the system's C library must be glibc 2.34 or later")
	}
	l.errnoLocation = loader.Symbol(l.glibc, "__errno_location")
	return nil
}

// Open loads the libraries of the configuration, whose constructors run. It may
// use [Config.Compile].
func (l *Library) Open() error {
	paths, err := findLibraries(l.config.Libraries, l.config.Dirs)
	if err == nil && len(paths) > 0 {
		err = l.interpose()
	}
	if err != nil {
		return err
	}
	// A library comes before those that it needs, which only -L may know how to find.
	l.objects = make([]uintptr, len(paths))
	for i, path := range slices.Backward(paths) {
		handle, err := loader.Open(path)
		if err != nil {
			return fmt.Errorf("cannot load %s: %w; if it needs another library, add that with -l after it, or to LD_LIBRARY_PATH", path, err)
		}
		l.objects[i] = handle
		l.concurrency = max(l.concurrency, concurrencyOfObject(handle))
		if l.config.Process != nil && l.concurrency == ForksOrSignals {
			l.keepHandlers()
		}
	}
	return nil
}

// errno returns the variable of the current thread, which must be locked.
func (l *Library) errno() *int32 { return runtime.At[int32](loader.Call(l.errnoLocation)) }

// Lookup finds a symbol for the linker.
func (l *Library) Lookup(name string) (link.Export, bool) {
	// The thread may be in the middle of a C function that is about to read errno.
	goruntime.LockOSThread()
	defer goruntime.UnlockOSThread()
	errno := l.errno()
	defer func(saved int32) { *errno = saved }(*errno)

	if name, ok := strings.CutPrefix(name, "glibc."); ok {
		return native(l.inGlibc(name))
	}
	if export, ok := l.inSupport(name); ok {
		return export, true
	}
	if name == "vfork" {
		name = "fork" // a child that shared memory would share Go's
	}
	if address := l.inObjects(name); address != 0 {
		return native(address)
	}
	export, ok := native(l.inGlibc(name))
	export.SharedSize = sharedVariableSize(name)
	return export, ok
}

func native(address uintptr) (link.Export, bool) {
	return link.Export{Kind: link.Native, Address: address, CustomStreams: true}, address != 0
}

// inGlibc returns the definition that glibc itself uses, which a preloaded
// library or the host's executable may have taken over.
func (l *Library) inGlibc(name string) uintptr {
	if mailboxScope != nil {
		return mailboxScope.find(name)
	}
	own := loader.Symbol(l.glibc, name)
	if own == 0 {
		return 0
	}
	if first := loader.Symbol(globalScope, name); first != 0 {
		return first
	}
	return own
}

// inObjects returns the definition in a library other than glibc, or zero.
func (l *Library) inObjects(name string) uintptr {
	if len(l.objects) == 0 || IsAllocator(name) || mailboxScope != nil { // by then, only the compiler asks for names
		return 0
	}
	inherited := loader.Symbol(l.glibc, name)
	for _, handle := range l.objects {
		if address := loader.Symbol(handle, name); address != 0 && address != inherited {
			return address
		}
	}
	return 0
}

// IsAllocator reports whether name is malloc or one of its kin. A library that
// is loaded late cannot replace them for glibc, and nor can the program.
func IsAllocator(name string) bool { return libfunc.Is(name, libfunc.Allocator) }

// sharedVariableSize returns the size of a variable that programs define in
// order to set it for glibc, or zero.
func sharedVariableSize(name string) int64 {
	switch name {
	case "opterr", "optind", "optopt", "argp_err_exit_status", "error_one_per_line":
		return 4
	case "optarg", "argp_program_version", "argp_program_version_hook", "argp_program_bug_address",
		"error_print_progname", "obstack_alloc_failed_handler":
		return 8
	}
	return 0
}

// inSupport finds the symbols that this package supplies.
func (l *Library) inSupport(name string) (link.Export, bool) {
	source := func(file string) link.Export { return link.Export{Kind: link.Source, File: root + "src/" + file} }
	// Code that runs once at most is not worth optimising at every start.
	cold := func(file string) link.Export {
		export := source(file)
		export.Attrs = ir.SymCold
		return export
	}
	switch name {
	case "__shared":
		return native(l.sharedAddress)
	case "__is_go_thread":
		return native(runtime.GoThreadTest())
	case "__interrupted_go":
		return native(runtime.GoCodeTest())
	case "__actions":
		return native(uintptr(unsafe.Pointer(&signalActions)))
	case "__mailbox":
		return native(mailboxAddress())
	case "__request_code", "__report_hot", "__prepare_fork", "__close_mailbox", "__watch_forks":
		return source("requests.c"), true
	case "_Fork", "clone", "syscall", "setrlimit", "setrlimit64", "prlimit", "prlimit64", "prctl":
		return source("fork.c"), l.config.Process != nil
	case "__exit_to_host":
		return link.Export{Kind: link.Stub, ID: l.config.ExitID}, true
	case "__attach", "__detach", "__silence_go", "__start":
		return cold("start.c"), true
	case "__end_thread", "__destroy_values", "__is_program_thread":
		return cold("thread.c"), true
	case "pthread_create", "thrd_create", "pthread_getattr_np":
		return source("thread.c"), true
	case "__thread_local":
		export := source("thread.c")
		export.Attrs = ir.SymLeaf | ir.SymConst | ir.SymNoInline
		return export, true
	case "atexit", "at_quick_exit", "pthread_atfork":
		return source("nonshared.c"), true
	case "tolower", "toupper", "getc_unlocked", "fgetc_unlocked", "getchar_unlocked", "putc_unlocked", "fputc_unlocked",
		"putchar_unlocked", "feof_unlocked", "ferror_unlocked", "bsearch", "htonl", "htons", "ntohl", "ntohs":
		return source("inline.c"), true
	case "exit", "_exit", "_Exit", "pthread_exit", "thrd_exit",
		"__pthread_register_cancel", "__pthread_unregister_cancel", "__pthread_unwind_next":
		return source("guest.c"), l.config.Process == nil
	}
	if l.config.Process == nil && slices.Contains(signalFunctions[:], name) {
		return source("handlers.c"), true
	}
	return link.Export{}, false
}
