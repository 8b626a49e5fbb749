package system

import (
	"slices"
	"time"

	"minijit/internal/cc/libfunc"
	"minijit/runtime"
)

// This file chooses where C stops when it is canceled in a shared library. C is not
// unwound, so whatever lock it holds stays held. The best place is therefore back in
// the program, the next best is outside glibc, and in the end any place must do that
// is outside the functions which always finish. In a loop of SQLite's, for instance:
//
//	memcpy, realloc   in glibc's allocator   never stopped
//	vasprintf         in glibc               stopped after glibcPatience
//	sqlite3_step      in a library           stopped after libraryPatience
//	main              in the program         stopped at once
//
// Patience is processor time, so that a busy machine does not use it up.
const (
	libraryPatience = 20 * time.Millisecond
	glibcPatience   = 100 * time.Millisecond
	waitPatience    = 20 // in signals, as a wait takes no processor time
)

// landmarks are the addresses that cancellation needs. They are found beforehand,
// as the dynamic linker cannot be called while C is stopped.
type landmarks struct {
	glibc   []uintptr // the bases of libc, the dynamic linker and the allocator's object
	entries []uintptr // of the functions that are libfunc.MustFinish
	// finishing holds the starts of those and of all that they end by jumping to, once it is needed.
	finishing []uintptr
}

func (l *Library) findLandmarks() {
	for name := range libfunc.Names(libfunc.MustFinish) {
		l.landmarks.entries = append(l.landmarks.entries, l.inGlibc(name))
	}
	for _, address := range [...]uintptr{l.errnoLocation, l.inGlibc("__tls_get_addr"), l.inGlibc("malloc")} {
		if o, ok := l.objectAt(address); ok {
			l.landmarks.glibc = append(l.landmarks.glibc, o.base)
		}
	}
}

// deferral is how long the current cancellation has been put off.
type deferral struct {
	ran     time.Duration // by C, since its tries ran out
	resumed time.Duration // the thread's clock when C last went on, or zero
	waits   int
}

// DeferCancel reports whether C, stopped at top in a shared library, had better go on.
// If so, it is stopped again at the best place in sight. inProgram tells generated code.
func (l *Library) DeferCancel(top Registers, inProgram func(pc uintptr) bool) bool {
	d := &l.deferral
	if d.resumed != 0 && l.machine.OutOfTries() {
		d.ran += threadTime() - d.resumed
	}
	slot, goesOn := l.nextStop(l.survey(top, inProgram))
	l.machine.StopOnReturn(slot)
	d.resumed = threadTime()
	return goesOn
}

// nextStop returns the exit at which C is to stop, unless it is to stop where it is.
func (l *Library) nextStop(e exits) (slot uintptr, goesOn bool) {
	d, guest := &l.deferral, l.config.Process == nil // no later call needs the locks of a process
	wait, waiting := l.machine.Waiting()
	switch {
	case waiting && (!e.inAllocator || wait.Number == sysFutex):
		d.waits++
		return l.stopAfterWait(e, wait)
	case guest && !l.machine.OutOfTries() && d.waits < waitPatience:
		return 0, true
	case guest && d.ran < libraryPatience && d.waits < waitPatience:
		return e.library, true
	case guest && d.ran < glibcPatience && e.inGlibc:
		return e.glibc, true
	}
	return e.allocator, e.inAllocator || e.lost
}

// stopAfterWait is nextStop for C that is blocked in the kernel. A wait that fails lets
// glibc release its own locks on the way out, and no other library gets to see the failure.
func (l *Library) stopAfterWait(e exits, wait runtime.Wait) (slot uintptr, goesOn bool) {
	switch waits := l.deferral.waits; {
	case l.config.Process != nil || waits > 2*waitPatience:
		return 0, false
	case !wait.Restarts:
		l.deferral.waits = max(waits, waitPatience)
		return e.glibc, e.glibc != 0
	case waits < waitPatience:
		return 0, true
	case e.glibc != 0 && (wait.Number == sysRead || wait.Number == sysWrite):
		if wait.Number == sysRead {
			l.cleanup.failedReads = append(l.cleanup.failedReads, int32(wait.Argument))
		}
		l.machine.FailWait()
		return e.glibc, true
	}
	return 0, false
}

const sysRead, sysWrite, sysFutex = 0, 1, 202

// exits says where the return addresses are through which C leaves each of its
// nested surroundings. Zero stands for one that it is not in, or where no trap can be set.
type exits struct {
	allocator, glibc, library uintptr
	inAllocator, inGlibc      bool
	lost                      bool // the trail ends within glibc, so it may be in the allocator
}

// survey follows the frames of shared libraries up to the generated code that called them.
func (l *Library) survey(r Registers, inProgram func(pc uintptr) bool) (e exits) {
	for range MaxLibraryDepth {
		f, ok := l.functionAt(r.PC)
		inGlibc := slices.Contains(l.landmarks.glibc, f.object)
		e.inGlibc = e.inGlibc || inGlibc
		if ok {
			r, ok = f.caller(r)
		}
		if !ok {
			e.lost = inGlibc
			break
		}
		if f.isSignalFrame() {
			continue
		}
		slot := r.SP - 8
		if low, high := l.machine.Stack(); slot < low || slot >= high {
			slot = 0 // the program has a stack of its own, as for a coroutine
		}
		if inGlibc {
			e.glibc = slot
			if slices.Contains(l.finishing(), f.start) {
				e.allocator, e.inAllocator = slot, true
			}
		}
		if inProgram(r.PC) {
			e.library = slot
			break
		}
	}
	return e
}

// finishing returns the starts of the functions that must finish. One that ends with a
// jump leaves no frame of its own, so its targets count too.
func (l *Library) finishing() []uintptr {
	m := &l.landmarks
	if m.finishing == nil {
		m.finishing = slices.Clone(m.entries)
		for i := 0; i < len(m.finishing); i++ {
			for _, target := range l.jumpTargets(m.finishing[i]) {
				if !slices.Contains(m.finishing, target) {
					m.finishing = append(m.finishing, target)
				}
			}
		}
	}
	return m.finishing
}

// jumpTargets returns the functions to whose starts the one at start has a direct jump.
// It tries every byte as an opcode. A false one would have to hit a start exactly.
func (l *Library) jumpTargets(start uintptr) (targets []uintptr) {
	const shortJump, nearJump, escape, shortBranch, nearBranch = 0xEB, 0xE9, 0x0F, 0x70, 0x80
	f, _ := l.functionAt(start)
	for at := f.start; at < f.end; at++ {
		var target uintptr
		switch op := runtime.Load[byte](at); {
		case op == shortJump || op&0xF0 == shortBranch:
			target = at + 2 + uintptr(runtime.Load[int8](at+1))
		case op == nearJump || op&0xF0 == nearBranch && runtime.Load[byte](at-1) == escape:
			target = at + 5 + uintptr(runtime.Load[int32](at+1))
		default:
			continue
		}
		if g, ok := l.functionAt(target); ok && g.start == target && g.object == f.object {
			targets = append(targets, target)
		}
	}
	return targets
}
