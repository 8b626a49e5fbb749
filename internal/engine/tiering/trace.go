package tiering

import (
	"fmt"

	"minijit/encoder"
	"minijit/internal/ir"
	"minijit/internal/opt"
	"minijit/internal/util/phase"
	"minijit/internal/x64"
	"minijit/runtime"
)

// Trace receives a function at each stage of its compilation. Any of its
// fields may be nil. What they are given is good only until they return.
type Trace struct {
	Built     func(f *ir.Func)
	Optimised func(f *ir.Func, pass opt.Report)
	Prepared  func(f *ir.Func) // as the back end gets it
	Lowered   func(after phase.Phase, m *x64.Func)
	Encoded   func(object *encoder.Object)
}

func (t *Trace) built(f *ir.Func) {
	if t != nil && t.Built != nil {
		t.Built(f)
	}
}

func (t *Trace) prepared(f *ir.Func) {
	if t != nil && t.Prepared != nil {
		t.Prepared(f)
	}
}

func (t *Trace) encoded(object *encoder.Object) {
	if t != nil && t.Encoded != nil {
		t.Encoded(object)
	}
}

// Listing is the machine code of a function. Its constants follow it in memory.
type Listing struct {
	Address uintptr
	Bytes   []byte
	Calls   []encoder.CallSite
	Lines   []encoder.LineEntry
}

// Explain compiles a function in a tier for inspection. The code is never run.
func (m *Manager) Explain(sym ir.Sym, tier int, trace *Trace) (Listing, error) {
	tracer := compiler{manager: m, trace: trace}
	c, err := tracer.compile(job{fn: m.function(sym), tier: tier})
	if err != nil {
		return Listing{}, err
	}
	if err := m.code.Rehearse(c.Piece); err != nil {
		return Listing{}, fmt.Errorf("linking %s: %w", m.nameOf(c), err)
	}
	return Listing{c.Addr, runtime.Bytes(c.Addr, c.Size), c.Calls, c.Lines}, nil
}
