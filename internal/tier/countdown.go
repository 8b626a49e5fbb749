package tier

import "unsafe"

// Countdown is the state of a point, which lies at the start of its function's
// counters. Tier 1 code decrements Left, and calls the hook when that is negative.
// The other fields are the hook's.
//
// Nothing orders the accesses of several threads, so counts may be lost. That only
// makes a function hot a little later.
type Countdown struct {
	Left int32
	// Expiries counts how often it has run out since there was last something new to report.
	Expiries uint32
	// Granted is the sum of all that Left has been given.
	Granted int64
	// Resume, at a loop header, is the address of code that takes over there, or zero.
	Resume uintptr
	// FirstSP, at the entry, is where the stack stood when it first ran out.
	FirstSP uintptr
}

// CountdownWords is the size of a Countdown, in counters.
const CountdownWords = int(unsafe.Sizeof(Countdown{}) / 8)

// Arrivals returns how often the point has been reached.
func (c *Countdown) Arrivals() int64 { return c.Granted - int64(c.Left) }

// Rearm lets the point be passed n times before it calls the hook again.
func (c *Countdown) Rearm(n int32) { c.Granted, c.Left = c.Arrivals()+int64(n), n }
