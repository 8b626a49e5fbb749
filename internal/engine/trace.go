package engine

import (
	"fmt"
	"io"

	"minijit/encoder"
	"minijit/internal/cc"
	"minijit/internal/cc/cpp"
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
		site, callee := c.addr+uintptr(call.Offset), ir.Sym(call.Sym)
		if callee == sym {
			e.aim(site, c.addr)
		} else if err := e.connect(site, callee); err != nil {
			return Listing{}, fmt.Errorf("linking %s: %w", e.codeName(c), err)
		}
	}
	return Listing{c.addr, runtime.Bytes(c.addr, c.size), c.calls, c.lines}, nil
}

// Preprocess writes a source as the parser would see it, and loads nothing.
func (e *Engine) Preprocess(w io.Writer, src Source) (Diagnostics, error) {
	config := cc.Complete(e.frontEndConfig())
	err := Guard(phase.Parse.String(), func() (err error) {
		config.Diags.Catch(func() {
			pp := cpp.New(config)
			pp.AddSource(src.Name, src.Text)
			err = pp.WriteText(w)
		})
		return err
	})
	if err == nil && config.Diags.ErrorCount() > 0 {
		err = ErrRejected
	}
	return Diagnostics{config.Diags}, err
}
