package sema

import (
	"iter"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// TagUse says what a struct, union or enum specifier does with its tag.
type TagUse uint8

// The uses of a tag.
const (
	TagReference   TagUse = iota // struct s x;
	TagDeclaration               // struct s;
	TagDefinition                // struct s { … }
)

func tagKeyword(t *types.Type) token.Kind {
	switch t.Kind {
	case types.KindStruct:
		return token.Struct
	case types.KindUnion:
		return token.Union
	}
	return token.Enum
}

// Tag returns the type that a specifier with the given keyword and tag refers
// to, declaring it if need be. The tag's Name may be NoName in a definition.
func (c *Checker) Tag(keyword token.Kind, tag token.Token, use TagUse) *types.Type {
	if c.policy != nil {
		if use != TagDefinition {
			c.mention(c.lookupTag(tag.Name), Key{tag.Name, true})
		}
		if tag.Name != token.NoName && c.depth == 0 {
			use = c.policy.Tag(keyword, tag, use)
		}
	}
	text := c.names.Text(tag.Name)
	if sym := c.lookupTag(tag.Name); sym.kind == tagSymbol && (use == TagReference || c.inScope(sym)) {
		switch {
		case tagKeyword(sym.typ) != keyword:
			c.errorf(tag.Pos, "'%s' is the tag of '%s', not of a %s", text, sym.typ, keyword)
		case use != TagDefinition:
			c.checkAvailable(sym, tag.Pos)
			return sym.typ
		case sym.defined:
			c.errorf(tag.Pos, "redefinition of '%s'", sym.typ)
		default:
			c.reopenTag(sym, tag.Pos)
			return sym.typ
		}
		c.notef(sym.pos, "the previous declaration is here")
		if use != TagDefinition {
			return types.Invalid
		}
	}
	var t *types.Type
	switch keyword {
	case token.Struct:
		t = c.types.NewRecord(types.KindStruct, text)
	case token.Union:
		t = c.types.NewRecord(types.KindUnion, text)
	default:
		t = c.types.NewEnum(text)
	}
	if tag.Name != token.NoName {
		c.bind(symbol{kind: tagSymbol, name: tag.Name, pos: tag.Pos, typ: t, defined: use == TagDefinition})
	}
	if use == TagReference && c.dialect.TagsNeedDefinition && c.policy == nil && !c.diags.Files().InSystemHeader(tag.Pos) {
		c.input.impliedTags = append(c.input.impliedTags, impliedTag{t, tag.Pos})
	}
	return t
}

// An impliedTag is one that was declared only by being mentioned.
type impliedTag struct {
	typ *types.Type
	pos source.Pos
}

// checkImpliedTags applies the rule of Mini-C that every structure is defined.
func (c *Checker) checkImpliedTags() {
	if c.diags.ErrorCount() > 0 {
		return // an error may have been about one of them, or have hidden its definition
	}
	for _, tag := range c.input.impliedTags {
		if !tag.typ.IsComplete() {
			c.errorf(tag.pos, "'%s' is not defined", tag.typ)
		}
	}
}

// reopenTag starts the definition of a tag that was declared before.
func (c *Checker) reopenTag(sym *symbol, pos source.Pos) {
	if index := int(c.binding(sym.name).tag); index < c.input.symbols {
		saved := *sym
		restore := c.types.Snapshot(sym.typ)
		c.input.undo = append(c.input.undo, func() {
			c.symbols[index] = saved
			restore()
		})
	}
	sym.defined, sym.pos = true, pos
}

// Members is the member list of a struct or union that is being defined.
type Members struct {
	typ   *types.Type
	start int
}

// BeginMembers starts the member list of t.
func (c *Checker) BeginMembers(t *types.Type) Members {
	return Members{typ: t, start: len(c.fields)}
}

// Member declares a member. width is nil unless it is a bit-field.
func (c *Checker) Member(s *Specifiers, d *Declarator, width ast.Expr) {
	if s.isForDeclarations() {
		c.errorf(s.Pos, "a member cannot have a storage class")
	}
	t, _ := c.declaredType(s, d, false)
	if width != nil {
		c.refuseAlignas(s, "a bit-field")
	}
	c.applyAlignas(s, &d.Attrs, t)
	f := types.Field{
		Name: c.names.Text(d.Name), Type: types.Invalid, Align: d.Attrs.Align,
		Packed: d.Attrs.Traits&attr.Packed != 0, Unavailable: d.Attrs.Traits&attr.Unavailable != 0,
	}
	switch {
	case t.IsFunc():
		c.errorf(d.Pos, "member '%s' is declared as a function", f.Name)
	case t.IsVariablyModified():
		c.errorf(d.Pos, "member '%s' has a variably modified type, which is not supported", f.Name)
	case !t.IsComplete() && !t.IsArray():
		c.errorf(d.Pos, "member '%s' has incomplete type '%s'", f.Name, t)
	default:
		f.Type = t
	}
	if width != nil && !f.Type.IsInvalid() {
		c.makeBitField(&f, d.Pos, width)
	}
	c.fields, c.fieldPos = append(c.fields, f), append(c.fieldPos, d.Pos)
}

func (c *Checker) makeBitField(f *types.Field, pos source.Pos, width ast.Expr) {
	if !f.Type.IsInteger() || f.Type.Qual&types.Atomic != 0 {
		c.errorf(pos, "bit-field '%s' has invalid type '%s'", f.Name, f.Type)
		return
	}
	least, most := int64(1), 8*f.Type.Size()
	if f.Name == "" {
		least = 0
	}
	if f.Type.Kind == types.KindBool {
		most = 1
	}
	f.IsBitField, f.Width = true, uint8(c.boundedConstant(width, "bit-field width", least, most))
}

// AnonymousMember handles a member declaration that has no declarator.
func (c *Checker) AnonymousMember(s *Specifiers) {
	if !s.anonymous {
		c.warnf(diag.Declarations, s.Pos, "declaration does not declare a member")
		return
	}
	s.Attrs = attr.Set{} // gcc gives attributes to declarators, and there is none
	d := c.BeginDeclarator(s.Pos)
	c.Member(s, &d, nil)
}

// EndMembers lays out the struct or union and makes it the type of s.
func (c *Checker) EndMembers(s *Specifiers, pos source.Pos, m Members, a *attr.Set) {
	r, fields := m.typ.Record, slices.Clone(c.fields[m.start:])
	stamp, total, hasMember := c.newStamp(), int64(0), false
	for i := range fields {
		f, fieldPos := &fields[i], c.fieldPos[m.start+i]
		f.Packed = f.Packed || a.Traits&attr.Packed != 0
		c.checkDuplicate(f, fieldPos, stamp)
		if r.Union {
			c.noteOverlay(f.Type)
		}
		if f.Type.Len == types.UnknownLen && (r.Union || i < len(fields)-1) {
			c.errorf(fieldPos, "flexible array member '%s' is not at the end of a struct", f.Name)
		} else if f.Type.Len == types.UnknownLen && !hasMember {
			c.errorf(fieldPos, "flexible array member '%s' needs a named member before it", f.Name)
		}
		hasMember = hasMember || f.Name != "" || !f.IsBitField
		if total += f.Type.Size(); total > maxTypeSize {
			c.errorf(fieldPos, "'%s' is too large", m.typ)
			total -= f.Type.Size()
			f.Type = types.Invalid
		}
	}
	c.fields, c.fieldPos = c.fields[:m.start], c.fieldPos[:m.start]
	r.Layout(fields, int64(a.LastAlign), c.pack.limit)
	r.MayAlias = a.Traits&attr.MayAlias != 0
	r.Transparent = r.Union && a.Traits&attr.TransparentUnion != 0
	delete(c.indexes, r)
	c.applyTagAttributes(r.Tag, a)
	c.TypeSpecifier(s, pos, TypeName{Type: m.typ})
	s.anonymous = r.Tag == ""
}

// applyTagAttributes serves a tag whose definition has just ended.
func (c *Checker) applyTagAttributes(tag string, a *attr.Set) {
	if a.Traits&attr.Unavailable != 0 && tag != "" {
		c.lookupTag(c.names.Lookup(tag)).unavailable = true
	}
}

func isAnonymous(f *types.Field) bool { return f.Name == "" && f.Type.IsRecord() }

func (c *Checker) checkDuplicate(f *types.Field, pos source.Pos, stamp int32) {
	if isAnonymous(f) {
		for i := range f.Type.Record.Fields {
			c.checkDuplicate(&f.Type.Record.Fields[i], pos, stamp)
		}
	} else if f.Name != "" {
		b := c.binding(c.names.Lookup(f.Name))
		if b.stamp == stamp {
			c.errorf(pos, "duplicate member '%s'", f.Name)
		}
		b.stamp = stamp
	}
}

// A fieldIndex maps the member names of a large record to the field that is or
// holds the member.
type fieldIndex map[string]int

// findField returns the index of the field called name, or of the anonymous
// member that holds it, or -1.
func (c *Checker) findField(r *types.Record, name string) int {
	const searchLimit = 64
	if len(r.Fields) > searchLimit {
		if i, ok := c.indexOf(r)[name]; ok {
			return i
		}
		return -1
	}
	for i := range r.Fields {
		if f := &r.Fields[i]; f.Name == name || isAnonymous(f) && c.findField(f.Type.Record, name) >= 0 {
			return i
		}
	}
	return -1
}

func (c *Checker) indexOf(r *types.Record) fieldIndex {
	index := c.indexes[r]
	if index != nil {
		return index
	}
	index = make(fieldIndex, len(r.Fields))
	for i := range r.Fields {
		for name := range memberNames(r.Fields[i : i+1]) {
			index[name] = i
		}
	}
	if c.indexes == nil {
		c.indexes = map[*types.Record]fieldIndex{}
	}
	c.indexes[r] = index
	return index
}

// memberNames yields the names of fields and of the members of anonymous ones.
func memberNames(fields []types.Field) iter.Seq[string] {
	return func(yield func(string) bool) { walkMembers(fields, yield) }
}

func walkMembers(fields []types.Field, yield func(string) bool) bool {
	for i := range fields {
		f := &fields[i]
		if isAnonymous(f) && !walkMembers(f.Type.Record.Fields, yield) || f.Name != "" && !yield(f.Name) {
			return false
		}
	}
	return true
}

// reportNoMember reports that the struct or union t has no member named by tok.
func (c *Checker) reportNoMember(t *types.Type, tok token.Token) {
	name := c.names.Text(tok.Name)
	if t.IsComplete() {
		c.errorf(tok.Pos, "'%s' has no member named '%s'%s", t.Unqualified(), name, c.didYouMean(name, memberNames(t.Record.Fields)))
	} else {
		c.errorf(tok.Pos, "request for member '%s' in incomplete type '%s'", name, t.Unqualified())
	}
}

// MemberNames yields the names that may follow a value of record type t and a dot.
func MemberNames(t *types.Type) iter.Seq[string] { return memberNames(t.Record.Fields) }
