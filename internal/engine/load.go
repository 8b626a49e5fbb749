package engine

import (
	"errors"
	"fmt"
	"io"
	goruntime "runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"minijit/internal/cc"
	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/irgen"
	"minijit/internal/link"
	"minijit/internal/phase"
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

// config returns the configuration for one translation unit.
func (l *Language) config(library cLibrary) cpp.Config {
	config := l.Preprocessor
	config.Diags = diag.NewList(new(source.Set), l.Warnings)
	library.Configure(&config)
	return config
}

// Config returns the configuration for one translation unit of the program.
func (e *Engine) Config() cpp.Config { return e.options.Language.config(e.library) }

// Source is the text of a translation unit.
type Source struct{ Name, Text string }

// Diagnostics holds the errors and warnings of some translation units.
type Diagnostics []*diag.List

// Render writes them all, with their source lines.
func (d Diagnostics) Render(w io.Writer, colour bool) error {
	for _, list := range d {
		if err := list.Render(w, colour); err != nil {
			return err
		}
	}
	return nil
}

// ErrRejected says that the diagnostics include errors.
var ErrRejected = errors.New("the program has errors")

// load is Load with the library that the program has now.
func (e *Engine) load(sources []Source) (units []*ast.Unit, diags Diagnostics, err error) {
	var clock phase.Clock
	defer func() {
		clock.Stop()
		e.stats.Load.Add(&clock.Times)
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
	return units, diags, e.link(inputs...)
}

// link adds checked units to the program, all or none.
func (e *Engine) link(inputs ...link.Input) error {
	e.background.finish()
	for _, in := range inputs {
		// Return addresses tell call sites apart only if each is compiled once.
		if in.Unit.ReadsReturnAddress && e.options.Tiers == Auto {
			e.options.Tiers = Tier2
		}
	}
	if e.system != nil {
		if err := e.vet(inputs); err != nil {
			return err
		}
	}
	err := guard(phase.Link, func() error { return e.image.Add(inputs...) })
	if errors.Is(err, link.ErrLink) {
		return ErrRejected
	}
	e.linked = true
	if e.system != nil {
		e.system.admit(inputs)
	}
	return err
}

// checkAll runs the front end on each source, on as many cores as there are.
func (e *Engine) checkAll(sources []Source) ([]link.Input, error) {
	inputs, errs := make([]link.Input, len(sources)), make([]error, len(sources))
	var taken atomic.Int64
	work := func() {
		for i := taken.Add(1) - 1; int(i) < len(sources); i = taken.Add(1) - 1 {
			inputs[i], errs[i] = e.check(&e.options.Language, e.library, sources[i])
		}
	}
	var helpers sync.WaitGroup
	for range min(len(sources), goruntime.GOMAXPROCS(0)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	return inputs, errors.Join(errs...)
}

func (e *Engine) newModule(language *Language, config cpp.Config) *link.Module {
	return &link.Module{Diags: config.Diags, Options: irgen.Options{
		Std:              config.Std,
		Wrapv:            language.Wrapv,
		NoStrictAliasing: language.NoStrictAliasing,
		HasRound:         e.features.AVX2,
		ReturnsInt:       libc.ReturnsInt,
		Threads:          e.system != nil,
	}}
}

func (e *Engine) check(language *Language, library cLibrary, src Source) (in link.Input, err error) {
	config := language.config(library)
	in.Module = e.newModule(language, config)
	err = guard(phase.Parse, func() error {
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

// guard turns a panic of work into an *InternalError.
func guard(p phase.Phase, work func() error) (err error) {
	defer func() {
		if r := recover(); r != nil {
			err = &InternalError{Pass: p.String(), Cause: fmt.Errorf("%v", r), GoStack: debug.Stack()}
		}
	}()
	return work()
}
