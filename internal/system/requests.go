package system

import (
	"context"
	goruntime "runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"
	"unsafe"

	"minijit/internal/ir"
)

// C can call Go only on its main thread, and not even there if a signal handler might
// interrupt. So a program that has the process to itself, and may use threads, signals or
// fork, never calls Go for code. It leaves a request in a mailbox, and a goroutine answers:
//
//	C                                       Go
//	writes the request to a free slot
//	rings the bell                          wakes, and finds the slot
//	waits until the slot is free again      compiles, patches the stub, frees the slot
//
// Both sides wait on futexes. Each first spins for a while, if a core is free for that,
// since waking a thread takes longer than compiling most functions.

// Compiler is what answers the requests.
type Compiler interface {
	// Attend says that requests will come through the mailbox. Stubs must then go through the
	// relay to requestCode, and tier 1 must call reportHot. It is to call notify when Collect
	// has something to do.
	Attend(requestCode, reportHot uintptr, notify func()) Attendance
	// CompileAt makes the stub at an address lead to code.
	CompileAt(stub uintptr) error
	// NoteHot takes note that a countdown has run out. If wait is set, it waits for tier 2.
	NoteHot(function ir.Sym, point int, wait bool) error
	// Collect puts to use what the background compiler has made, and reports whether that is still busy.
	Collect() (busy bool, err error)
	// PrepareFork compiles all that a child could need. It is given the words on top of the stack.
	PrepareFork(stack []uintptr) error
}

// Attendance says how C is to deal with a countdown that has run out.
type Attendance struct {
	PollInterval int32 // what to rearm it with
	Wait         bool  // until the report has been answered
}

// mailbox matches __mailbox in src/requests.c.
type mailbox struct {
	slots                 [32]atomic.Uintptr
	bell, serverSleeps    int32
	answers, clientSleeps int32
	spins                 int32
	pollInterval          int32
	waitsForTier2         int32
	readyToFork           int32
}

// The kinds of request, which make up its low bits.
const (
	wantsCode    = iota // the rest is the address of a stub
	isHot               // the rest is a symbol and, in the bits below that, a point
	isHotAndDeep        // likewise
	willFork            // the rest is an address on the stack

	kindBits, pointBits = 2, 30
)

// UsesMailbox reports whether C leaves requests for code, and does not call Go.
func (l *Library) UsesMailbox() bool { return l.config.Process != nil && l.concurrency != Sequential }

// IsRequestFile reports whether a source file holds the code that leaves requests.
func IsRequestFile(name string) bool {
	return IsSupportFile(name) && strings.HasSuffix(name, "/requests.c")
}

// mailboxAddress returns the mailbox. A process needs one at most.
func mailboxAddress() uintptr { return uintptr(unsafe.Pointer(&theMailbox)) }

var theMailbox mailbox

// mailboxScope is where glibc's symbols are found once the mailbox is open.
var mailboxScope scope

// openMailbox starts to answer requests.
func (l *Library) openMailbox() error {
	ctx, box := context.Background(), &theMailbox
	requestCode, err := l.config.Compile(ctx, "__request_code")
	if err != nil {
		return err
	}
	reportHot, err := l.config.Compile(ctx, "__report_hot")
	if err != nil {
		return err
	}
	attendance := l.config.Compiler.Attend(requestCode, reportHot, box.ring)
	if box.pollInterval = attendance.PollInterval; attendance.Wait {
		box.waitsForTier2 = 1
	}
	mailboxScope = l.currentScope()
	go func() { l.report(box.serve(l.config.Compiler)) }()
	if l.concurrency == ForksOrSignals || len(l.objects) > 0 { // a library may open another that forks
		return l.callNamed(ctx, "__watch_forks")
	}
	return nil
}

// anticipateForks comes before each call from Go, of a constructor or of main, since that may
// reach functions which no earlier fork had compiled. If a library may fork unannounced, it
// compiles all that a child could need.
func (l *Library) anticipateForks() error {
	atomic.StoreInt32(&theMailbox.readyToFork, 0)
	if !slices.ContainsFunc(l.objects, forksUnannounced) {
		return nil
	}
	return l.callNamed(context.Background(), "__prepare_fork")
}

func (box *mailbox) ring() {
	if atomic.AddInt32(&box.bell, 1); atomic.LoadInt32(&box.serverSleeps) != 0 {
		wake(&box.bell)
	}
}

// serve answers requests until one fails.
func (box *mailbox) serve(compiler Compiler) error {
	const clientSpins = 10_000
	cores := goruntime.GOMAXPROCS(0)
	for {
		rung := atomic.LoadInt32(&box.bell)
		for i := range box.slots {
			if request := box.slots[i].Load(); request != 0 {
				if err := box.answer(compiler, request); err != nil {
					return err
				}
				box.free(i)
			}
		}
		busy, err := compiler.Collect()
		if err != nil {
			return err
		}
		if cores > 2 || cores == 2 && !busy {
			atomic.StoreInt32(&box.spins, clientSpins)
			box.spinWhile(rung)
		} else {
			atomic.StoreInt32(&box.spins, 0)
		}
		if atomic.LoadInt32(&box.bell) == rung {
			atomic.StoreInt32(&box.serverSleeps, 1)
			waitWhile(&box.bell, rung)
			atomic.StoreInt32(&box.serverSleeps, 0)
		}
	}
}

// spinWhile waits for the bell for a short time, without sleeping.
func (box *mailbox) spinWhile(rung int32) {
	const patience = 200 * time.Microsecond
	for start := time.Now(); atomic.LoadInt32(&box.bell) == rung && time.Since(start) < patience; {
	}
}

func (box *mailbox) answer(compiler Compiler, request uintptr) error {
	kind := request & (1<<kindBits - 1)
	switch kind {
	case wantsCode:
		return compiler.CompileAt(request)
	case willFork:
		if atomic.LoadInt32(&box.readyToFork) != 0 {
			return nil
		}
		err := compiler.PrepareFork(readStack(request - kind))
		if err == nil {
			atomic.StoreInt32(&box.readyToFork, 1)
		}
		return err
	}
	where := uint64(request >> kindBits)
	return compiler.NoteHot(ir.Sym(where>>pointBits), int(where&(1<<pointBits-1)), kind == isHotAndDeep)
}

// free tells whoever waits for a slot that its request has been answered.
func (box *mailbox) free(slot int) {
	box.slots[slot].Store(0)
	if atomic.AddInt32(&box.answers, 1); atomic.SwapInt32(&box.clientSleeps, 0) != 0 {
		wake(&box.answers)
	}
}
