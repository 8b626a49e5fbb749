package engine

import (
	"cmp"
	"fmt"
	"slices"

	"minijit/encoder"
	"minijit/internal/ir"
	"minijit/internal/phase"
	"minijit/internal/tier"
	"minijit/internal/x64"
)

// code is a compiled function in executable memory.
type code struct {
	job
	addr  uintptr
	size  int // without constants
	times phase.Times
	// profile is set if the code has counters.
	profile *tier.Profile

	calls   []encoder.CallSite // until it is installed
	lines   []encoder.LineEntry
	frames  []encoder.FrameEntry
	inlined []ir.InlinedLoc
}

// place copies an encoded function to executable memory. Nothing can reach it
// until it is installed.
func (e *Engine) place(c *code, object *encoder.Object, f *ir.Func, address func(x64.Sym) uint64) (err error) {
	if c.addr, err = e.memory.AllocCode(len(object.Bytes), encoder.Alignment); err != nil {
		return err
	}
	if err = object.Place(e.memory.Writable(c.addr, len(object.Bytes)), uint64(c.addr), address); err != nil {
		return err
	}
	c.size = object.CodeSize
	c.calls, c.lines, c.frames = object.Calls(), slices.Clone(object.Lines), slices.Clone(object.Frames)
	c.inlined = slices.Clone(f.Inlined)
	return nil
}

// install links placed code and puts it to use.
func (e *Engine) install(c *code) error {
	connect := e.connect
	if c.final && !e.options.WholeProgram {
		connect = e.connectForGood
	}
	for _, call := range c.calls {
		if err := connect(c.addr+uintptr(call.Offset), ir.Sym(call.Sym)); err != nil {
			return err
		}
	}
	c.calls = nil
	at, _ := slices.BinarySearchFunc(e.installed, c.addr, compareStart)
	e.installed = slices.Insert(e.installed, at, c)
	if c.tier == 2 {
		e.optimised = append(e.optimised, c.fn)
	}
	e.stats.record(c)
	if e.options.PerfMap != nil {
		fmt.Fprintf(e.options.PerfMap, "%x %x %s\n", c.addr, c.size, e.codeName(c))
	}
	e.resetCountdowns(c)
	if c.resumes() {
		return nil
	}
	return e.redirect(c.fn, c)
}

func compareStart(c *code, addr uintptr) int { return cmp.Compare(c.addr, addr) }

// codeAt returns the code that contains pc, or nil.
func (e *Engine) codeAt(pc uintptr) *code {
	after, _ := slices.BinarySearchFunc(e.installed, pc+1, compareStart)
	if after == 0 {
		return nil
	}
	if c := e.installed[after-1]; pc < c.addr+uintptr(c.size) {
		return c
	}
	return nil
}

func (e *Engine) codeName(c *code) string {
	name := e.image.Symbol(c.fn.sym).Name
	if c.resumes() {
		return fmt.Sprintf("%s [tier 2, from loop %d]", name, c.point)
	}
	return fmt.Sprintf("%s [tier %d]", name, c.tier)
}
