package sema

import (
	"cmp"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/format"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// An Entity is a named function or static object, with what only the checker
// needs to know about it. The exported fields are those that a [Policy] may use.
type Entity struct {
	ast.Object
	name          token.Name
	epoch         int32 // the last input that changed it
	declaredAlign int32 // the greatest alignment that any declaration gives it
	aliasFor      token.Name
	Unusable      string // why any use of it is an error, if one is; see unsupportedf
	Traits        attr.Traits
	Format        format.Spec
	Library       bool // its type is the library's, and the program has not declared it
	Implicit      bool // declared only by being called
	Used          bool
	exported      bool // some declaration makes an inline definition an external one

	// The checker keeps these for the Policy, and takes them back with the rest.
	Changed   bool  // code that was checked against it must be checked again
	DefinedIn int32 // the generation of its definition
}

// A reference is a mention of an object in code that may run.
type reference struct {
	object *ast.Object
	pos    source.Pos
}

// input is what the checker knows about the source that it is being fed, which
// is enough to take it all back.
type input struct {
	epoch                     int32
	symbols, entities, listed int
	pack                      packState
	touched                   []*Entity
	completed                 []*ast.Object
	undo                      []func()
	weak                      []token.Name       // named by #pragma weak
	renames                   []renaming         // by #pragma redefine_extname
	impliedTags               []impliedTag       // in Mini-C
	renamed                   map[string]*Entity // for bySymbol, which makes it
	suggestions               int                // see didYouMean
	overlays                  recordSet          // see ast.Unit
	readsReturnAddress        bool
}

// Begin starts an input: a whole file, or one more piece of a session.
func (c *Checker) Begin() {
	c.input = input{
		epoch:    c.input.epoch + 1,
		symbols:  len(c.symbols),
		entities: len(c.entities),
		listed:   len(c.listed),
		pack:     c.pack,
	}
}

// End finishes the input and returns what it adds to the unit. The result may
// be used only if there was no error.
func (c *Checker) End() *ast.Unit {
	c.applySymbolPragmas()
	c.checkImpliedTags()
	for i := 0; i < len(c.input.touched); i++ {
		c.finishEntity(c.input.touched[i])
	}
	n := len(c.listed)
	return &ast.Unit{Objects: c.listed[c.input.listed:n:n], Completed: c.input.completed, ReadsReturnAddress: c.input.readsReturnAddress, Overlays: c.input.overlays.keys()}
}

// Rollback forgets everything since Begin, wherever checking stopped.
func (c *Checker) Rollback() {
	in := &c.input
	c.unbind(in.symbols)
	c.unbindLabels()
	for _, e := range c.entities[in.entities:] {
		c.binding(e.name).linked = 0
	}
	for i := len(in.undo) - 1; i >= 0; i-- {
		in.undo[i]()
	}
	for _, object := range c.listed[in.listed:] {
		object.ID = -1
	}
	c.entities = c.entities[:in.entities]
	c.listed, c.refStamps = c.listed[:in.listed], c.refStamps[:in.listed]
	c.pack, c.fn = in.pack, function{}
	c.depth, c.openParams, c.skipping, c.static, c.muted = 0, 0, 0, false, false
	c.derivations, c.stmts, c.fields, c.fieldPos = nil, nil, nil, nil
}

// BeginExternal starts a declaration at file scope.
func (c *Checker) BeginExternal() {
	c.params, c.locals, c.alive, c.refs = c.params[:0], c.locals[:0], c.alive[:0], c.refs[:0]
}

func (c *Checker) newEntity(name token.Name, pos source.Pos, t *types.Type, linkage ast.Linkage) *Entity {
	e := &Entity{name: name, epoch: c.input.epoch} // in no arena, as most are never used
	text := c.names.Text(name)
	e.Object = ast.Object{Name: text, Symbol: text, Type: t, ID: -1, Pos: pos, Linkage: linkage}
	if t.IsFunc() {
		e.Kind = ast.FuncObject
		if linkage == ast.External {
			e.Flags, e.Format = libraryTraits(text, t.Sig)
		}
	}
	c.input.touched = append(c.input.touched, e)
	return e
}

// link makes e the entity that declarations of its name with linkage refer to.
func (c *Checker) link(e *Entity) {
	b := c.binding(e.name)
	if old := b.linked; old != 0 && int(old) <= c.input.entities {
		c.input.undo = append(c.input.undo, func() { c.binding(e.name).linked = old })
	}
	c.entities = append(c.entities, e)
	b.linked = int32(len(c.entities))
}

// linked returns the entity with linkage that is called name, or nil.
func (c *Checker) linked(name token.Name) *Entity {
	if i := c.binding(name).linked; i != 0 {
		return c.entities[i-1]
	}
	return nil
}

// touch must precede any change to an entity that an earlier input may have made.
func (c *Checker) touch(e *Entity) {
	if e.epoch == c.input.epoch {
		return
	}
	saved := *e
	c.input.undo = append(c.input.undo, func() { *e = saved })
	c.input.touched = append(c.input.touched, e)
	e.epoch = c.input.epoch
}

// define records that the unit provides o.
func (c *Checker) define(o *ast.Object, pos source.Pos) {
	if o.ID >= 0 && int(o.ID) < c.input.listed && (!o.Is(ast.Defined) || o.Is(ast.Tentative)) {
		c.input.completed = append(c.input.completed, o)
	}
	o.Flags = o.Flags&^ast.Tentative | ast.Defined
	o.Pos = pos
	c.list(o)
}

func (c *Checker) list(o *ast.Object) {
	if o.ID < 0 {
		o.ID = int32(len(c.listed))
		c.listed = append(c.listed, o)
		c.refStamps = append(c.refStamps, 0)
	}
}

func (c *Checker) refer(o *ast.Object, pos source.Pos) {
	c.refs = append(c.refs, reference{o, pos})
}

// takeRefs removes the references from mark on and returns their objects, once each.
func (c *Checker) takeRefs(mark int) []*ast.Object {
	stamp, objects := c.newStamp(), c.objectList[:0]
	for _, ref := range c.refs[mark:] {
		o := ref.object
		c.list(o)
		if o.UsePos == source.NoPos {
			o.UsePos = ref.pos
		}
		if c.refStamps[o.ID] != stamp {
			c.refStamps[o.ID] = stamp
			objects = append(objects, o)
		}
	}
	c.refs, c.objectList = c.refs[:mark], objects
	return c.nodes.objectRefs.Clone(objects)
}

// finishEntity settles what depends on all the declarations of e.
func (c *Checker) finishEntity(e *Entity) {
	if e.aliasFor != token.NoName && e.Alias == nil {
		c.resolveAlias(e)
	}
	if e.Is(ast.Tentative) {
		if e.Type.Len == types.UnknownLen {
			c.warnf(diag.Declarations, e.Pos, "array '%s' is assumed to have one element", e.Name)
			e.Type = c.types.Array(e.Type.Elem, 1)
		} else if sym := c.lookup(e.name); sym.entity == e && sym.typ.Len == types.UnknownLen && e.Type.Len != 1 {
			c.errorf(e.Pos, "array '%s' has one element at file scope, but a block declares it as '%s'", e.Name, e.Type)
		}
		c.allocate(&e.Object)
	}
	if e.Func != nil && e.Linkage == ast.External {
		e.Flags &^= ast.InlineOnly
		if !e.exported {
			e.Flags |= ast.InlineOnly
		}
	}
	if e.Linkage != ast.Internal || e.Used || e.Traits&attr.Unused != 0 || c.diags.ErrorCount() > 0 {
		return
	}
	switch {
	case e.Func != nil && !e.Is(ast.Inline|ast.Constructor|ast.Destructor):
		c.warnf(diag.UnusedFunction, e.Pos, "'%s' is defined but not used", e.Name)
	case e.Kind == ast.VarObject && !e.Is(ast.ReadOnly):
		c.warnf(diag.UnusedVariable, e.Pos, "'%s' is defined but not used", e.Name)
	}
}

// allocate gives the data object o the size and alignment of its final type.
func (c *Checker) allocate(o *ast.Object) {
	if c.checkStorage(o.Name, o.Pos, o.Type) {
		o.Size = max(o.Size, o.Type.Size())
		o.Align = max(o.Align, int32(o.Type.Align()))
	}
}

// checkStorage reports whether an object of type t can exist.
func (c *Checker) checkStorage(name string, pos source.Pos, t *types.Type) bool {
	switch {
	case t.Len == types.UnknownLen:
		c.errorf(pos, "array '%s' needs a size or an initializer", name)
	case !t.IsComplete():
		c.errorf(pos, "variable '%s' has incomplete type '%s'", name, t)
	case t.Size() > maxObjectSize:
		c.errorf(pos, "'%s' is too large: the limit for an object is %d bytes", name, maxObjectSize)
	default:
		return true
	}
	return false
}

// bySymbol returns the entity that the linker knows as name, or nil.
func (c *Checker) bySymbol(name token.Name) *Entity {
	symbol := c.names.Text(name)
	if e := c.linked(name); e != nil && e.Symbol == symbol && e.Is(ast.Defined) {
		return e
	}
	if c.input.renamed == nil {
		c.input.renamed = map[string]*Entity{}
		for _, e := range slices.Backward(c.entities) {
			if e.Is(ast.Defined) {
				c.input.renamed[e.Symbol] = e
			}
		}
	}
	return c.input.renamed[symbol]
}

// resolveAlias finds what e is in the end an alias of, and settles the aliases on the way too.
func (c *Checker) resolveAlias(e *Entity) {
	chain := []*Entity{e}
	target := c.bySymbol(e.aliasFor)
	for ; target != nil && target.aliasFor != token.NoName && target.Alias == nil; target = c.bySymbol(target.aliasFor) {
		if len(chain) > len(c.entities) {
			c.errorf(e.Pos, "'%s' is part of a cycle of aliases", e.Name)
			return
		}
		chain = append(chain, target)
	}
	switch {
	case target == nil:
		c.errorf(e.Pos, "'%s' is an alias of '%s', which this file does not define", e.Name, c.names.Text(e.aliasFor))
	case target.Kind != e.Kind:
		c.errorf(e.Pos, "'%s' is an alias between a function and a variable", e.Name)
	default:
		const opaque = ast.AddrTaken | ast.Escapes | ast.Written
		c.touch(target)
		target.Used = true
		target.Flags |= opaque
		original := cmp.Or(target.Alias, &target.Object)
		for _, alias := range chain {
			if alias.Kind == e.Kind {
				alias.Flags |= opaque
				alias.Alias, alias.Refs = original, []*ast.Object{original}
			}
		}
	}
}
