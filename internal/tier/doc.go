// Package tier holds the two IR transformations that connect the tiers.
//
// [Instrumenter.Instrument] adds tier 1's counters: a countdown at the entry and
// at each loop header, which calls the engine when it runs out, and a count on
// each branch edge and indirect call.
//
// [Resumer.Resume] builds the function that takes over a running call at a loop
// header (on-stack replacement). Tier 1 calls it with a buffer of the live
// values and returns what it returns, so the old frame stays where it is.
//
// Both refer to blocks and values by id, and so rely on the function being
// built with the same ids each time.
package tier
