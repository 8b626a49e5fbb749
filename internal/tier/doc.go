// Package tier holds the two transformations of the IR that connect the tiers.
//
// [Instrumenter.Instrument] adds the counters of tier 1. The entry of the function
// and each loop header get a countdown, which calls the engine when it runs out.
// Those places are called points. Each edge of a branch and each indirect call gets
// a count, and tier 2 reads these counts as its profile.
//
// [Resumer.Resume] builds a function that takes over a running call at a loop
// header, which is known as on-stack replacement. Tier 1 writes the values that are
// still needed to a buffer, calls that function, and returns what it returns:
//
//	while (i < n) {                    long resumed(long *buffer) {
//	    if (tier 2 is ready)               long i = buffer[0], s = buffer[1], ...;
//	        return resumed({i, s, ...});   while (i < n) s += a[i++];
//	    s += a[i++];                       return s;
//	}                                  }
//
// The old frame stays where it is, so pointers to its variables remain valid.
//
// Both transformations refer to blocks and values by their ids. They rely on a
// function being built with the same ids each time.
package tier
