package engine

import (
	"errors"

	"minijit/internal/cc"
	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/engine/faults"
	"minijit/internal/engine/parallel"
	"minijit/internal/irgen"
	"minijit/internal/link"
	"minijit/internal/phase"
	"minijit/internal/system"
	"minijit/runtime/libc"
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

func (l *Language) isTeachingDialect() bool { return l.Preprocessor.Std.Traits().WideInt }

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
	units, diags, err := e.load(sources)
	if !errors.Is(err, ErrRejected) || !e.mayRetry || e.useSystemLibrary() != nil {
		return units, diags, err
	}
	systemUnits, systemDiags, systemErr := e.load(sources)
	if errors.Is(systemErr, ErrRejected) && systemDiags.startsLike(diags) {
		e.setLibrary(builtin) // the fault is the program's own
		return units, diags, err
	}
	return systemUnits, systemDiags, systemErr
}

// load is Load with the library that the program has now.
func (e *Engine) load(sources []Source) (units []*ast.Unit, diags Diagnostics, err error) {
	var clock phase.Clock
	defer func() {
		clock.Stop()
		e.tiers.Stats().Load.Add(&clock.Times)
	}()
	clock.Enter(phase.Parse)
	inputs, err := e.checkAll(sources)
	for _, in := range inputs {
		units, diags = append(units, in.Unit), append(diags, in.Module.Diags)
	}
	if err != nil {
		return nil, diags, err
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

// Check runs the front end on one translation unit. The input's module holds the
// diagnostics, even if the error is ErrRejected.
func (e *Engine) Check(src Source) (link.Input, error) {
	return e.check(&e.options.Language, e.library, src)
}

// checkAll runs the front end on each source, on as many cores as there are.
func (e *Engine) checkAll(sources []Source) ([]link.Input, error) {
	inputs, errs := make([]link.Input, len(sources)), make([]error, len(sources))
	parallel.Do(len(sources), parallel.Cores(len(sources)), func(_, i int) {
		inputs[i], errs[i] = e.Check(sources[i])
	})
	return inputs, errors.Join(errs...)
}

func (e *Engine) newModule(language *Language, config cpp.Config) *link.Module {
	return &link.Module{Diags: config.Diags, Options: irgen.Options{
		Dialect:          config.Std.Traits(),
		Wrapv:            language.Wrapv,
		NoStrictAliasing: language.NoStrictAliasing,
		HasRound:         e.features.AVX2,
		ReturnsInt:       libc.ReturnsInt,
		Threads:          e.library.HasThreads(),
	}}
}

func (e *Engine) check(language *Language, library cLibrary, src Source) (in link.Input, err error) {
	config := language.config(library)
	in.Module = e.newModule(language, config)
	err = faults.Guard(phase.Parse.String(), func() error {
		var ok bool
		session := cc.NewSession(config)
		if in.Unit, ok = session.Load(src.Name, src.Text); !ok {
			e.AdviseOnHeader(config.Diags, session.MissingHeader())
			return ErrRejected
		}
		return nil
	})
	return in, err
}
