// Package lower takes a function from the IR to machine code, on either side
// of register allocation.
//
// A [Selector] chooses instructions over virtual registers and makes the
// System V calling convention explicit. After allocation, a [Finisher] builds
// the frame, runs the peephole pass and lays the blocks out as linear code.
//
// The package is part of minijit's back end and not a stable API: its
// arguments are internal types.
package lower
