package interactive

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// A saver writes the items of a session in their order, in which each was
// checked against those before it.
type saver struct {
	*Session
	value func(*ast.Object) string

	body     strings.Builder
	includes map[source.Pos]bool // the directives that brought in what the items use
	declared map[sema.Key]bool
	macros   []macro
	wasLong  bool // the last thing written has several lines
}

// Save returns the definitions as a translation unit. For a variable whose
// initialiser was computed at run time, value supplies a constant one, or "".
func (s *Session) Save(value func(*ast.Object) string) string {
	w := &saver{Session: s, value: value, includes: map[source.Pos]bool{}, declared: map[sema.Key]bool{}, macros: s.userMacros()}
	items := s.items()
	for i, it := range items {
		e := s.entry(it.subject().Key)
		switch {
		case it.broken:
			w.write("#if 0 /* this no longer compiles */\n" + s.source(it.tokens) + "\n#endif")
		case it == e.declaration && e.definition != nil && !e.definition.broken:
			if isUsedBefore(items[i:], e.definition, it.subject().Key) {
				w.item(it, s.forwardDeclaration(it))
			}
		default:
			w.item(it, s.source(it.tokens))
		}
	}
	return strings.TrimSpace(w.preamble(items)+"\n"+strings.TrimLeft(w.body.String(), "\n")) + "\n"
}

// isUsedBefore reports whether one of items mentions a name before its definition comes.
func isUsedBefore(items []*item, definition *item, key sema.Key) bool {
	first := slices.IndexFunc(items, func(it *item) bool { return it == definition || slices.Contains(it.mentions, key) })
	return items[first] != definition
}

// forwardDeclaration returns the text of it with the linkage that its name has now.
func (s *Session) forwardDeclaration(it *item) string {
	isStorage := func(t token.Token) bool { return t.Kind == token.Static || t.Kind == token.Extern }
	text := s.source(slices.DeleteFunc(slices.Clone(it.tokens), isStorage))
	switch object := it.subject().Object; {
	case object.Linkage == ast.Internal:
		return "static " + text
	case object.Kind == ast.VarObject:
		return "extern " + text
	}
	return text
}

// write adds a piece of text, set off by blank lines if it has several.
func (w *saver) write(text string) {
	long := strings.Contains(text, "\n")
	if long || w.wasLong {
		w.body.WriteString("\n")
	}
	w.body.WriteString(text + "\n")
	w.wasLong = long
}

func (w *saver) item(it *item, text string) {
	w.declareAhead(it)
	for _, t := range it.tokens {
		w.need(w.files.Spelling(t.Pos))
	}
	if subject := it.subject(); it.computed && len(it.declarators) == 1 && w.entry(subject.Key).definition == it {
		if value := w.value(subject.Object); value != "" {
			text = strings.TrimSuffix(text, ";") + " = " + value + ";"
		} else {
			text += " /* its value cannot be written as a constant */"
		}
	}
	if it.pack != 0 {
		text = fmt.Sprintf("#pragma pack(push, %d)\n%s\n#pragma pack(pop)", it.pack, text)
	}
	for _, m := range w.macros {
		if slices.ContainsFunc(it.tokens, func(t token.Token) bool { return t.Name == m.name && !t.Pos.FromMacro() }) {
			name := w.names.Text(m.name) // which the item had as a plain name
			text = fmt.Sprintf("#pragma push_macro(%q)\n#undef %s\n%s\n#pragma pop_macro(%[1]q)", name, name, text)
		}
	}
	w.write(text)
	for _, d := range it.names {
		w.declared[d.Key] = true
	}
}

// declareAhead supplies what it mentions and no item has declared so far.
func (w *saver) declareAhead(it *item) {
	for _, key := range it.mentions {
		pos := w.checker.Lookup(key).Pos
		switch {
		case w.declared[key]:
		case w.files.InSystemHeader(pos):
			w.need(pos)
		case !key.Tag && w.checker.IsImplicit(key.Name):
			w.write("int " + w.describe(key) + "();")
		case key.Tag && pos != source.NoPos && indexOf(it.tokens, token.LParen) >= 0:
			w.write(w.describe(key) + ";") // or a parameter list would declare one of its own
		}
		w.declared[key] = true
	}
}

// need arranges to include the system header that pos is in, if any.
func (w *saver) need(pos source.Pos) {
	if file := w.files.File(pos); file != nil && file.System {
		for ; file.System; file = w.files.File(pos) {
			pos = w.files.Site(file.IncludedAt)
		}
		w.includes[pos] = true
	}
}

// isInOtherMathHeaders reports whether name is a likely one for a variable that
// the system's math.h may declare, even if the built-in one does not.
func isInOtherMathHeaders(name string) bool {
	return slices.Contains([]string{"gamma", "j0", "j1", "jn", "y0", "y1", "yn"}, name)
}

// preamble returns the directives that the items need, in the order they were read.
func (w *saver) preamble(items []*item) string {
	lines := map[source.Pos]string{}
	for pos := range w.includes {
		lines[pos] = strings.TrimSpace(w.files.Line(pos))
	}
	for _, m := range w.macros {
		switch name := w.names.Text(m.name); {
		case w.files.File(m.pos).Name == PreludeName && len(w.includes) == 0:
		case name[0] == '_' && strings.HasSuffix(name, "_SOURCE"): // it must precede every header
			lines[source.NoPos] = strings.TrimPrefix(lines[source.NoPos]+"\n"+m.text, "\n")
		default:
			lines[m.pos] = m.text
		}
	}
	var hidden []string
	for _, it := range items {
		for _, d := range it.names {
			if d.Defines && !it.broken && len(w.includes) > 0 && (w.checker.HidesLibrary(d.Key) || isInOtherMathHeaders(w.names.Text(d.Name))) {
				hidden = append(hidden, w.names.Text(d.Name))
			}
		}
	}
	slices.Sort(hidden)
	hidden = slices.Compact(hidden)

	var text strings.Builder
	for _, name := range hidden {
		fmt.Fprintf(&text, "#define %s library_%[1]s\n", name)
	}
	for _, pos := range slices.Sorted(maps.Keys(lines)) {
		text.WriteString(lines[pos] + "\n")
	}
	for _, name := range w.yielded {
		if len(w.includes) > 0 && !slices.ContainsFunc(w.macros, func(m macro) bool { return m.name == name }) {
			hidden = append(hidden, w.names.Text(name))
		}
	}
	for _, name := range hidden {
		fmt.Fprintf(&text, "#undef %s\n", name)
	}
	return text.String()
}
