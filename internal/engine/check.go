package engine

import (
	"errors"
	"sync/atomic"

	"minijit/internal/cc"
	"minijit/internal/cc/cpp"
	"minijit/internal/engine/faults"
	"minijit/internal/engine/parallel"
	"minijit/internal/irgen"
	"minijit/internal/link"
	"minijit/internal/util/phase"
	"minijit/runtime/libc"
)

// errAbandoned says that a unit was not checked to its end, as the program was already known to have errors.
var errAbandoned = errors.New("checking was abandoned")

// Check runs the front end on one translation unit. The input's module holds the
// diagnostics, even if the error is ErrRejected.
func (e *Engine) Check(src Source) (link.Input, error) {
	return e.check(new(cc.Worker), &e.options.Language, e.frontEndConfig(), src)
}

// checkAll runs the front end on each source, on as many cores as there are. If hasty
// is set, the first error in any of them stops them all, which gives errAbandoned too.
func (e *Engine) checkAll(library cLibrary, sources []Source, hasty bool) ([]link.Input, error) {
	inputs, errs := make([]link.Input, len(sources)), make([]error, len(sources))
	workers := make([]cc.Worker, parallel.Cores(len(sources)))
	language := e.options.Language
	if len(sources) > 1 {
		language.Preprocessor.Cache = new(cpp.FileCache)
	}
	var failed atomic.Bool
	parallel.Do(len(sources), len(workers), func(worker, i int) {
		w, config := &workers[worker], language.config(library)
		if hasty {
			if failed.Load() {
				inputs[i].Module, errs[i] = e.newModule(&language, config), errors.Join(ErrRejected, errAbandoned)
				return
			}
			w.Abandon = func() bool { return failed.Load() || config.Diags.ErrorCount() > 0 }
		}
		if inputs[i], errs[i] = e.check(w, &language, config, sources[i]); errs[i] != nil {
			failed.Store(true)
		}
	})
	return inputs, errors.Join(errs...)
}

func diagnosticsOf(inputs []link.Input) (diags Diagnostics) {
	for _, in := range inputs {
		diags = append(diags, in.Module.Diags)
	}
	return diags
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

func (e *Engine) check(w *cc.Worker, language *Language, config cpp.Config, src Source) (in link.Input, err error) {
	in.Module, w.KeepUnused = e.newModule(language, config), e.options.KeepUnused
	err = faults.Guard(phase.Parse.String(), func() error {
		outcome := w.Check(config, src.Name, src.Text)
		switch in.Unit = outcome.Unit; {
		case outcome.Abandoned:
			return errors.Join(ErrRejected, errAbandoned)
		case in.Unit == nil:
			e.AdviseOnHeader(config.Diags, outcome.MissingHeader)
			return ErrRejected
		}
		return nil
	})
	return in, err
}
