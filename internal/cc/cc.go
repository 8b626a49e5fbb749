// Package cc is the C front end. It takes source text, and gives back either a checked,
// typed tree or diagnostics.
//
// The work is done in one pass, by packages that each pull from the one before:
//
//	scan    splits the text of a file into tokens
//	cpp     obeys directives and replaces macros
//	parse   recognises the grammar
//	sema    checks each construct, and builds its part of the tree
//
// The tree is defined by packages ast and types, and is all that the later stages of the
// compiler see. The checker leaves to smaller packages whatever needs no knowledge of
// scopes: fold and constant evaluate, attr lists the attributes, format reads the formats
// of printf, asm reads assembly templates, and libfunc describes the library. Packages
// prompt and interactive adapt the front end to a prompt. All of them share token, source,
// diag and dialect.
package cc

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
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
			found = strings.Trim(vendor, "_") == "gnu" && attr.Has(attribute)
		} else if date := attr.StandardDate(strings.Trim(name, "_")); date != 0 {
			return date
		} else {
			found = query == cpp.HasAttribute && attr.Has(name)
		}
	}
	if found {
		return 1
	}
	return 0
}
