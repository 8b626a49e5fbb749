package system

import (
	"context"
	"fmt"
	"sync"
	"unsafe"

	"minijit/internal/util/round"
	"minijit/runtime"
)

// This file makes shared libraries set their signal actions and masks through src/handlers.c
// when the process belongs to a Go host.
//
// A definition that is loaded late cannot come before glibc's in the dynamic linker's
// search. So glibc's own table of symbols is made to point to the new functions. That
// holds for whatever is bound from then on: in a constructor, on a first call, by
// dlsym, or in a library that another one opens. No code changes.

// signalFunctions are those that src/handlers.c defines.
var signalFunctions = [...]string{
	"sigaction", "signal", "bsd_signal", "ssignal", "sysv_signal", "__sysv_signal",
	"sigset", "sigignore", "siginterrupt", "sigaltstack", "sigprocmask", "pthread_sigmask", "sigsuspend",
}

// Signal actions belong to the process, so this state does too.
var (
	interposeMu sync.Mutex
	interposed  bool

	// signalActions is the storage of __actions in src/shared.h.
	signalActions [65][39]uint64
)

// interpose must come before a guest runs any code of a library other than glibc.
func (l *Library) interpose() error {
	interposeMu.Lock()
	defer interposeMu.Unlock()
	if interposed || l.config.Process != nil {
		return nil
	}
	libc, _ := l.objectAt(l.errnoLocation)
	for _, name := range signalFunctions {
		address, err := l.config.Compile(context.Background(), name)
		if err != nil {
			return err
		}
		l.lendsCode = true
		if err := libc.redefine(name, address); err != nil {
			return fmt.Errorf("cannot keep the signal handlers of libraries from harming Go: %w", err)
		}
	}
	interposed = true
	return nil
}

// keepHandlers serves in place of interpose for a program that has the process. It lets
// the handlers that constructors have set outlast Go's, and makes them safe meanwhile.
func (l *Library) keepHandlers() {
	program, _ := l.objectAt(runtime.Gate())
	for signal := range (^runtime.SignalSet(0)).All() {
		if o, ok := l.objectAt(runtime.SignalHandlerOf(signal)); ok && o != program {
			runtime.UseAlternateStack(signal)
			l.shared.librarySignals |= signal.Set()
		}
	}
}

// redefine makes every version of a dynamic symbol stand for an address.
func (o object) redefine(name string, address uintptr) error {
	for index := range o.symbolsNamed(name) {
		if err := o.overwrite(o.symbolAddress(index)+unsafe.Offsetof(symbol{}.value), address-o.base); err != nil {
			return err
		}
	}
	return nil
}

// overwrite stores a word in a segment that may be read-only.
func (o object) overwrite(address, word uintptr) error {
	const executable, writable = 1, 2
	flags := o.segmentAt(address).flags
	page := runtime.Bytes(round.Down(address, runtime.PageSize), runtime.PageSize)
	if err := protect(page, true, flags&executable != 0); err != nil {
		return err
	}
	runtime.Store(address, word)
	return protect(page, flags&writable != 0, flags&executable != 0)
}
