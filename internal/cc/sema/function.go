package sema

import (
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// function is the state of the function definition being checked.
type function struct {
	entity     *Entity
	def        *ast.Func
	result     *types.Type
	variadic   bool
	body       Block
	name       *ast.Object  // __func__, once it is used
	undeclared []token.Name // reported already
	damaged    bool         // it has an error, so warnings about its flow would be noise
	skipped    bool         // the parser has skipped part of it
	ownArenas  bool         // see Checker.outerNodes

	isStep      bool // see Editor.BeginStep
	initializes bool // it is a step that computes part of a static initialiser

	// reachable is false only where control certainly cannot arrive.
	reachable      bool
	deadStatements int // how much of Checker.skipping is due to statements
	cleanup        *ast.Cleanup
	cleanupsRun    int32 // see maxCleanups
	targets        []target
	cases          []ast.Case

	named       []namedLabel
	localLabels []int // indexes in named of those declared by __label__ and in scope
	gotos       []pendingGoto
	guard       *guard
	clock       int32 // orders guards and gotos
	placed      int   // how many labels have been placed
}

// A Definition is the head of a function definition.
type Definition struct {
	spec       Specifiers
	declarator Declarator
	typ        *types.Type
	params     Params
	mark       int // of the scope of the parameters
}

// BeginDefinition starts a function definition and brings its parameters into
// scope. d must be a function declarator.
func (c *Checker) BeginDefinition(s *Specifiers, d *Declarator) Definition {
	params := c.derivations[d.start].params
	if params.star != source.NoPos {
		c.errorf(params.star, "'[*]' is allowed only in the parameters of a prototype")
	}
	t, _ := c.declaredType(s, d, false)
	def := Definition{spec: *s, declarator: *d, typ: t, params: params, mark: c.openScope()}
	for _, sym := range c.params[params.start:params.end] {
		if sym.param && sym.typ.IsVoid() {
			continue
		}
		if sym.param && sym.name == token.NoName && c.dialect.NamedParameters {
			c.errorf(sym.pos, "a parameter needs a name in a function definition")
		}
		c.bind(sym)
	}
	return def
}

// OldStyleDeclaration gives a type to a parameter in an identifier list.
func (c *Checker) OldStyleDeclaration(def *Definition, s *Specifiers, d *Declarator) {
	t, sizes := c.parameterType(s, d)
	switch sym := c.lookup(d.Name); {
	case !sym.param:
		c.errorf(d.Pos, "'%s' is not a parameter", c.names.Text(d.Name))
	case sym.defined:
		c.errorf(d.Pos, "redefinition of parameter '%s'", c.names.Text(d.Name))
	default:
		sym.typ, sym.pos, sym.defined, sym.register = t, d.Pos, true, s.storage == token.Register
		if sym.local != nil {
			sym.local.Type, sym.local.Align, sym.local.Register = t, int32(t.Align()), sym.register
		}
		def.params.sizes = c.sequence(def.params.sizes, sizes)
	}
}

// BeginBody declares the function and opens its body.
func (c *Checker) BeginBody(def *Definition, pos source.Pos) {
	s, d := &def.spec, &def.declarator
	if !def.params.prototype {
		def.typ = c.oldStyleType(def)
	}
	sig := def.typ.Sig
	if s.storage == token.Typedef {
		c.errorf(d.Pos, "a function definition cannot be a typedef")
	}
	if !sig.Result.IsVoid() && !sig.Result.IsComplete() {
		c.errorf(d.Pos, "function '%s' returns incomplete type '%s'", c.names.Text(d.Name), sig.Result)
		sig.Result = types.Invalid
	}

	// The function's name belongs below its parameters on the stack of symbols.
	start := len(c.params)
	c.params = append(c.params, c.symbols[def.mark:]...)
	c.closeScope(def.mark)
	e := c.declareFunction(s, d, def.typ, true)
	if replacesInline := e.Traits&attr.GNUInline != 0 && d.Attrs.Flags&ast.Inline == 0; !replacesInline {
		c.checkFirstDefinition(e, d.Pos)
	}
	c.define(&e.Object, d.Pos)
	e.Flags |= c.pragmaFlags
	if len(e.Type.Sig.Params) != len(sig.Params) {
		e.Type = def.typ
	}
	ownArenas := c.policy == nil && c.isDispensable(&e.Object)
	if ownArenas {
		c.outerNodes, c.nodes = c.nodes, nodes{}
	}
	c.fn = function{
		ownArenas: ownArenas,
		entity:    e, def: c.nodes.funcs.New(ast.Func{}), result: sig.Result, variadic: sig.Variadic, reachable: true,
		targets: c.fn.targets[:0], cases: c.fn.cases[:0], named: c.fn.named[:0], gotos: c.fn.gotos[:0],
	}
	c.fn.body = c.BeginBlock(pos)
	c.receiveParams(c.params[start:], sig)
	c.emitExpr(def.params.sizes)
}

// oldStyleType returns the type of a definition without a prototype. Its
// arguments arrive promoted, unless an earlier prototype says otherwise.
func (c *Checker) oldStyleType(def *Definition) *types.Type {
	var declared []*types.Type
	sig := types.Signature{Result: def.typ.Sig.Result}
	for _, sym := range c.symbols[def.mark:] {
		if sym.param {
			if !sym.defined {
				c.warnImplicitInt(sym.pos, sym.name)
			}
			declared = append(declared, sym.typ.Unqualified())
			sig.Params = append(sig.Params, c.promotedArgument(sym.typ.Unqualified()))
		}
	}
	if e := c.linked(def.declarator.Name); e != nil && !e.Library && e.Type.IsFunc() && e.Type.Sig.Prototype {
		earlier := e.Type.Sig
		sig.Prototype, sig.Variadic = true, earlier.Variadic
		for i := range min(len(earlier.Params), len(declared)) {
			if types.Compatible(earlier.Params[i], declared[i]) {
				sig.Params[i] = declared[i]
			}
		}
	}
	sig.Prototype = sig.Prototype || c.dialect.DefinitionsPrototyped
	return c.types.Func(sig)
}

// receiveParams binds the symbols of a parameter list in the function's body.
func (c *Checker) receiveParams(symbols []symbol, sig *types.Signature) {
	params := make([]*ast.Local, 0, len(sig.Params))
	for _, sym := range symbols {
		if sym.param {
			if !sym.typ.IsComplete() {
				c.errorf(sym.pos, "parameter '%s' has incomplete type '%s'", c.names.Text(sym.name), sym.typ)
				sym.typ = types.Invalid
			}
			c.checkValueType(sym.typ.Unqualified(), sym.pos)
			local, passed := c.localOf(&sym), sig.Params[len(params)]
			if passed.Kind != sym.typ.Kind {
				incoming := c.temporary(passed, sym.pos)
				c.emitExpr(c.store(sym.pos, c.localRef(local, sym.pos), c.convert(incoming, sym.typ)))
				local = incoming.Local
			}
			params = append(params, local)
		}
		c.bind(sym)
	}
	c.fn.def.Params = params
}

// localOf returns the local of a symbol. Parameters get theirs on first use, so
// that a prototype makes none.
func (c *Checker) localOf(sym *symbol) *ast.Local {
	if sym.local == nil {
		sym.local = c.newLocal(c.names.Text(sym.name), sym.typ, sym.pos)
		sym.local.Register = sym.register
	}
	return sym.local
}

// EndBody finishes a function definition at its closing brace.
func (c *Checker) EndBody(pos source.Pos) {
	fn := &c.fn
	e, def := fn.entity, fn.def
	switch {
	case e.Name == "main" && e.Linkage == ast.External && fn.result.IsInteger():
		c.Return(pos, c.intConst(fn.result, 0, pos))
	case fn.reachable && !fn.damaged && !fn.result.IsVoid() && !fn.result.IsInvalid():
		c.warnf(diag.ReturnType, pos, "control reaches the end of non-void function '%s'", e.Name)
	}
	def.Body, def.End = c.closeBlock(fn.body), pos
	c.resolveGotos()
	if e.Unusable != "" {
		c.discardBody(pos)
	}
	def.Locals = c.nodes.localLists.Clone(c.locals)
	if def.CallsSetjmp && len(c.fn.named) > 0 {
		def.AcrossSetjmp = int32(len(def.Locals))
	}
	def.Labels = slices.Clip(def.Labels)
	if e.Is(ast.Defined) {
		e.Func, e.Refs = def, c.takeRefs(0)
	}
	if fn.ownArenas {
		c.nodes = c.outerNodes
	}
	fn.entity = nil
}

// discardBody drops the body of an unusable function. If that was only the
// inline version of an external function, calls go to the external one.
func (c *Checker) discardBody(pos source.Pos) {
	e := c.fn.entity
	if e.Linkage == ast.External && !e.exported {
		e.Flags &^= ast.Defined
		e.Unusable = ""
	}
	trap := &ast.ExprStmt{Placed: placed(pos), X: c.builtin(ast.Trap, types.Void, pos)}
	*c.fn.def = ast.Func{Params: c.fn.def.Params, Body: &ast.Block{Placed: placed(pos), List: []ast.Stmt{trap}}, End: pos}
	c.refs = c.refs[:0]
}

// InFunction reports whether a function body is open.
func (c *Checker) InFunction() bool { return c.fn.entity != nil }
