package engine

import (
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/system"
)

// advise says how to come by a missing header or symbol. fromSystem is the advice
// that holds if the system's libraries were searched. It may return "".
func (e *Engine) advise(fromSystem string) string {
	switch {
	case e.options.Language.hasWideInt():
		return ""
	case e.UsesSystemLibrary() || e.mayRetry:
		return fromSystem
	case !system.Available():
		return system.ErrUnavailable.Error()
	}
	return "only the built-in C library was searched; for the system's, start with --libc=system, and -lNAME for any other"
}

func (e *Engine) adviseOnSymbol(name string) string { return e.advise(system.AdviseOnSymbol(name)) }

// AdviseOnHeader adds a note to the error about a missing header, unless header is "".
func (e *Engine) AdviseOnHeader(diags *diag.List, header string) {
	if header != "" {
		if advice := e.advise(system.AdviseOnHeader(header)); advice != "" {
			diags.Notef(source.NoPos, "%s", advice)
		}
	}
}
