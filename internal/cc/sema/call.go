package sema

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/format"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// Call returns fn(args). It may change args, and does not keep it.
func (c *Checker) Call(pos source.Pos, fn ast.Expr, args []ast.Expr) ast.Expr {
	if ref, ok := fn.(*ast.GlobalRef); ok && ref.T.IsFunc() {
		return c.call(ast.Call{Typed: typed(nil, pos), Callee: ref.Object, Sig: ref.T.Sig}, args)
	}
	switch fn = c.rvalue(fn); {
	case isBad(fn):
		return fn
	case !fn.Type().IsPointer() || !fn.Type().Elem.IsFunc():
		return c.badf(pos, "only a function can be called, not '%s'", typeOf(fn))
	}
	return c.call(ast.Call{Typed: typed(nil, pos), Ptr: fn, Sig: fn.Type().Elem.Sig}, args)
}

// CallName is Call for an identifier, which may be a builtin or undeclared.
func (c *Checker) CallName(tok token.Token, args []ast.Expr) ast.Expr {
	sym := c.lookup(tok.Name)
	c.mention(sym, Key{Name: tok.Name})
	switch {
	case sym.kind == noSymbol:
		return c.callUndeclared(tok, args)
	case sym.kind != objectSymbol || !sym.typ.IsFunc():
		return c.Call(tok.Pos, c.Ident(tok), args)
	}
	e := sym.entity
	if e.Name == "alloca" && !e.Is(ast.Defined) && e.Linkage == ast.External {
		return c.callBuiltin(findBuiltin("__builtin_alloca"), tok.Pos, args)
	}
	return c.callEntity(e, sym.typ, tok.Pos, args)
}

func (c *Checker) callEntity(e *Entity, t *types.Type, pos source.Pos, args []ast.Expr) ast.Expr {
	c.use(e, pos)
	result := c.call(ast.Call{Typed: typed(nil, pos), Callee: &e.Object, Sig: t.Sig}, args)
	call, ok := result.(*ast.Call)
	if !ok {
		return result
	}
	if e.Format.Style != format.None {
		c.checkFormat(e.Format, call)
	}
	if e.Traits&attr.MustUse != 0 {
		c.mustUseCall = call
	}
	if c.static && !e.Is(ast.Defined) {
		if value := c.foldLibraryCall(call); value != nil {
			return value
		}
	}
	return call
}

// call checks the arguments of a call whose function is known.
func (c *Checker) call(call ast.Call, args []ast.Expr) ast.Expr {
	sig, pos := call.Sig, call.At
	if len(args) > maxArguments {
		return c.badf(pos, "too many arguments: the limit is %d", maxArguments)
	}
	var params []*types.Type
	if sig.Prototype {
		params = sig.Params
		if !acceptsCount(sig, len(args)) {
			return c.wrongCount(&call, len(args))
		}
	}
	for i, arg := range args {
		switch {
		case i >= len(params):
			args[i] = c.defaultArgument(arg)
		case params[i].IsComplete():
			args[i] = c.assignable(arg, params[i], purpose{passing, i + 1, call.Callee})
		default:
			args[i] = c.badf(arg.Pos(), "parameter %d has incomplete type '%s'", i+1, params[i])
		}
	}
	if !sig.Result.IsVoid() && !sig.Result.IsComplete() {
		return c.badf(pos, "the function returns incomplete type '%s'", sig.Result)
	}
	if !c.checkValueType(sig.Result, pos) {
		return Bad(pos)
	}
	if call.Callee != nil && call.Callee.Is(ast.ReturnsTwice) && c.InFunction() {
		c.fn.def.CallsSetjmp, c.fn.def.AcrossSetjmp = true, int32(len(c.locals))
	}
	if call.Callee == nil && c.InFunction() {
		c.fn.def.CallsPointer = true
	}
	call.T, call.Args = sig.Result, c.nodes.exprs.Clone(args)
	return c.nodes.calls.New(call)
}

func acceptsCount(sig *types.Signature, n int) bool {
	return n == len(sig.Params) || sig.Variadic && n > len(sig.Params)
}

func (c *Checker) wrongCount(call *ast.Call, have int) ast.Expr {
	amount, callee, bound := "few", "the function", ""
	if have > len(call.Sig.Params) {
		amount = "many"
	}
	if call.Callee != nil {
		callee = "'" + call.Callee.Name + "'"
	}
	if call.Sig.Variadic {
		bound = "at least "
	}
	c.errorf(call.At, "too %s arguments to %s: expected %s%d, have %d", amount, callee, bound, len(call.Sig.Params), have)
	if call.Callee != nil && call.Callee.Pos != call.At {
		c.notef(call.Callee.Pos, "it is declared here")
	}
	return Bad(call.At)
}

// defaultArgument applies the default argument promotions (C17 6.5.2.2p6).
func (c *Checker) defaultArgument(arg ast.Expr) ast.Expr {
	if arg = c.promote(c.rvalue(arg)); arg.Type().IsVoid() {
		return c.badf(arg.Pos(), "an argument cannot be void")
	}
	return c.convert(arg, c.promotedArgument(arg.Type()))
}

func (c *Checker) callUndeclared(tok token.Token, args []ast.Expr) ast.Expr {
	name, pos := c.names.Text(tok.Name), tok.Pos
	if b := findBuiltin(name); b != nil {
		return c.callBuiltin(b, pos, args)
	}
	if e, t := c.builtinLibraryFunction(name, pos); e != nil {
		return c.callEntity(e, t, pos, args)
	}
	if strings.HasPrefix(name, "__builtin_") || strings.HasPrefix(name, "__atomic_") || strings.HasPrefix(name, "__sync_") {
		c.unsupportedf(pos, "'%s' is not supported", name)
		return Bad(pos)
	}
	switch name {
	case "putchar", "malloc", "sbrk", "printf":
		if c.dialect.PredeclaredFunctions {
			return c.callLibrary(name, pos, args...)
		}
	}
	switch {
	case c.fn.inStep(): // a function at a prompt may call one that is defined later, but a step is about to run
		return c.Call(pos, c.undeclared(tok), args)
	case c.policy == nil && c.dialect.ImplicitFunctions == dialect.Forbidden:
		return c.undeclared(tok)
	}
	return c.callImplicit(tok, args)
}

// callImplicit calls a function that C89 would declare as `int name()`. As in
// gcc, a well-known library function gets its real type instead.
func (c *Checker) callImplicit(tok token.Token, args []ast.Expr) ast.Expr {
	name, pos := c.names.Text(tok.Name), tok.Pos
	e := c.linked(tok.Name)
	if (e == nil || !e.Implicit) && c.dialect.ImplicitFunctions != dialect.Allowed && c.diags.Enabled(diag.ImplicitFunctionDeclaration, pos) {
		c.warnf(diag.ImplicitFunctionDeclaration, pos, "implicit declaration of function '%s'%s", name, c.hint(name, c.visible(objectSymbol)))
	}
	switch name {
	case "alloca", "isinf", "isnan", "signbit":
		return c.callBuiltin(findBuiltin("__builtin_"+name), pos, args)
	}
	if e != nil && !e.Type.IsFunc() {
		return c.badf(pos, "'%s' is declared elsewhere as a variable", name)
	}
	if e == nil {
		t := c.libraryType(name)
		known := t != nil && acceptsCount(t.Sig, len(args))
		if !known {
			t = c.types.Func(types.Signature{Result: types.Int})
		}
		e = c.newEntity(tok.Name, pos, t, ast.External)
		e.Library, e.Implicit, e.exported = known, true, true
		c.link(e)
	}
	return c.callEntity(e, e.Type, pos, args)
}

// builtinLibraryFunction returns the library function that a name like
// __builtin_memcpy stands for, with the library's type for it, or nil.
func (c *Checker) builtinLibraryFunction(name string, pos source.Pos) (*Entity, *types.Type) {
	if name, ok := strings.CutPrefix(name, "__builtin_"); ok {
		return c.libraryFunction(name, pos)
	}
	return nil, nil
}

func (c *Checker) libraryFunction(name string, pos source.Pos) (*Entity, *types.Type) {
	t := c.libraryType(name)
	if t == nil {
		return nil, nil
	}
	id := c.names.Intern(name)
	e := c.linked(id)
	if e != nil && e.Linkage == ast.External && e.Type.IsFunc() {
		return e, t
	}
	free := e == nil
	e = c.newEntity(id, pos, t, ast.External)
	e.Library = true
	if free {
		c.link(e)
	}
	return e, t
}

// callLibrary calls a function in the library table, declared or not.
func (c *Checker) callLibrary(name string, pos source.Pos, args ...ast.Expr) ast.Expr {
	e, t := c.libraryFunction(name, pos)
	return c.callEntity(e, t, pos, args)
}

// checkFormat checks a call of a function like printf, if its format is a literal.
func (c *Checker) checkFormat(spec format.Spec, call *ast.Call) {
	arg := spec.Argument(call.Args)
	if arg == nil || c.muted {
		return
	}
	if literal := stringObject(arg); literal != nil && literal.Type.Elem.Size() == 1 && c.diags.Enabled(diag.Format, call.At) {
		format.Checker{Diags: c.diags, Types: &c.types, Int: c.intType}.Check(spec, stringText(literal), call.Args)
	}
}
