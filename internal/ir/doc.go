// Package ir defines minijit's intermediate representation: typed SSA over a
// control-flow graph.
//
// The IR has no C types and names no registers, but it is made for x86-64 and is
// not neutral about its target:
//
//   - Pointers have 64 bits, memory is little-endian, and [F80] is the x87's format.
//   - Operations behave at their edges as the processor's do. A shift takes its
//     count modulo the width, a division faults on overflow, and [FloatToInt] gives
//     the least integer for a value out of range.
//   - The vector operations, and the lanes for which each exists, are those of AVX2.
//   - A [Signature] has its records split up by the System V convention already.
//     [VaStart] and [FrameAddr] assume its va_list and its frame.
//
// Functions and static objects are named by a [Sym], never by their address.
//
// Values and blocks are dense integer ids into the slices of a [Func], so
// analyses keep their results in slices too. Constants and the addresses of
// symbols and stack slots float: they belong to no block, exist once per
// function and may be used anywhere.
//
// There are no use lists. To replace a value, turn it into a copy with
// [Func.Replace]; readers look through copies with [Func.Resolve], and
// [Cleaner.Clean] sweeps them away together with dead code.
//
// Memory is not in SSA form: loads, stores and calls take effect in the order
// in which their block lists them.
//
// Some instructions carry promises about overflow and the type of memory.
// promise.go states them, and what becomes of them when code is moved or shared.
package ir
