// Package cc is the C front end: source text in, a checked typed tree or
// diagnostics out.
//
// Below it, cpp preprocesses, parse recognises the grammar, and sema checks and
// builds the tree of package ast, all in one pass.
package cc

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/parse"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/token"
)

// A Session is one translation unit, which may be fed any number of inputs.
// It belongs to one goroutine. Load may change the objects of earlier inputs,
// so their trees must not be read meanwhile.
type Session struct {
	config  parse.Config
	pp      *cpp.Preprocessor
	missing string
}

// NewSession returns an empty session. Of config, only Diags is required: it
// receives the errors and warnings, and its source.Set the files. Sessions that
// do not run at the same time may share it.
func NewSession(config cpp.Config) *Session {
	config = Complete(config)
	pp := cpp.New(config)
	checker := sema.New(config.Std, config.Names, config.Diags)
	return &Session{
		pp:     pp,
		config: parse.Config{Std: config.Std, Names: config.Names, Diags: config.Diags, Tokens: pp, Checker: checker},
	}
}

// Complete fills in the Names and Has of a configuration, as NewSession does,
// for a caller that runs the preprocessor alone.
func Complete(config cpp.Config) cpp.Config {
	if config.Names == nil {
		config.Names = new(token.Names)
	}
	config.Has = has
	return config
}

// Load checks one more source text, which sees the macros and declarations of
// the earlier ones, and returns what it adds. If it has errors, ok is false and
// the session is as it was before.
func (s *Session) Load(name, text string) (unit *ast.Unit, ok bool) {
	diags, checker := s.config.Diags, s.config.Checker
	errors, checkpoint := diags.ErrorCount(), s.pp.Checkpoint()
	checker.Begin()
	diags.Catch(func() {
		s.pp.AddSource(name, text)
		parse.TranslationUnit(s.config)
		unit = checker.End()
	})
	s.missing = s.pp.MissingHeader()
	if diags.ErrorCount() > errors {
		s.pp.Rollback(checkpoint)
		checker.Rollback()
		return nil, false
	}
	return unit, true
}

// MissingHeader returns the header whose absence stopped the last Load, or "".
func (s *Session) MissingHeader() string { return s.missing }

// Diags returns the list that the session reports to.
func (s *Session) Diags() *diag.List { return s.config.Diags }

// has answers the preprocessor's feature tests.
func has(query cpp.Query, name string) int {
	found := false
	switch query {
	case cpp.HasBuiltin:
		found = parse.HasBuiltin(name)
	case cpp.HasAttribute, cpp.HasCAttribute:
		vendor, attribute, prefixed := strings.Cut(name, "::")
		if prefixed {
			found = strings.Trim(vendor, "_") == "gnu" && sema.HasAttribute(attribute)
		} else if date := sema.StandardAttributeDate(strings.Trim(name, "_")); date != 0 {
			return date
		} else {
			found = query == cpp.HasAttribute && sema.HasAttribute(name)
		}
	}
	if found {
		return 1
	}
	return 0
}
