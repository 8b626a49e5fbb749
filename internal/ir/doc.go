// Package ir defines minijit's intermediate representation: typed SSA over a
// control-flow graph. It knows neither C nor x86.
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
