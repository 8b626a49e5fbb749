package engine

import (
	"io"

	"minijit/internal/cc"
	"minijit/internal/cc/cpp"
	"minijit/internal/engine/faults"
	"minijit/internal/engine/tiering"
	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/internal/util/phase"
)

// This file serves tools that look at a program without running it.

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
func (e *Engine) Explain(sym ir.Sym, tier int, trace *tiering.Trace) (tiering.Listing, error) {
	return e.tiers.Explain(sym, tier, trace)
}

// Preprocess writes a source as the parser would see it, and loads nothing.
func (e *Engine) Preprocess(w io.Writer, src Source) (Diagnostics, error) {
	config := cc.Complete(e.frontEndConfig())
	err := faults.Guard(phase.Parse.String(), func() (err error) {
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
