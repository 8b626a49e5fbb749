package engine

import (
	"fmt"

	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/internal/opt"
	"minijit/internal/phase"
	"minijit/internal/x64"
	"minijit/runtime"
)

// Trace receives a function at each stage of its compilation. Any of its
// fields may be nil. What they are given is good only until they return.
type Trace struct {
	Built     func(f *ir.Func)
	Optimised func(f *ir.Func, pass opt.Report)
	Lowered   func(after phase.Phase, m *x64.Func)
}

func (t *Trace) built(f *ir.Func) {
	if t != nil && t.Built != nil {
		t.Built(f)
	}
}

// Listing is the machine code of a function.
type Listing struct {
	Address uintptr
	Bytes   []byte
}

// Image returns the program's symbols.
func (e *Engine) Image() *link.Program { return e.image }

// Functions returns the functions that the program's own source defines.
func (e *Engine) Functions() (syms []ir.Sym) {
	for sym := ir.Sym(1); int(sym) < e.image.Len(); sym++ {
		if info := e.image.Info(sym); info.Kind == link.Source && info.Func && !info.Library {
			syms = append(syms, sym)
		}
	}
	return syms
}

// Explain compiles a function in a tier for inspection. The code is never run.
func (e *Engine) Explain(sym ir.Sym, tier int, trace *Trace) (Listing, error) {
	tracer := compiler{engine: e, trace: trace}
	c, err := tracer.compile(job{fn: e.function(sym), tier: tier})
	if err != nil {
		return Listing{}, err
	}
	for _, call := range c.calls {
		if err := e.connect(c.addr+uintptr(call.Offset), ir.Sym(call.Sym)); err != nil {
			return Listing{}, fmt.Errorf("linking %s: %w", e.codeName(c), err)
		}
	}
	return Listing{c.addr, runtime.Bytes(c.addr, c.size)}, nil
}
