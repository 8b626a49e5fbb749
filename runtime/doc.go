// Package runtime runs x86-64 machine code inside a Go process, without cgo.
//
// A [Memory] holds a program's code, globals and heap mappings. A [Machine] is one
// thread of C execution: it owns a guarded stack, calls System V functions on it,
// serves the calls that they make to Go, and turns faults and cancellation into errors.
//
// To the Go scheduler and collector, running C is a system call. Generated code
// therefore needs no polls and may use every register. In return it must follow the
// System V ABI at calls, execute vzeroupper before them if it used AVX, and never
// let the stack grow by more than its guard without touching it. The guard of a
// Machine's stack is large. That of a thread which C starts may be a single page.
//
// C addresses are uintptr values and never point into the Go heap. [Bytes], [String],
// [Load] and [Store] reach the memory behind them.
//
// Only linux/amd64 can run code. Elsewhere the constructors return [ErrUnsupported].
//
// The package serves the rest of minijit and is not a stable API. A Go program that
// wants to run C uses package jit.
package runtime
