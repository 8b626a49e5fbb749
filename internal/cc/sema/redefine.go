package sema

import (
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// At a prompt, a name may be defined again. A function or variable that keeps
// its type keeps its entity too, and so its address: the function gets the new
// body, and the variable the new value. In any other case the old entity is
// retired, and the name goes to a new one that old code knows nothing of.

// A reset gives a variable the initial value of its new definition.
type reset struct{ to, from *ast.Object }

// replacing reports whether the declaration at hand may replace earlier ones.
func (c *Checker) replacing() bool { return c.prompt != nil && c.depth == 0 && !c.strict }

// earlierEntity returns the entity that a declaration of name with type t
// continues, or nil if there is none or that has had to be retired.
func (c *Checker) earlierEntity(name token.Name, t *types.Type, defining bool) *entity {
	e := c.linked(name)
	if e == nil {
		return nil
	}
	c.touch(e)
	if sym := c.lookup(name); sym.entity == e && c.inScope(sym) {
		return e // this input has declared it, and must agree with itself
	}
	fromLibrary := c.diags.Files().InSystemHeader(e.Pos)
	if e.implicit || e.library || fromLibrary && defining || !keepsType(e, t, defining) {
		c.retire(e)
		return nil
	}
	return e
}

// keepsType reports whether code that was checked against e is right for type t too.
func keepsType(e *entity, t *types.Type, defining bool) bool {
	if !types.Compatible(e.Type, t) {
		return false
	}
	if t.IsFunc() && e.Is(ast.Defined) && (defining || t.Sig.Prototype) {
		return slices.EqualFunc(e.Type.Sig.Params, t.Sig.Params, types.Compatible)
	}
	return true
}

// retire separates e from its name.
func (c *Checker) retire(e *entity) {
	c.touch(e)
	c.dropBody(e)
	linked := c.binding(e.name).linked
	c.binding(e.name).linked = 0
	if int(linked) <= c.input.entities {
		c.input.undo = append(c.input.undo, func() { c.binding(e.name).linked = linked })
	}
}

// dropBody undefines e if it is a function.
func (c *Checker) dropBody(e *entity) {
	if e.Kind != ast.FuncObject || !e.Is(ast.Defined) {
		return
	}
	e.Func, e.Refs, e.Alias, e.aliasFor = nil, nil, nil, token.NoName
	e.Flags &^= ast.Defined | ast.Constructor | ast.Destructor
	c.input.completed = append(c.input.completed, &e.Object)
}

// adoptStorage makes the storage class of e the one that s gives, so that the
// two are not found to clash.
func (c *Checker) adoptStorage(e *entity, s *Specifiers, defining bool) {
	if c.inScope(c.lookup(e.name)) {
		return
	}
	if s.storage == token.Static || s.constexpr {
		e.Linkage = ast.Internal
	} else if defining {
		e.Linkage = ast.External
	}
	if e.Flags &^= ast.ThreadLocal; s.threadLocal {
		e.Flags |= ast.ThreadLocal
	}
}

// prepareFunction clears the way for a declaration or definition of a function.
func (c *Checker) prepareFunction(s *Specifiers, d *Declarator, t *types.Type, defining bool) {
	e := c.earlierEntity(d.Name, t, defining)
	if e == nil || e.Kind != ast.FuncObject {
		return
	}
	// What the checker has assumed of a callee shapes the tree of its callers.
	const assumed = ast.NoReturn | ast.ReturnsTwice
	e.changed = e.unusable != "" || t.Sig.Prototype && !e.Type.Sig.Prototype ||
		defining && c.std.Teaching() && !e.Is(ast.Defined) // it may have been the library's, with a narrow result
	e.unusable = ""
	if defining && e.Is(ast.Defined) && e.definedIn != c.generation {
		flags := d.Attrs.flags & assumed
		e.changed = e.changed || e.Flags&assumed != flags
		c.dropBody(e)
		e.Flags, e.traits, e.format = flags, 0, formatSpec{}
	}
	c.adoptStorage(e, s, defining)
}

// declareAtPrompt is declareStatic for a variable that may exist already.
func (c *Checker) declareAtPrompt(v *Variable, s *Specifiers, d *Declarator, hasInit bool) {
	defining := hasInit || s.storage != token.Extern
	e := c.earlierEntity(d.Name, v.typ, defining)
	if e == nil || e.Kind != ast.VarObject {
		c.declareStatic(v, s, d, hasInit)
		return
	}
	c.adoptStorage(e, s, defining)
	e.changed, e.unusable = e.unusable != "", ""
	switch {
	case !defining || !e.Is(ast.Defined) || e.definedIn == c.generation:
		c.declareStatic(v, s, d, hasInit)
		if defining && e.Is(ast.Tentative) {
			e.Pos = d.Pos // the latest of several says the most
		}
	case e.Is(ast.ReadOnly) || !v.typ.IsComplete() || max(d.Attrs.align, 1) > e.Align:
		c.retire(e) // its value may have been folded into code, or the new one may not fit
		c.declareStatic(v, s, d, hasInit)
	default:
		e.Pos = d.Pos
		value := c.defineAgain(v, e, d, hasInit)
		if !c.prompt.mode.KeepValues {
			c.prompt.reset = append(c.prompt.reset, reset{&e.Object, value})
		}
	}
}

// A Static is a writable static variable of a block.
type Static struct{ entity *entity }

// declareLastingStatic is declareStatic in a block that may have been checked before.
func (c *Checker) declareLastingStatic(v *Variable, s *Specifiers, d *Declarator, hasInit bool) {
	item, earlier := &c.prompt.item, c.prompt.mode.Statics
	if n := len(item.Statics); n < len(earlier) {
		e := earlier[n].entity
		if e.name == d.Name && v.typ.IsComplete() && types.Compatible(e.Type, v.typ) && d.Attrs.align <= e.Align {
			c.defineAgain(v, e, d, hasInit)
			item.Statics = append(item.Statics, earlier[n])
			return
		}
	}
	if c.declareStatic(v, s, d, hasInit); !v.entity.Is(ast.ReadOnly) {
		item.Statics = append(item.Statics, Static{v.entity})
	}
}

// defineAgain gives the name to e once more, and returns an object of its own for
// the new value. So the initialiser sees the old one, which outlives a fault.
func (c *Checker) defineAgain(v *Variable, e *entity, d *Declarator, hasInit bool) *ast.Object {
	c.bind(symbol{kind: objectSymbol, name: d.Name, pos: d.Pos, typ: e.Type, entity: e})
	v.entity = c.newEntity(d.Name, d.Pos, v.typ, ast.NoLinkage)
	value := &v.entity.Object
	c.define(value, d.Pos)
	if !hasInit {
		c.allocate(value)
	}
	return value
}

// prepareTag clears the way for a specifier, and returns what that does with its tag.
func (c *Checker) prepareTag(keyword token.Kind, tag token.Token, use TagUse) TagUse {
	key, sym := Key{tag.Name, true}, c.lookupTag(tag.Name)
	if use != TagDefinition {
		c.mention(sym, key)
	}
	if tag.Name == token.NoName || c.depth > 0 {
		return use
	}
	switch {
	case use == TagDefinition:
		completes := sym.kind == tagSymbol && tagKeyword(sym.typ) == keyword && !sym.defined
		if completes {
			sym.generation = c.generation
		}
		item := &c.prompt.item
		item.Declarations = append(item.Declarations, Declaration{Key: key, Pos: tag.Pos, Defines: true, Changed: !completes})
	case sym.kind == tagSymbol:
		return TagReference
	}
	return use
}

// listDeclarations completes the item with the ordinary names that it declares.
func (c *Checker) listDeclarations() {
	item := &c.prompt.item
	for _, sym := range c.symbols[c.input.symbols:] {
		d := Declaration{Key: Key{Name: sym.name}, Pos: sym.pos, Defines: true, Changed: true}
		switch e := sym.entity; sym.kind {
		case objectSymbol:
			d.Object, d.Defines = &e.Object, e.Is(ast.Defined) && e.Pos == sym.pos
			d.Changed = e.changed || c.symbols[sym.shadowed].entity != e
			e.changed, e.used = false, true // a later input may use it
			if d.Defines {
				e.definedIn = c.generation
			}
		case typedefSymbol, enumSymbol:
			if old := c.linked(sym.name); old != nil {
				c.retire(old)
			}
			if sym.kind == typedefSymbol {
				sym.typ.NameAfter(c.names.Text(sym.name))
			}
		default:
			continue
		}
		item.Declarations = append(item.Declarations, d)
	}
}

// isWithdrawn reports whether e is unusable because of Withdraw. Then not even its type counts.
func (c *Checker) isWithdrawn(e *entity) bool {
	return e.unusable != "" && !c.diags.Files().InSystemHeader(e.Pos)
}

// Withdraw takes away the definition of a name. A tag is left with a new,
// incomplete type, and any use of a function or variable becomes an error that
// gives the reason.
func (c *Checker) Withdraw(key Key, reason string) {
	switch sym := c.lookupKey(key); {
	case sym.kind == objectSymbol:
		c.touch(sym.entity)
		c.dropBody(sym.entity)
		sym.entity.unusable = reason
	case sym.kind != tagSymbol:
		c.bind(symbol{name: key.Name})
	case sym.typ.Enum != nil:
		c.bind(symbol{kind: tagSymbol, name: key.Name, typ: c.types.NewEnum(sym.typ.Enum.Tag)})
	default:
		c.bind(symbol{kind: tagSymbol, name: key.Name, typ: c.types.NewRecord(sym.typ.Kind, sym.typ.Record.Tag)})
	}
	c.KeepItem()
}
