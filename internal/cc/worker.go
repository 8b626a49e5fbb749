package cc

import (
	"runtime"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/parse"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/token"
)

// largeSource is the length of text from which a second goroutine for the preprocessor pays.
const largeSource = 256 << 10

// A Worker checks whole translation units, one after another. It keeps its tables from one
// to the next, since filling fresh memory is much of the cost of a small unit. A unit refers
// to none of them, so its macros, names and unused declarations are gone once it is checked.
// The zero Worker is ready to use.
type Worker struct {
	// KeepUnused keeps the static inline functions of headers that a unit does not use.
	KeepUnused bool
	// Abandon, if set, is asked between declarations whether to give up.
	Abandon func() bool

	names   token.Names
	pp      *cpp.Preprocessor
	checker *sema.Checker
}

// An Outcome is what has become of a unit.
type Outcome struct {
	Unit          *ast.Unit // nil if it has errors, or was abandoned
	Abandoned     bool
	MissingHeader string // the header whose absence stopped it, or ""
}

// Check checks a translation unit. Of config, only Diags is required.
func (w *Worker) Check(config cpp.Config, name, text string) Outcome {
	return w.check(config, name, text, len(text) >= largeSource && runtime.GOMAXPROCS(0) > 1)
}

func (w *Worker) check(config cpp.Config, name, text string, overlap bool) (outcome Outcome) {
	w.names.Reset()
	config.Names = &w.names
	config = Complete(config)
	pp, checker := cpp.New(config), sema.New(config.Std, config.Names, config.Diags)
	if w.pp != nil {
		pp.Inherit(w.pp)
		checker.Inherit(w.checker)
	}
	w.pp, w.checker = pp, checker

	pp.AddSource(name, text)
	checker.Begin()
	config.Diags.Catch(func() {
		var tokens parse.Tokens = pp
		if overlap {
			ahead := pp.RunAhead()
			defer ahead.Stop()
			tokens = ahead
		}
		outcome.Abandoned = !parse.TranslationUnit(parse.Config{
			Std: config.Std, Names: config.Names, Diags: config.Diags, Tokens: tokens, Checker: checker, Abandon: w.Abandon,
		})
		if !outcome.Abandoned {
			outcome.Unit = checker.End()
		}
	})
	if outcome.Abandoned || config.Diags.ErrorCount() > 0 {
		return Outcome{Abandoned: outcome.Abandoned, MissingHeader: pp.MissingHeader()}
	}
	if !w.KeepUnused {
		checker.Prune(outcome.Unit)
	}
	return outcome
}
