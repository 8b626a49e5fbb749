package libc

import (
	"math"
	"time"
	"unsafe"

	"minijit/runtime"
)

// Reading clocks, and sleeping.

const (
	clockRealtime  = 0
	clockMonotonic = 1
	clockProcess   = 2
	clockThread    = 3
)

type timespec struct{ seconds, nanoseconds int64 }

func timespecOf(d time.Duration) timespec {
	return timespec{int64(d / time.Second), int64(d % time.Second)}
}

// duration saturates, some centuries out.
func (t timespec) duration() time.Duration {
	const maxSeconds = math.MaxInt64/int64(time.Second) - 1
	return time.Duration(min(t.seconds, maxSeconds))*time.Second + time.Duration(t.nanoseconds)
}

// A monotonicClock ties Go's monotonic time, which needs no system call, to the kernel's.
type monotonicClock struct {
	origin   time.Time
	atOrigin time.Duration
}

func kernelClock(id int) (t timespec, e errno) {
	_, e = quickSyscall(sysClockGettime, uintptr(id), uintptr(unsafe.Pointer(&t)))
	return t, e
}

func (l *Library) readClock(id int) (timespec, errno) {
	switch id {
	case clockRealtime:
		now := time.Now()
		return timespec{now.Unix(), int64(now.Nanosecond())}, 0
	case clockMonotonic:
		if l.clock.origin.IsZero() {
			t, e := kernelClock(id)
			l.clock = monotonicClock{time.Now(), t.duration()}
			return t, e
		}
		return timespecOf(l.clock.atOrigin + time.Since(l.clock.origin)), 0
	case clockThread: // a program may move between the host's threads
		return kernelClock(clockProcess)
	}
	return kernelClock(id)
}

func (c call) clockGettime() int64 {
	t, e := c.readClock(c.int(0))
	if e == 0 {
		runtime.Store(c.pointer(1), t)
	}
	return c.result(0, e)
}

func (c call) clockGetres() int64 { return c.forward(sysClockGetres) }
func (c call) times() int64       { return c.forward(sysTimes) }

func (c call) time() int64 {
	now := time.Now().Unix()
	storeOptional(c.pointer(0), now)
	return now
}

func (c call) gettimeofday() int64 {
	now, _ := c.readClock(clockRealtime)
	storeOptional(c.pointer(0), [2]int64{now.seconds, now.nanoseconds / 1000})
	storeOptional(c.pointer(1), [2]int32{})
	return 0
}

func (c call) timespecGet() int64 {
	const timeUTC = 1
	if c.int(1) != timeUTC {
		return 0
	}
	now, _ := c.readClock(clockRealtime)
	runtime.Store(c.pointer(0), now)
	return timeUTC
}

func (c call) processorTime() int64 {
	t, e := kernelClock(clockProcess)
	return c.result(t.duration().Microseconds(), e)
}

func (c call) difftime() int64 {
	later, earlier := c.long(0), c.long(1)
	if later >= earlier {
		c.host.ReturnFloat64(float64(uint64(later - earlier)))
	} else {
		c.host.ReturnFloat64(-float64(uint64(earlier - later)))
	}
	return 0
}

// pause sleeps. Each interruption leaves the rest of the time in t for the next attempt.
func (l *Library) pause(t *timespec) errno {
	_, e := l.blockingSyscall(sysNanosleep, uintptr(unsafe.Pointer(t)), uintptr(unsafe.Pointer(t)))
	return e
}

func (c call) nanosleep() int64 {
	t := runtime.Load[timespec](c.pointer(0))
	e := c.pause(&t)
	if e == eINTR {
		storeOptional(c.pointer(1), t)
	}
	return c.result(0, e)
}

func (c call) sleep() int64 {
	t := timespec{seconds: int64(uint32(c.word(0)))}
	if e := c.pause(&t); e != 0 {
		c.fail(e)
		return t.seconds
	}
	return 0
}

func (c call) usleep() int64 {
	t := timespecOf(time.Duration(uint32(c.word(0))) * time.Microsecond)
	return c.result(0, c.pause(&t))
}
