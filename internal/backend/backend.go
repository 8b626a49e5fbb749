// Package backend runs the stages from the IR to bytes: instruction selection,
// register allocation, layout and encoding.
package backend

import (
	"minijit/encoder"
	"minijit/internal/ir"
	"minijit/internal/util/phase"
	"minijit/internal/x64"
	"minijit/lower"
	"minijit/regalloc"
)

// Options direct the back end. With Optimise it colours the interference graph
// and takes care over layout; without, it uses linear scan.
type Options struct {
	lower.Options
	// AlignCalls lets direct calls be patched while the code runs. See encoder.Encoder.
	AlignCalls bool
	// Verify runs the allocation checker.
	Verify bool
	// Observe, if set, sees the function after Select, Allocate and Layout.
	Observe func(after phase.Phase, m *x64.Func)
}

// maxColoured is the most instructions of a function that gets graph
// colouring, whose cost grows faster than the function does.
const maxColoured = 150_000

// Compiler compiles functions one at a time, reusing its storage. The zero
// Compiler is ready.
type Compiler struct {
	m         x64.Func
	selector  lower.Selector
	linear    regalloc.LinearScan
	colouring regalloc.Colouring
	spills    regalloc.SpillSharer
	finisher  lower.Finisher
	encoder   encoder.Encoder
}

// Compile compiles the clean function f, which it changes. The result is good
// until the next call. Only the checker causes errors.
func (c *Compiler) Compile(f *ir.Func, opts Options, clock *phase.Clock) (*encoder.Object, error) {
	m := &c.m
	run := func(p phase.Phase, stage func()) {
		clock.Enter(p)
		stage()
		if opts.Observe != nil {
			opts.Observe(p, m)
		}
	}
	run(phase.Select, func() { c.selector.Select(f, m, opts.Options) })
	var original *x64.Func
	if opts.Verify {
		original = m.Clone()
	}
	run(phase.Allocate, func() {
		if opts.Optimise && len(m.Insts) <= maxColoured {
			c.colouring.Allocate(m)
		} else {
			c.linear.Allocate(m)
		}
		if !f.ReturnsTwice {
			c.spills.Share(m)
		}
	})
	if opts.Verify {
		clock.Enter(phase.Verify)
		if err := regalloc.Check(original, m); err != nil {
			clock.Enter(phase.Allocate)
			return nil, err
		}
	}
	run(phase.Layout, func() { c.finisher.Finish(m, opts.Optimise) })
	clock.Enter(phase.Encode)
	c.encoder.AlignCalls = opts.AlignCalls
	return c.encoder.Encode(m), nil
}

// SlotOffset returns where a slot of the function last compiled lies in its
// frame, relative to the others.
func (c *Compiler) SlotOffset(slot ir.SlotID) int64 { return c.selector.SlotOffset(slot) }
