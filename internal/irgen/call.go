package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
	"minijit/internal/sysv"
	"minijit/internal/util/dense"
)

// An outgoing call gathers its arguments in Generator.args and params.
// No expression is evaluated between beginCall and finishCall.
type outgoing struct {
	resultType *types.Type
	result     sysv.Passing
	dest       ir.Value // where an aggregate result goes, or None for a temporary
	used       sysv.Assigner
	variadic   bool
}

func (g *Generator) beginCall(result *types.Type, dest ir.Value) outgoing {
	g.args, g.params = g.args[:0], g.params[:0]
	out := outgoing{resultType: result, result: sysv.Classify(result), dest: dest}
	if out.result.InMemory {
		if dest == ir.None {
			out.dest = g.temp(result).addr
		}
		g.pass(&out, types.VoidPtr, one(out.dest))
	}
	return out
}

// pass adds an argument.
func (g *Generator) pass(out *outgoing, t *types.Type, v value) {
	how := out.used.Argument(t)
	g.params = how.AppendParams(g.params, t)
	if how.InMemory {
		g.args = append(g.args, g.addressOf(t, v))
		return
	}
	for _, part := range g.toParts(t, how, v) {
		if part != ir.None {
			g.args = append(g.args, part)
		}
	}
}

func (g *Generator) finishCall(out *outgoing, callee ir.Value) value {
	sig := ir.Signature{Params: g.params, Results: out.result.Results(), Variadic: out.variadic}
	results, _ := g.b.Call(callee, sig, g.args...)
	if out.result.InMemory {
		return one(out.dest)
	}
	return g.fromParts(out.resultType, out.result, results, out.dest)
}

// callRoutine calls a function of the library whose parameters all have one type.
func (g *Generator) callRoutine(name string, result, param *types.Type, args ...value) value {
	out := g.beginCall(result, ir.None)
	for _, arg := range args {
		g.pass(&out, param, arg)
	}
	return g.finishCall(&out, g.linked(g.linker.Routine(name)))
}

// call evaluates e. An aggregate result may be put at dest, unless that is None.
func (g *Generator) call(e *ast.Call, dest ir.Value) value {
	return g.performCall(e, g.prepareCall(e), dest)
}

// prepareCall leaves the arguments of e on Generator.operands, and returns the callee.
func (g *Generator) prepareCall(e *ast.Call) (callee ir.Value) {
	if e.Callee != nil {
		callee = g.address(e.Callee)
	} else {
		callee = g.scalar(e.Ptr)
	}
	g.evaluateArgs(e.Args)
	return callee
}

// performCall makes the call that was prepared last.
func (g *Generator) performCall(e *ast.Call, callee, dest ir.Value) value {
	base := len(g.operands) - len(e.Args)
	g.at(e.At)
	result, done := g.intrinsic(e, g.operands[base:])
	if !done && g.options.Dialect.WideInt {
		result, done = g.callWidened(e, callee, g.operands[base:])
	}
	if !done {
		result = g.callWith(e, callee, g.operands[base:], dest)
	}
	g.operands = g.operands[:base]
	if e.Callee != nil && e.Callee.Is(ast.NoReturn) {
		g.unreachable()
	}
	return result
}

// callWidened serves the teaching dialects, whose programs declare the library's
// functions with their own 64-bit int. It makes the call e if the function was
// written for a narrower one.
func (g *Generator) callWidened(e *ast.Call, callee ir.Value, args []value) (result value, ok bool) {
	if e.Callee == nil || !e.T.IsInteger() || e.T.Size() != 8 || !g.linker.InLibrary(e.Callee) {
		return value{}, false
	}
	switch name := e.Callee.Symbol; {
	case name == "abs" && len(args) == 1 && e.Args[0].Type() == types.WideInt:
		return g.callWith(e, g.linked(g.linker.Routine("labs")), args, ir.None), true
	case name == "atoi":
		return g.callWith(e, g.linked(g.linker.Routine("atol")), args, ir.None), true
	case g.options.ReturnsInt(name):
		narrow := *e
		narrow.T = types.Int
		return g.convert(g.callWith(&narrow, callee, args, ir.None), types.Int, e.T), true
	}
	return value{}, false
}

// evaluateArgs pushes the arguments from right to left, as gcc does. The
// teaching dialects go from left to right.
func (g *Generator) evaluateArgs(args []ast.Expr) {
	base := len(g.operands)
	g.operands = dense.Extended(g.operands, base+len(args))
	inTurn := func(n int) int {
		if g.options.Dialect.LeftToRight {
			return n
		}
		return len(args) - 1 - n
	}
	lastEffect := len(args) - 1
	for lastEffect > 0 && isInert(args[inTurn(lastEffect)]) {
		lastEffect--
	}
	for n := range args {
		i := inTurn(n)
		v := g.expr(args[i])
		if n < lastEffect && g.mayChange(args[i]) {
			v = g.copyOf(args[i].Type(), v)
		}
		g.operands[base+i] = v
	}
}

func (g *Generator) callWith(e *ast.Call, callee ir.Value, args []value, dest ir.Value) value {
	out := g.beginCall(e.T, dest)
	out.variadic = e.Sig.Variadic || !e.Sig.Prototype && (e.Callee == nil || e.Callee.Func == nil)
	for i, arg := range e.Args {
		g.pass(&out, arg.Type(), args[i])
	}
	return g.finishCall(&out, callee)
}

// signature returns the signature of the function that obj defines.
func (g *Generator) signature(obj *ast.Object) ir.Signature {
	var used sysv.Assigner
	result := sysv.Classify(g.resultType)
	if result.InMemory {
		g.params = used.Argument(types.VoidPtr).AppendParams(g.params, types.VoidPtr)
	}
	for _, param := range obj.Func.Params {
		g.params = used.Argument(param.Type).AppendParams(g.params, param.Type)
	}
	return ir.Signature{Params: g.params, Results: result.Results(), Variadic: obj.Type.Sig.Variadic}
}

// receiveParams moves the arguments into their locals.
func (g *Generator) receiveParams() {
	for i := range g.f.Sig.Params {
		g.args = append(g.args, g.b.Param(i))
	}
	incoming := g.args
	next := func() ir.Value {
		v := incoming[0]
		incoming = incoming[1:]
		return v
	}
	var used sysv.Assigner
	if sysv.Classify(g.resultType).InMemory {
		used.Argument(types.VoidPtr)
		g.resultAddr = g.newLocal(types.VoidPtr, 0, false, g.fn.CallsSetjmp)
		g.store(g.resultAddr, one(next()))
	}
	for _, param := range g.fn.Params {
		how := used.Argument(param.Type)
		if how.InMemory {
			g.receiveInMemory(param, next())
			continue
		}
		var parts [2]ir.Value
		for i, part := range sysv.Compact(how.Parts) {
			if part != ir.Void {
				parts[i] = next()
			}
		}
		p, t := g.local(param), param.Type.Unqualified()
		g.store(p, g.fromParts(t, how, parts, p.addr))
		g.noteRestrict(p, parts[0])
	}
}

// receiveInMemory leaves an aggregate where the caller put it, if it can.
func (g *Generator) receiveInMemory(param *ast.Local, addr ir.Value) {
	t := param.Type
	if formOf(t) == aggregate && !g.fn.CallsSetjmp && max(int64(param.Align), t.Align()) <= sysv.StackAlign(t) {
		g.locals[param.Index].home = g.object(t, addr)
		return
	}
	g.store(g.local(param), g.load(untyped(t, addr)))
}

func (g *Generator) returnStmt(s *ast.Return) {
	t := g.resultType
	if s.X == nil || t.IsVoid() {
		if s.X != nil {
			g.discard(s.X)
		}
		g.unwind(s.Exit)
		g.at(s.At)
		g.returnZero()
		return
	}
	var parts [2]ir.Value
	if how := sysv.Classify(t); how.InMemory {
		parts[0] = g.load(g.resultAddr).first
		g.evaluateInto(untyped(t, parts[0]), s.X)
	} else {
		parts = g.toParts(t, how, g.expr(s.X))
	}
	g.unwind(s.Exit)
	g.at(s.At)
	g.returnParts(parts)
}

// returnZero returns without a value from the program.
func (g *Generator) returnZero() {
	var parts [2]ir.Value
	for i, t := range g.f.Sig.Results[:g.f.Sig.NumResults()] {
		parts[i] = g.f.Zero(t)
	}
	if g.resultAddr.t != nil {
		parts[0] = g.load(g.resultAddr).first
	}
	g.returnParts(parts)
}

func (g *Generator) returnParts(parts [2]ir.Value) {
	if g.reachable() {
		g.b.Return(parts[:]...)
		g.leave()
	}
}
