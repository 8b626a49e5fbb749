package sema

import (
	"cmp"
	"iter"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// An Editor lets a [Policy] look into the file scope of a unit and change it.
//
// Such a unit is checked an item at a time, where an item is a declaration, a function
// definition or a statement. Items are kept or dropped singly. Those that were kept form
// a batch, which is then linked or taken back as a whole, with all that the Editor did to it.
type Editor struct {
	c    *Checker
	kept []input // the items since BeginBatch
}

// Attach makes c consult a policy, and returns the means by which that can act.
func (c *Checker) Attach(policy Policy) *Editor {
	c.policy = policy
	return &Editor{c: c}
}

// BeginBatch starts a series of items. The earlier ones can no longer be taken back.
func (ed *Editor) BeginBatch() {
	ed.kept = ed.kept[:0]
	ed.c.Begin()
	ed.KeepItem()
}

// EndBatch returns what the items that were kept add to the unit.
func (ed *Editor) EndBatch() *ast.Unit {
	in, first := &ed.c.input, ed.kept[0].listed
	for _, item := range ed.kept {
		in.touched = append(in.touched, item.touched...)
		in.completed = append(in.completed, item.completed...)
		in.weak, in.renames = append(in.weak, item.weak...), append(in.renames, item.renames...)
		in.readsReturnAddress = in.readsReturnAddress || item.readsReturnAddress
	}
	unit := ed.c.End()
	unit.Objects = slices.Clip(ed.c.listed[first:])
	unit.Completed = slices.DeleteFunc(unit.Completed, func(o *ast.Object) bool { return int(o.ID) >= first })
	slices.SortFunc(unit.Completed, func(a, b *ast.Object) int { return cmp.Compare(a.ID, b.ID) })
	unit.Completed = slices.Compact(unit.Completed)
	return unit
}

// RollbackBatch forgets everything since BeginBatch.
func (ed *Editor) RollbackBatch() {
	epoch := ed.c.input.epoch
	ed.c.Rollback()
	for _, ed.c.input = range slices.Backward(ed.kept) {
		ed.c.Rollback()
	}
	ed.c.input.epoch = epoch
	ed.BeginBatch()
}

// KeepItem adds everything since the last item to the batch.
func (ed *Editor) KeepItem() {
	ed.kept = append(ed.kept, ed.c.input)
	ed.c.Begin()
}

// DropItem forgets everything since the last item.
func (ed *Editor) DropItem() {
	ed.c.Rollback()
	ed.c.Begin()
}

// SetGeneration starts an item of the given generation. C's rules hold between the
// declarations of one generation, while those of other generations are the Policy's
// affair. If strict is set, C's rules hold between all of them.
func (ed *Editor) SetGeneration(generation int32, strict bool) {
	c := ed.c
	c.generation, c.strict, c.input.suggestions = generation, strict, 0
}

// Pack returns the limit that #pragma pack has set.
func (ed *Editor) Pack() int64 { return ed.c.pack.limit }

// SetPack sets that limit, and returns the one before.
func (ed *Editor) SetPack(limit int64) (old int64) {
	old, ed.c.pack.limit = ed.c.pack.limit, limit
	return old
}

// A Meaning is what one declaration makes of a name.
type Meaning struct {
	Name       token.Name
	Pos        source.Pos
	Type       *types.Type
	Entity     *Entity // if it is a function or a variable
	Declared   bool    // it is false if the name has no meaning
	IsTypedef  bool
	IsConstant bool // of an enumeration
	Binding    bool // C's rules apply to it, so the item at hand cannot replace it
	hidden     int32
}

func (ed *Editor) meaning(sym *symbol) Meaning {
	return Meaning{
		Name: sym.name, Pos: sym.pos, Type: sym.typ, Entity: sym.entity, Declared: sym.kind != noSymbol,
		IsTypedef: sym.kind == typedefSymbol, IsConstant: sym.kind == enumSymbol, Binding: ed.c.inScope(sym), hidden: sym.shadowed,
	}
}

func (ed *Editor) symbol(key Key) *symbol {
	if key.Tag {
		return ed.c.lookupTag(key.Name)
	}
	return ed.c.lookup(key.Name)
}

// Lookup returns the meaning that a name has.
func (ed *Editor) Lookup(key Key) Meaning { return ed.meaning(ed.symbol(key)) }

// Earlier returns the meaning that m took the place of, if there was one.
func (ed *Editor) Earlier(m Meaning) (earlier Meaning, ok bool) {
	return ed.meaning(&ed.c.symbols[m.hidden]), m.hidden != 0
}

// Declared yields what the item at hand has declared, in order.
func (ed *Editor) Declared(yield func(Meaning) bool) {
	for _, sym := range ed.c.symbols[ed.c.input.symbols:] {
		if !yield(ed.meaning(&sym)) {
			return
		}
	}
}

// Names yields the tags, or the other names, that are declared.
func (ed *Editor) Names(tags bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for name := range ed.c.bindings {
			sym := ed.symbol(Key{token.Name(name), tags})
			if sym.kind != noSymbol && !yield(ed.c.names.Text(sym.name)) {
				return
			}
		}
	}
}

// Linked returns the entity that a declaration of name with linkage would refer to, or nil.
func (ed *Editor) Linked(name token.Name) *Entity { return ed.c.linked(name) }

// Touch must precede any change to the fields of e, so that the change can be taken back.
func (ed *Editor) Touch(e *Entity) { ed.c.touch(e) }

// Retire separates e from its name. A later declaration of the name makes a new entity.
func (ed *Editor) Retire(e *Entity) {
	c := ed.c
	ed.DropBody(e)
	linked := c.binding(e.name).linked
	c.binding(e.name).linked = 0
	if int(linked) <= c.input.entities {
		c.input.undo = append(c.input.undo, func() { c.binding(e.name).linked = linked })
	}
}

// DropBody undefines e if it is a function.
func (ed *Editor) DropBody(e *Entity) {
	ed.c.touch(e)
	if e.Kind != ast.FuncObject || !e.Is(ast.Defined) {
		return
	}
	e.Func, e.Refs, e.Alias, e.aliasFor = nil, nil, nil, token.NoName
	e.Flags &^= ast.Defined | ast.Constructor | ast.Destructor
	ed.c.input.completed = append(ed.c.input.completed, &e.Object)
}

// Forget takes the meaning from the name of a type or a constant. A tag is left with a new, incomplete type.
func (ed *Editor) Forget(key Key) {
	switch c, sym := ed.c, ed.symbol(key); {
	case sym.kind != tagSymbol:
		c.bind(symbol{name: key.Name})
	case sym.typ.Enum != nil:
		c.bind(symbol{kind: tagSymbol, name: key.Name, typ: c.types.NewEnum(sym.typ.Enum.Tag)})
	default:
		c.bind(symbol{kind: tagSymbol, name: key.Name, typ: c.types.NewRecord(sym.typ.Kind, sym.typ.Record.Tag)})
	}
}

// AdoptTag moves a tag into the current generation if it has that keyword and no definition
// yet, and reports whether it did. A definition then completes the type that the tag has.
func (ed *Editor) AdoptTag(keyword token.Kind, name token.Name) bool {
	sym := ed.c.lookupTag(name)
	incomplete := sym.kind == tagSymbol && tagKeyword(sym.typ) == keyword && !sym.defined
	if incomplete {
		sym.generation = ed.c.generation
	}
	return incomplete
}
