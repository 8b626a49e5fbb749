package interactive

import (
	"iter"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/parse"
	"minijit/internal/cc/prompt"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// TypeOf returns the type of an expression or a type name, or nil if that has
// errors. It runs nothing and changes nothing.
func (s *Session) TypeOf(in Input) (t *types.Type) {
	s.diags.Clear()
	defer s.diags.RewindPragmas(s.diags.Mark())
	defer s.Undo()
	s.begin(in, nil)
	if len(s.stream.all) > 0 {
		s.checker.BeginItem(prompt.Mode{Generation: s.input})
		s.diags.Catch(func() { t = parse.TypeOf(s.config, s.stream.all) })
	}
	if s.failed() {
		return nil
	}
	return t
}

// LacksHeader reports whether an input includes a header that cannot be found. It changes nothing.
func (s *Session) LacksHeader(in Input) bool {
	s.diags.Clear()
	defer s.diags.Rewind(s.diags.Mark())
	defer s.Undo()
	s.begin(in, nil)
	return s.missing != ""
}

// Names yields the names of the functions, variables, types, constants and
// macros, the library's included.
func (s *Session) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for name := range s.pp.Macros() {
			if !yield(s.names.Text(name)) {
				return
			}
		}
		s.checker.Names(false)(yield)
	}
}

// Tags yields the tags of the structures, unions and enumerations.
func (s *Session) Tags() iter.Seq[string] { return s.checker.Names(true) }

// A Definition is something that the user has defined.
type Definition struct {
	Names   []string
	Summary string      // on one line
	Object  *ast.Object // if it is a function or a variable
	Broken  bool        // it no longer compiles

	item *item
	text string // of a macro
}

// Definitions lists the user's macros, and then the rest, oldest first.
func (s *Session) Definitions() (list []Definition) {
	for _, m := range s.userMacros() {
		if s.files.File(m.pos).Name != PreludeName {
			list = append(list, Definition{Names: []string{s.names.Text(m.name)}, Summary: firstLine(m.text), text: m.text})
		}
	}
	for _, it := range s.items() {
		subject := it.subject()
		if e := s.entry(subject.Key); it == e.declaration && e.definition != nil {
			continue
		}
		d := Definition{Object: subject.Object, Broken: it.broken, item: it}
		for _, name := range it.names {
			d.Names = append(d.Names, s.names.Text(name.Name))
		}
		if d.Object != nil && len(it.names) == 1 {
			d.Summary = d.Object.Type.Declare(d.Object.Name)
		} else {
			d.Summary = s.spell(it.tokens[:len(it.tokens)-1], false)
		}
		list = append(list, d)
	}
	return list
}

// Source returns the text of a definition.
func (s *Session) Source(d Definition) string {
	if d.item == nil {
		return d.text
	}
	return s.source(d.item.tokens)
}

// items returns the live items in order.
func (s *Session) items() (items []*item) {
	for _, e := range s.entries {
		for _, it := range [...]*item{e.declaration, e.definition} {
			if it != nil {
				items = append(items, it)
			}
		}
	}
	slices.SortFunc(items, byOrder)
	return slices.Compact(items)
}

// describe returns a name as a message shows it.
func (s *Session) describe(key sema.Key) string {
	if key.Tag {
		return s.checker.Lookup(key).Type.String()
	}
	return s.names.Text(key.Name)
}

// Keywords yields the words that the dialect reserves.
func (s *Session) Keywords() iter.Seq[string] {
	return func(yield func(string) bool) {
		for kind := range token.Kind(token.NumKinds) {
			if !kind.IsKeyword() {
				continue
			}
			if meaning, _ := token.Keyword(kind.String(), new(s.config.Std.Traits())); meaning == kind && !yield(kind.String()) {
				return
			}
		}
	}
}
