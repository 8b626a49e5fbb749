package sema

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// prompt is the further state of a Checker that serves an interactive session.
//
// Such a session is checked an item at a time: a declaration, a function
// definition or a statement. Items are kept or dropped singly, and those that
// were kept are then linked or taken back together.
type prompt struct {
	kept  []input // the items since BeginBatch
	item  Item
	step  *entity // the function that gathers what the item does at run time
	mode  Mode
	reset []reset
	last  Value // what _ stands for
}

// A Key is a name at file scope.
type Key struct {
	Name token.Name
	Tag  bool // of a struct, union or enum
}

// A Declaration is what an item says about a name.
type Declaration struct {
	Key
	Pos     source.Pos
	Object  *ast.Object // nil for a type or an enumeration constant
	Defines bool
	// Changed says that code which was checked with the name's earlier meaning
	// must be checked again.
	Changed bool
}

// An Item is the outcome of checking one.
type Item struct {
	Declarations []Declaration
	Mentions     []Key       // of names at file scope, with repeats
	Earlier      []Key       // the Mentions that mean what an earlier generation declared
	Step         *ast.Object // a function without parameters to call once, or nil
	Value        Value       // where Step leaves the value of an expression
	Computed     bool        // an initialiser is not constant
	Pack         int64       // the limit that #pragma pack had set
	Statics      []Static    // in the order of their declarations
}

// A Mode says how an item relates to the earlier ones.
type Mode struct {
	// Generation numbers the input. C's rules hold between the items of one; the
	// declarations of any other are replaced by those that contradict them.
	Generation int32
	// Strict applies C's rules to all generations.
	Strict bool
	// KeepValues leaves a variable as it is when it is defined again with its type.
	KeepValues bool
	// Statics are from an earlier check of the same tokens. Those that keep their types live on.
	Statics []Static
}

// MakeInteractive prepares c for the methods that take items.
func (c *Checker) MakeInteractive() { c.prompt = new(prompt) }

// BeginBatch starts a series of items. The earlier ones can no longer be taken back.
func (c *Checker) BeginBatch() {
	c.prompt.kept = c.prompt.kept[:0]
	c.Begin()
	c.KeepItem()
}

// EndBatch returns what the items that were kept add to the unit.
func (c *Checker) EndBatch() *ast.Unit {
	in, first := &c.input, c.prompt.kept[0].listed
	for _, item := range c.prompt.kept {
		in.touched = append(in.touched, item.touched...)
		in.completed = append(in.completed, item.completed...)
		in.weak, in.renames = append(in.weak, item.weak...), append(in.renames, item.renames...)
		in.readsReturnAddress = in.readsReturnAddress || item.readsReturnAddress
	}
	unit := c.End()
	unit.Objects = slices.Clip(c.listed[first:])
	unit.Completed = slices.DeleteFunc(unit.Completed, func(o *ast.Object) bool { return int(o.ID) >= first })
	slices.SortFunc(unit.Completed, func(a, b *ast.Object) int { return cmp.Compare(a.ID, b.ID) })
	unit.Completed = slices.Compact(unit.Completed)
	return unit
}

// RollbackBatch forgets everything since BeginBatch.
func (c *Checker) RollbackBatch() {
	epoch := c.input.epoch
	c.Rollback()
	for _, c.input = range slices.Backward(c.prompt.kept) {
		c.Rollback()
	}
	c.input.epoch = epoch
	c.BeginBatch()
}

// BeginItem starts an item, which KeepItem or DropItem must end.
func (c *Checker) BeginItem(mode Mode) {
	p := c.prompt
	p.mode, p.item, p.step, p.reset = mode, Item{Pack: c.pack.limit}, nil, nil
	c.generation, c.strict = mode.Generation, mode.Strict
	c.input.suggestions = 0
}

// EndItem returns the outcome of the item, which is of use only if it had no error.
func (c *Checker) EndItem() Item {
	c.endStep()
	c.listDeclarations()
	return c.prompt.item
}

// KeepItem adds everything since the last item to the batch.
func (c *Checker) KeepItem() {
	c.prompt.kept = append(c.prompt.kept, c.input)
	c.Begin()
}

// DropItem forgets everything since the last item.
func (c *Checker) DropItem() {
	c.Rollback()
	c.Begin()
}

// SetPack sets the limit of #pragma pack, and returns the one before.
func (c *Checker) SetPack(limit int64) (old int64) {
	old, c.pack.limit = c.pack.limit, limit
	return old
}

// mention records that the item depends on the meaning of a name, unless sym,
// which the name refers to, is local.
func (c *Checker) mention(sym *symbol, key Key) {
	if c.prompt == nil || sym.depth > 0 {
		return
	}
	item := &c.prompt.item
	item.Mentions = append(item.Mentions, key)
	if sym.kind != noSymbol && sym.generation != c.generation {
		item.Earlier = append(item.Earlier, key)
	}
}

func (c *Checker) lookupKey(key Key) *symbol {
	if key.Tag {
		return c.lookupTag(key.Name)
	}
	return c.lookup(key.Name)
}

// DeclaredAt returns the position of the declaration that is in force for a name, or NoPos.
func (c *Checker) DeclaredAt(key Key) source.Pos { return c.lookupKey(key).pos }

// TagType returns the type that a tag stands for.
func (c *Checker) TagType(name token.Name) *types.Type { return c.lookupTag(name).typ }

// HidesLibrary reports whether a system header had declared the name before the program did.
func (c *Checker) HidesLibrary(key Key) bool {
	for sym := c.lookupKey(key); sym.shadowed != 0; {
		if sym = &c.symbols[sym.shadowed]; c.diags.Files().InSystemHeader(sym.pos) {
			return true
		}
	}
	return false
}

// IsImplicit reports whether name is known only from being called.
func (c *Checker) IsImplicit(name token.Name) bool {
	e := c.linked(name)
	return e != nil && e.implicit
}

// Names yields the tags, or the other names, that are declared at file scope.
func (c *Checker) Names(tags bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		for name := range c.bindings {
			sym := c.lookupKey(Key{token.Name(name), tags})
			if sym.kind != noSymbol && !yield(c.names.Text(sym.name)) {
				return
			}
		}
	}
}

// MemberNames yields the names that may follow a value of record type t and a dot.
func MemberNames(t *types.Type) iter.Seq[string] { return memberNames(t.Record.Fields) }

// SuggestsType reports whether the undeclared name is likelier meant as a type than as a variable.
func (c *Checker) SuggestsType(name token.Name) bool {
	text := c.names.Text(name)
	capitalised := strings.ToLower(text[:1]) != text[:1] && strings.ToUpper(text) != text
	return capitalised || c.ResemblesType(name) || c.lookupTag(name).kind == tagSymbol
}

// DeclaresTag reports whether s would be a declaration by itself, as `struct s { … }` is.
func (s *Specifiers) DeclaresTag() bool {
	return s.storage == token.EOF && (s.typ.IsRecord() || s.typ.Enum != nil)
}
