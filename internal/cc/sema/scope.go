package sema

import (
	"iter"
	"slices"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

type symbolKind uint8

const (
	noSymbol      symbolKind = iota
	localSymbol              // a parameter or automatic variable
	objectSymbol             // a function or static object
	typedefSymbol            // a typedef name
	enumSymbol               // an enumeration constant
	tagSymbol                // a struct, union or enum tag
	invalidSymbol            // a name that has been reported already
)

// A symbol is one declaration of a name.
type symbol struct {
	name        token.Name
	pos         source.Pos
	shadowed    int32 // the symbol that this one hides
	depth       int32 // of its scope; 0 is file scope
	generation  int32 // see Editor.SetGeneration
	kind        symbolKind
	param       bool
	register    bool
	used        bool
	unavailable bool // by attribute; for an entity, see its traits
	defined     bool // a tag whose definition has begun, or an old-style parameter that has its type
	typ         *types.Type
	local       *ast.Local // made on demand for a parameter
	entity      *Entity
	value       int64
}

// A binding says what a name means now in each name space. Zero is nothing.
type binding struct {
	ordinary int32 // index in symbols
	tag      int32 // index in symbols
	label    int32 // 1 + index in function.named
	linked   int32 // 1 + index in Checker.entities, whether in scope or not
	stamp    int32 // for finding duplicate members
}

// scopes is a stack of symbols with an index by name, so that lookup costs one
// array access and closing a scope costs one step for each of its symbols.
type scopes struct {
	symbols  []symbol // symbols[0] is the absent symbol
	bindings []binding
	depth    int32

	generation int32 // see Editor.SetGeneration
	strict     bool
}

func (s *scopes) binding(name token.Name) *binding {
	if n := int(name) + 1; n > len(s.bindings) {
		s.bindings = slices.Grow(s.bindings, max(n, 2*len(s.bindings))-len(s.bindings))
		s.bindings = s.bindings[:cap(s.bindings)]
	}
	return &s.bindings[name]
}

// lookup returns the ordinary symbol that name refers to, of kind noSymbol if
// there is none. The pointer is good until the next bind.
func (s *scopes) lookup(name token.Name) *symbol {
	return &s.symbols[s.binding(name).ordinary]
}

func (s *scopes) lookupTag(name token.Name) *symbol {
	return &s.symbols[s.binding(name).tag]
}

// inScope reports whether sym is declared in the innermost scope, and
// is not there for a later input to replace.
func (s *scopes) inScope(sym *symbol) bool {
	return sym.kind != noSymbol && sym.kind != invalidSymbol && sym.depth == s.depth &&
		(sym.generation == s.generation || s.strict)
}

func (s *scopes) slot(sym *symbol) *int32 {
	b := s.binding(sym.name)
	if sym.kind == tagSymbol {
		return &b.tag
	}
	return &b.ordinary
}

// bind declares sym in the innermost scope.
func (s *scopes) bind(sym symbol) {
	sym.depth, sym.generation = s.depth, s.generation
	if sym.name != token.NoName {
		slot := s.slot(&sym)
		sym.shadowed, *slot = *slot, int32(len(s.symbols))
	}
	if len(s.symbols) == cap(s.symbols) {
		s.symbols = slices.Grow(s.symbols, len(s.symbols))
	}
	s.symbols = append(s.symbols, sym)
}

// unbind forgets all but the first n symbols.
func (s *scopes) unbind(n int) {
	for i := len(s.symbols) - 1; i >= n; i-- {
		sym := &s.symbols[i]
		*s.slot(sym) = sym.shadowed
	}
	s.symbols = s.symbols[:n]
}

// openScope returns the mark that closeScope needs.
func (s *scopes) openScope() int {
	s.depth++
	return len(s.symbols)
}

func (s *scopes) closeScope(mark int) {
	s.unbind(mark)
	s.depth--
}

// IsDeclared reports whether name is a visible ordinary identifier.
func (c *Checker) IsDeclared(name token.Name) bool {
	return c.lookup(name).kind != noSymbol
}

// NamedType returns the type that an identifier names, or nil.
func (c *Checker) NamedType(name token.Name) *types.Type {
	switch sym := c.lookup(name); {
	case sym.kind == typedefSymbol:
		c.mention(sym, Key{Name: name})
		return sym.typ
	case sym.kind == noSymbol && c.dialect.TagsNameTypes:
		c.mention(c.lookupTag(name), Key{name, true})
		return c.lookupTag(name).typ
	}
	return nil
}

// TypedefName adds to s the type t, which the identifier tok names.
func (c *Checker) TypedefName(s *Specifiers, tok token.Token, t *types.Type) {
	c.checkAvailable(c.lookup(tok.Name), tok.Pos)
	c.TypeSpecifier(s, tok.Pos, TypeName{Type: t})
}

// visible yields the names of the symbols of some kinds, innermost first.
func (c *Checker) visible(kinds ...symbolKind) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := len(c.symbols) - 1; i > 0; i-- {
			sym := &c.symbols[i]
			if slices.Contains(kinds, sym.kind) && !yield(c.names.Text(sym.name)) {
				return
			}
		}
	}
}

// hint returns the end of a message about an unknown name: the header that
// declares it, or the candidate that it looks like, or nothing.
func (c *Checker) hint(name string, candidates iter.Seq[string]) string {
	if header := headerOf(name); header != "" && c.dialect.StandardHeaders {
		return "; did you forget '#include <" + header + ">'?"
	}
	return c.didYouMean(name, candidates)
}

// didYouMean reads every candidate, so it serves only the first messages of an input.
func (c *Checker) didYouMean(name string, candidates iter.Seq[string]) string {
	const budget = 100
	if c.input.suggestions++; c.input.suggestions > budget {
		return ""
	}
	if guess := diag.Suggest(name, candidates); guess != "" {
		return "; did you mean '" + guess + "'?"
	}
	return ""
}

// UnknownType reports an identifier that stands where a type must.
func (c *Checker) UnknownType(s *Specifiers, tok token.Token) {
	name := c.names.Text(tok.Name)
	hint := ""
	if tag := c.lookupTag(tok.Name); tag.kind == tagSymbol {
		hint = "; did you mean '" + tag.typ.String() + "'?"
	} else {
		hint = c.hint(name, c.declarationStarters)
	}
	c.errorf(tok.Pos, "unknown type name '%s'%s", name, hint)
	c.bind(symbol{kind: typedefSymbol, name: tok.Name, typ: types.Invalid})
	s.typ = types.Invalid
}

// declarationStarters yields the words that an unknown type name may be a slip for.
func (c *Checker) declarationStarters(yield func(string) bool) {
	for _, keyword := range [...]string{"int", "char", "void", "long", "short", "float", "double", "unsigned", "struct", "const", "static", "return"} {
		if !yield(keyword) {
			return
		}
	}
	c.visible(typedefSymbol)(yield)
}

// checkUnique reports an error if name is already declared in this scope.
func (c *Checker) checkUnique(name token.Name, pos source.Pos, kind symbolKind) {
	old := c.lookup(name)
	if !c.inScope(old) || old.typ.IsInvalid() {
		return
	}
	if old.kind == kind {
		c.errorf(pos, "redefinition of '%s'", c.names.Text(name))
	} else {
		c.errorf(pos, "'%s' redeclared as a different kind of symbol", c.names.Text(name))
	}
	c.notef(old.pos, "the previous declaration is here")
}

// warnUnused reports the unused variables among the symbols from mark on.
func (c *Checker) warnUnused(mark int) {
	for i := mark; i < len(c.symbols) && !c.fn.damaged; i++ {
		switch sym := &c.symbols[i]; {
		case sym.used || sym.name == token.NoName:
		case sym.param:
			if c.diags.Enabled(diag.UnusedParameter, sym.pos) {
				c.warnf(diag.UnusedParameter, sym.pos, "unused parameter '%s'", c.names.Text(sym.name))
			}
		case sym.kind == localSymbol || sym.kind == objectSymbol && sym.entity.Linkage == ast.NoLinkage:
			c.warnf(diag.UnusedVariable, sym.pos, "unused variable '%s'", c.names.Text(sym.name))
		}
	}
}

// ResemblesType reports whether name is undeclared and looks like a type from a
// header that the program forgot.
func (c *Checker) ResemblesType(name token.Name) bool {
	if c.IsDeclared(name) {
		return false
	}
	text := c.names.Text(name)
	return strings.HasSuffix(text, "_t") || text == "FILE"
}

// AtFileScope reports whether no block or parameter list is open.
func (c *Checker) AtFileScope() bool { return c.depth == 0 }
