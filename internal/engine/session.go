package engine

import (
	"minijit/internal/cc"
	"minijit/internal/cc/cpp"
	"minijit/internal/engine/faults"
	"minijit/internal/link"
)

// This file serves an interactive session, which runs the front end itself.

// InteractiveModule returns an empty module whose functions can be redefined,
// and the configuration to check its inputs with.
func (e *Engine) InteractiveModule() (*link.Module, cpp.Config) {
	config := e.frontEndConfig()
	m := e.newModule(&e.options.Language, config)
	m.Interactive = true
	return m, config
}

// Update links an input of an interactive module, and discards the code that
// it makes wrong. No C may be running.
func (e *Engine) Update(in link.Input) error {
	if err := e.Link(in); err != nil {
		return err
	}
	return e.tiers.DiscardStale()
}

// Settle waits for the background compiler, which reads the trees that checking
// another input may change.
func (e *Engine) Settle() { e.tiers.Settle() }

// LoadHelper links a translation unit of the host's own. It is plain C, whatever
// the program's dialect and flags.
func (e *Engine) LoadHelper(src Source) error {
	language := new(Language)
	in, err := e.check(new(cc.Worker), language, language.config(e.library), src)
	if err != nil {
		return err
	}
	return e.Link(in)
}

// FunctionName returns the name of the function that has an address, or "".
func (e *Engine) FunctionName(addr uintptr) string {
	if sym, ok := e.code.FunctionAt(addr); ok {
		return e.image.Symbol(sym).Name
	}
	return ""
}

// ExitedAt lists the calls that were in progress when the program last called exit.
func (e *Engine) ExitedAt() faults.Backtrace { return e.exitedAt }
