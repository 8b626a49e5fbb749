package engine

import (
	"cmp"
	"errors"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/engine/faults"
	"minijit/internal/link"
	"minijit/internal/system"
	"minijit/internal/util/phase"
)

// Language says how source is to be read.
type Language struct {
	// Preprocessor gives the dialect, the macros and the places of headers. The
	// C library's headers are searched last.
	Preprocessor     cpp.Config
	Warnings         diag.Options
	Wrapv            bool // signed arithmetic wraps
	NoStrictAliasing bool
}

func (l *Language) hasWideInt() bool { return l.Preprocessor.Std.Traits().WideInt }

// config returns the configuration for one translation unit.
func (l *Language) config(library cLibrary) cpp.Config {
	config := l.Preprocessor
	config.Diags = diag.NewList(new(source.Set), l.Warnings)
	library.Configure(&config)
	return config
}

// frontEndConfig returns the configuration for one translation unit of the program.
func (e *Engine) frontEndConfig() cpp.Config { return e.options.Language.config(e.library) }

// Source is the text of a translation unit.
type Source struct{ Name, Text string }

// Load checks sources and links them into the program, all or none. It returns
// the units' typed trees too. Under AutoLibc, a first Load that the built-in
// library cannot serve is tried again with the system's.
func (e *Engine) Load(sources ...Source) ([]*ast.Unit, Diagnostics, error) {
	builtin := e.library
	e.mayRetry = e.options.Linking.Libc == AutoLibc && !e.UsesSystemLibrary() && !e.linked && system.Available()
	defer func() { e.mayRetry = false }()
	units, diags, err := e.load(sources, e.mayRetry)
	if !errors.Is(err, ErrRejected) || !e.mayRetry {
		return units, diags, err
	}
	// The verdict of the built-in library is needed in full only if the system's does no better.
	switched := e.useSystemLibrary() == nil
	var systemUnits []*ast.Unit
	var systemDiags Diagnostics
	if switched {
		var systemErr error
		if systemUnits, systemDiags, systemErr = e.load(sources, false); !errors.Is(systemErr, ErrRejected) {
			return systemUnits, systemDiags, systemErr
		}
	}
	if errors.Is(err, errAbandoned) {
		inputs, fullErr := e.checkAll(builtin, sources, false)
		diags, err = diagnosticsOf(inputs), cmp.Or(fullErr, ErrRejected)
	}
	if switched {
		if !systemDiags.startsLike(diags) {
			return systemUnits, systemDiags, ErrRejected
		}
		e.setLibrary(builtin) // the fault is the program's own
	}
	return units, diags, err
}

// load is Load with the library that the program has now. For hasty, see checkAll.
func (e *Engine) load(sources []Source, hasty bool) (units []*ast.Unit, diags Diagnostics, err error) {
	var clock phase.Clock
	defer func() {
		clock.Stop()
		e.loadTimes.Add(&clock.Times)
	}()
	clock.Enter(phase.Parse)
	inputs, err := e.checkAll(e.library, sources, hasty)
	if diags = diagnosticsOf(inputs); err != nil {
		return nil, diags, err
	}
	for _, in := range inputs {
		units = append(units, in.Unit)
	}
	clock.Enter(phase.Link)
	return units, diags, e.Link(inputs...)
}

// Link adds checked units to the program, all or none. C may be waiting in a
// call to Go meanwhile.
func (e *Engine) Link(inputs ...link.Input) error {
	e.tiers.Settle()
	for _, in := range inputs {
		// Return addresses tell call sites apart only if each is compiled once.
		if in.Unit.ReadsReturnAddress {
			e.tiers.CompileOnce()
		}
	}
	if err := e.library.Vet(inputs); err != nil {
		return err
	}
	err := faults.Guard(phase.Link.String(), func() error { return e.image.Add(inputs...) })
	if errors.Is(err, link.ErrLink) {
		return ErrRejected
	}
	e.linked = true
	e.library.Admit(inputs)
	return err
}
