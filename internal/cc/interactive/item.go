package interactive

import (
	"cmp"
	"slices"
	"strconv"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/parse"
	"minijit/internal/cc/prompt"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// An item is a declaration or a function definition of the user's. Its tokens
// are valid at file scope. Most items declare one name.
type item struct {
	tokens       []token.Token // with the final semicolon or brace
	declarators  []parse.Declarator
	body         bool                 // it defines a function
	names        []prompt.Declaration // those that it still stands for; none once it is superseded
	mentions     []sema.Key
	statics      []prompt.Static
	pack         int64
	typeWarnings int  // see watchTypeWarnings
	computed     bool // its initialiser was not constant, and has been removed

	order  int32 // it was checked after the items with a lower one
	input  int32 // the generation of the input that it came from
	broken bool  // it no longer compiles
}

// An entry is what a session knows about a name.
type entry struct {
	definition *item
	// declaration precedes the items that use a function or variable, which the
	// latest definition need not.
	declaration *item
	users       []*item // may list superseded items, and some twice
	waiting     []*item // the users that are broken, or were superseded since
}

func (s *Session) entry(key sema.Key) *entry {
	e := s.entries[key]
	if e == nil {
		e = new(entry)
		s.entries[key] = e
	}
	return e
}

func (it *item) isLive() bool { return len(it.names) > 0 }

// isType reports whether it declares only tags, typedef names and enumeration constants.
func (it *item) isType() bool {
	return !slices.ContainsFunc(it.names, func(d prompt.Declaration) bool { return d.Object != nil })
}

func (it *item) declares(key sema.Key) bool {
	return slices.ContainsFunc(it.names, func(d prompt.Declaration) bool { return d.Key == key })
}

// subject returns the name that best stands for a live item.
func (it *item) subject() prompt.Declaration {
	if len(it.declarators) > 0 {
		return it.names[len(it.names)-1]
	}
	return it.names[0]
}

func semicolonAfter(t token.Token) token.Token { return token.Token{Kind: token.Semicolon, Pos: t.Pos} }

// newItem describes what was just checked. The diagnostics after mark are its own.
func (s *Session) newItem(tokens []token.Token, shape parse.Shape, outcome prompt.Item, mark diag.Mark) *item {
	if last := tokens[len(tokens)-1]; !shape.Body && last.Kind != token.Semicolon {
		tokens = append(slices.Clip(tokens), semicolonAfter(last))
	}
	it := &item{
		tokens: tokens, declarators: shape.Declarators, body: shape.Body, names: outcome.Declarations, statics: outcome.Statics,
		pack: outcome.Pack, typeWarnings: len(s.diags.WatchedSince(mark)), computed: outcome.Computed, input: s.input,
	}
	seen := map[sema.Key]bool{}
	for _, d := range it.names {
		seen[d.Key] = true
	}
	for _, key := range outcome.Mentions {
		if !seen[key] {
			seen[key], it.mentions = true, append(it.mentions, key)
		}
	}
	return it
}

// split returns declarations that do what it does, but one name at a time, so
// that each can be replaced by itself. It returns nil if there is no need or no way.
func (it *item) split(mentions []sema.Key) (parts [][]token.Token) {
	if len(it.declarators) == 0 || it.body {
		return nil
	}
	specifiers := it.tokens[:it.declarators[0].Start]
	if open := indexOf(specifiers, token.LBrace); open >= 0 {
		end := closingBrace(specifiers, open) + 1
		tagged := open >= 2 && specifiers[open-1].Kind == token.Ident && isTagKeyword(specifiers[open-2].Kind)
		// A typedef stays with its structure, unless that uses an earlier one of the name.
		together := it.isType() && !slices.Contains(mentions, it.subject().Key)
		if !tagged || together || indexOf(specifiers[end:], token.Attribute) >= 0 {
			return nil
		}
		parts = append(parts, append(slices.Clone(specifiers[open-2:end]), semicolonAfter(specifiers[end-1])))
		specifiers = slices.Concat(specifiers[:open], specifiers[end:])
	} else if len(it.declarators) == 1 {
		return nil
	}
	for _, d := range it.declarators {
		parts = append(parts, append(slices.Concat(specifiers, it.tokens[d.Start:d.End]), semicolonAfter(it.tokens[d.End-1])))
	}
	return parts
}

func isTagKeyword(kind token.Kind) bool {
	return kind == token.Struct || kind == token.Union || kind == token.Enum
}

func indexOf(tokens []token.Token, kind token.Kind) int {
	return slices.IndexFunc(tokens, func(t token.Token) bool { return t.Kind == kind })
}

// closingBrace returns the index of the partner of the brace at open.
func closingBrace(tokens []token.Token, open int) int {
	for i, depth := open, 0; ; i++ {
		switch tokens[i].Kind {
		case token.LBrace:
			depth++
		case token.RBrace:
			if depth--; depth == 0 {
				return i
			}
		}
	}
}

// head returns a copy of it without its initialisers or its body.
func (s *Session) head(it *item) *item {
	head := *it
	head.body, head.declarators = false, nil
	if s.needsItsValue(it) {
		object := it.subject().Object
		head.tokens = s.lex(object.Type.Declare(object.Name) + ";")
		head.declarators = []parse.Declarator{{Span: parse.Span{End: len(head.tokens) - 1}, HeadEnd: len(head.tokens) - 1}}
		head.mentions = nil
		for _, t := range head.tokens {
			if key := (sema.Key{Name: t.Name}); t.Kind == token.Ident && !it.declares(key) {
				head.mentions = append(head.mentions, key, sema.Key{Name: t.Name, Tag: true})
			}
		}
		return &head
	}
	head.tokens = slices.Clone(it.tokens[:it.declarators[0].Start])
	for i, d := range it.declarators {
		if i > 0 {
			head.tokens = append(head.tokens, it.tokens[d.Start-1]) // the comma
		}
		start := len(head.tokens)
		head.tokens = append(head.tokens, it.tokens[d.Start:d.HeadEnd]...)
		end := len(head.tokens)
		head.declarators = append(head.declarators, parse.Declarator{Span: parse.Span{Start: start, End: end}, HeadEnd: end})
	}
	head.tokens = append(head.tokens, semicolonAfter(head.tokens[len(head.tokens)-1]))
	head.mentions = slices.DeleteFunc(slices.Clone(it.mentions), func(key sema.Key) bool {
		return !slices.ContainsFunc(head.tokens, func(t token.Token) bool { return t.Name == key.Name })
	})
	return &head
}

// needsItsValue reports whether the declarator of it says too little to stand
// alone: the type is inferred, the initialiser gives the length, or the
// parameters are in the old style.
func (s *Session) needsItsValue(it *item) bool {
	d := it.declarators[0]
	object := it.subject().Object
	switch {
	case object == nil || len(it.declarators) > 1 || indexOf(it.tokens[:d.HeadEnd], token.LBrace) >= 0:
		return false
	case object.Kind == ast.FuncObject:
		return it.body && it.tokens[d.HeadEnd].Kind != token.LBrace
	}
	for i, t := range it.tokens[:d.HeadEnd] {
		inferred := t.Kind == token.Auto || t.Kind == token.AutoType || s.names.Text(t.Name) == "constexpr"
		if inferred || t.Kind == token.LBrack && it.tokens[i+1].Kind == token.RBrack {
			return d.HeadEnd < d.End
		}
	}
	return false
}

// record enters an item that has been kept, and returns the names whose users
// may have to be checked again.
func (s *Session) record(it *item) (changes []prompt.Declaration) {
	if it.computed { // which is history now: it must not run again
		*it = *s.head(it)
	}
	type displacement struct {
		from *item
		key  sema.Key
	}
	var displaced []displacement
	declared := it.names
	it.order, it.names = s.tick(), nil
	for _, d := range declared {
		e := s.entry(d.Key)
		if old := e.definition; old != nil && (d.Changed || d.Defines) {
			s.warnIfForeign(old, d)
			d.Changed = d.Changed || d.Object != nil && !s.keepDeclaration(e)
			displaced = append(displaced, displacement{old, d.Key})
			set(s, &e.definition, nil)
		}
		if changes = append(changes, d); d.Changed {
			s.dropDeclaration(e)
		}
		switch {
		case d.Defines:
			set(s, &e.definition, it)
		case e.definition == nil && e.declaration == nil:
			set(s, &e.declaration, it)
		default:
			continue // it adds nothing
		}
		it.names = append(it.names, d)
	}
	for _, d := range displaced {
		changes = append(changes, s.supersede(d.from, d.key)...)
	}
	s.subscribe(it)
	return changes
}

// keepDeclaration sees to it that a name is still declared ahead of its users
// when its definition is replaced, and reports whether it can be.
func (s *Session) keepDeclaration(e *entry) bool {
	if e.declaration != nil {
		return true
	}
	if len(e.definition.names) > 1 {
		return false
	}
	head := s.head(e.definition)
	for _, key := range head.mentions {
		used := s.entry(key)
		if first := cmp.Or(used.declaration, used.definition); first != nil && first.order > head.order {
			return false
		}
	}
	s.enter(head, &e.declaration)
	return true
}

// enter makes it the definition or the declaration of an entry.
func (s *Session) enter(it *item, role **item) {
	set(s, role, it)
	s.subscribe(it)
}

func (s *Session) subscribe(it *item) {
	for _, key := range it.mentions {
		e := s.entry(key)
		set(s, &e.users, append(e.users, it))
	}
}

func (s *Session) dropDeclaration(e *entry) {
	if e.declaration != nil {
		set(s, &e.declaration.names, nil)
		set(s, &e.declaration, nil)
	}
}

// supersede takes a name away from an item. If that has others, its tokens are
// edited to no longer declare this one. It returns the names that go with it.
func (s *Session) supersede(it *item, key sema.Key) (lost []prompt.Declaration) {
	index := slices.IndexFunc(it.names, func(d prompt.Declaration) bool { return d.Key == key })
	if index < 0 {
		return nil
	}
	edited := *it
	edited.names = slices.Delete(slices.Clone(it.names), index, index+1)
	if key.Tag {
		lost = s.cutBody(&edited, it.names[index])
	} else if edited.isLive() {
		renamed := s.names.Intern(s.names.Text(key.Name) + "_old" + strconv.Itoa(int(it.order)))
		edited.tokens = slices.Clone(it.tokens)
		for i, t := range it.tokens {
			if t.Name == key.Name && (i == 0 || !isTagKeyword(it.tokens[i-1].Kind)) {
				edited.tokens[i].Name = renamed
			}
		}
	}
	set(s, it, edited)
	if key.Tag && it.isLive() {
		e := s.entry(key)
		set(s, &e.users, append(e.users, it))
	}
	return lost
}

// cutBody turns the definition of a tag into a reference to it. The enumeration
// constants and tags that were declared between the braces are withdrawn.
func (s *Session) cutBody(it *item, tag prompt.Declaration) (lost []prompt.Declaration) {
	holds := func(tokens []token.Token, pos source.Pos) int {
		return slices.IndexFunc(tokens, func(t token.Token) bool { return t.Pos == pos })
	}
	at := holds(it.tokens, tag.Pos) + 1
	end := closingBrace(it.tokens, at+indexOf(it.tokens[at:], token.LBrace)) + 1
	it.names = slices.DeleteFunc(it.names, func(d prompt.Declaration) bool {
		inside := holds(it.tokens[at:end], d.Pos) >= 0
		if e := s.entry(d.Key); inside && e.definition != nil && e.definition.order == it.order {
			set(s, &e.definition, nil)
			s.checker.Withdraw(d.Key, "")
			lost = append(lost, prompt.Declaration{Key: d.Key, Changed: true})
		}
		return inside
	})
	it.tokens = slices.Concat(it.tokens[:at], it.tokens[end:])
	it.mentions = append(slices.Clip(it.mentions), tag.Key)
	it.declarators = slices.Clone(it.declarators)
	for i := range it.declarators {
		if d, cut := &it.declarators[i], end-at; d.Start >= end {
			d.Start, d.HeadEnd, d.End = d.Start-cut, d.HeadEnd-cut, d.End-cut
		}
	}
	return lost
}

// repeatsType reports whether it defines types just as they are defined already.
// They then keep their identity, and variables of them their values.
func (s *Session) repeatsType(it *item) bool {
	if !it.isLive() || !it.isType() {
		return false
	}
	old := s.entry(it.names[0].Key).definition
	return old != nil && !old.broken && old.pack == it.pack && len(old.names) == len(it.names) && sameTokens(old.tokens, it.tokens)
}

func sameTokens(a, b []token.Token) bool {
	return slices.EqualFunc(a, b, func(a, b token.Token) bool { return a.Kind == b.Kind && a.Name == b.Name })
}

// warnIfForeign warns when one file replaces what another had meant to keep to itself.
func (s *Session) warnIfForeign(old *item, d prompt.Declaration) {
	if s.grammar != parse.FileItem || old.input == s.input || d.Object == nil || indexOf(old.tokens[:old.declarators[0].Start], token.Static) < 0 {
		return
	}
	if was := s.files.File(old.tokens[0].Pos).Name; was != s.files.File(d.Pos).Name {
		s.diags.Warnf(diag.Redefinition, d.Pos, "'%s' replaces the static one from %s, as a session has a single scope", d.Object.Name, was)
	}
}
