// Package x64 defines x86-64 machine code as the back end sees it.
//
// A [Func] passes through three forms. Instruction selection leaves
// three-address instructions over virtual registers, with the calling
// convention explicit (ERTL). Register allocation replaces each virtual
// register by a physical one or a spill slot (LTL). Layout gives linear code:
// one list of real two-address instructions and labels, ready to encode.
//
// Until then, physical registers and the flags are live only within a block,
// and no edge leads from a block with several successors to one with several
// predecessors.
package x64
