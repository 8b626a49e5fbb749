package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

func (c *Checker) emit(s ast.Stmt) {
	if s != nil {
		c.stmts = append(c.stmts, s)
	}
}

func (c *Checker) emitExpr(e ast.Expr) {
	if e != nil {
		c.emit(c.nodes.exprStmts.New(ast.ExprStmt{Placed: placed(e.Pos()), X: e}))
	}
}

// A Block is an open block: what to restore when it closes.
type Block struct {
	pos                   source.Pos
	symbols, stmts, named int
	locals, alive         int
	cleanup               *ast.Cleanup
	guard                 *guard
}

// BeginBlock opens a block and its scope.
func (c *Checker) BeginBlock(pos source.Pos) Block {
	return Block{pos, c.openScope(), len(c.stmts), len(c.fn.named), len(c.locals), len(c.alive), c.fn.cleanup, c.fn.guard}
}

// EndBlock closes a block and appends it to the one around it.
func (c *Checker) EndBlock(b Block) {
	if len(c.stmts) <= b.stmts+1 && c.fn.cleanup == b.cleanup {
		c.leaveScope(b)
	} else {
		c.emit(c.closeBlock(b))
	}
}

// EndSubstatement closes the implicit block around the body of an if, loop or
// switch, and returns that body.
func (c *Checker) EndSubstatement(b Block) ast.Stmt {
	c.EndBlock(b)
	if len(c.stmts) == b.stmts {
		return nil
	}
	s := c.stmts[b.stmts]
	c.stmts = c.stmts[:b.stmts]
	if _, ok := s.(*ast.Label); ok {
		return c.nodes.blocks.New(ast.Block{Placed: placed(b.pos), List: []ast.Stmt{s}})
	}
	return s
}

func (c *Checker) closeBlock(b Block) *ast.Block {
	block := c.nodes.blocks.New(ast.Block{Placed: placed(b.pos), List: c.nodes.stmts.Clone(c.stmts[b.stmts:]), Exit: c.unwindTo(b.cleanup)})
	c.stmts = c.stmts[:b.stmts]
	c.leaveScope(b)
	return block
}

func (c *Checker) leaveScope(b Block) {
	c.warnUnused(b.symbols)
	c.closeScope(b.symbols)
	c.closeGuards(b.guard)
	c.unbindLocalLabels(b.named)
	c.fn.cleanup = b.cleanup
	if !c.mayBeReentered(b) {
		for _, local := range c.alive[b.alive:] {
			local.BlockStart, local.BlockEnd = int32(b.locals), int32(len(c.locals))
		}
	}
	c.alive = c.alive[:b.alive]
}

// mayBeReentered reports whether the block that is closing may hold a call of
// setjmp. A longjmp can then lead back into it after its end. C leaves its
// variables indeterminate there, but they keep their values with gcc.
func (c *Checker) mayBeReentered(b Block) bool {
	return c.InFunction() && c.fn.def.CallsSetjmp && int(c.fn.def.AcrossSetjmp) >= b.locals
}

func (c *Checker) pushCleanup(local *ast.Local, call ast.Expr) *ast.Cleanup {
	c.fn.cleanup = &ast.Cleanup{Outer: c.fn.cleanup, Local: local, Call: call, Depth: cleanupDepth(c.fn.cleanup) + 1}
	return c.fn.cleanup
}

func cleanupDepth(c *ast.Cleanup) int32 {
	if c == nil {
		return 0
	}
	return c.Depth
}

func (c *Checker) unwindTo(outer *ast.Cleanup) ast.Unwind {
	if c.fn.cleanupsRun += cleanupDepth(c.fn.cleanup) - cleanupDepth(outer); c.fn.cleanupsRun > maxCleanups {
		c.diags.Fatalf(c.fn.cleanup.Local.Pos, "too many cleanups on the ways out of scopes: the limit is %d", maxCleanups)
	}
	return ast.Unwind{From: c.fn.cleanup, To: outer}
}

// A Region is a stretch of code that may turn out never to run. What such code
// refers to need not exist: programs rely on `if (0) undefined();` linking.
type Region struct {
	dead, static        bool
	refs, stmts, placed int
}

// BeginRegion starts a region, which is never evaluated if dead is set.
func (c *Checker) BeginRegion(dead bool) Region {
	if dead {
		c.skipping++
	}
	return Region{dead, c.static, len(c.refs), len(c.stmts), c.fn.placed}
}

// BeginUnevaluated starts an operand of which only the type matters.
func (c *Checker) BeginUnevaluated() Region {
	r := c.BeginRegion(true)
	c.static = false
	return r
}

// EndRegion ends a region that is part of an expression.
func (c *Checker) EndRegion(r Region) {
	c.static = r.static
	if r.dead {
		c.skipping--
		c.refs = c.refs[:r.refs]
	}
}

// keepRegion ends a region that is evaluated after all.
func (c *Checker) keepRegion(r Region) {
	refs := c.refs
	c.EndRegion(r)
	c.refs = refs
}

// BeginStatement starts a statement, which is dead if control cannot reach it.
func (c *Checker) BeginStatement() Region {
	if !c.fn.reachable {
		c.fn.deadStatements++
	}
	return c.BeginRegion(!c.fn.reachable)
}

// EndStatement drops a dead statement, unless it holds a label.
func (c *Checker) EndStatement(r Region) {
	if !r.dead {
		return
	}
	c.fn.deadStatements--
	if c.fn.placed != r.placed {
		c.keepRegion(r)
		return
	}
	c.EndRegion(r)
	c.stmts = c.stmts[:r.stmts]
	c.fn.reachable = false
}

// ExprStmt appends an expression statement.
func (c *Checker) ExprStmt(e ast.Expr) {
	c.warnUnusedValue(e)
	c.ValueStmt(e)
}

// ValueStmt appends an expression statement whose value may yet be used.
func (c *Checker) ValueStmt(e ast.Expr) {
	e = c.rvalue(e)
	c.emitExpr(e)
	if neverReturns(e) {
		c.fn.reachable = false
	}
}

func neverReturns(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Call:
		return e.Callee != nil && e.Callee.Is(ast.NoReturn)
	case *ast.Builtin:
		return e.ID == ast.Unreachable || e.ID == ast.Trap
	case *ast.Convert:
		return neverReturns(e.X)
	case *ast.Comma:
		return neverReturns(e.Y)
	case *ast.StmtExpr:
		return e.Result != nil && neverReturns(e.Result)
	}
	return false
}

func (c *Checker) warnUnusedValue(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Call:
		if e.Callee == nil || e.T.IsVoid() || e != c.mustUseCall {
			return
		}
		c.warnf(diag.UnusedResult, e.At, "the result of '%s' should not be ignored", e.Callee.Name)
	case *ast.Compare, *ast.Binary, *ast.Unary, *ast.LocalRef, *ast.GlobalRef:
		if !e.Pos().FromMacro() && e.Type().Qual&types.Volatile == 0 {
			c.warnf(diag.UnusedValue, e.Pos(), "the value of this expression is not used")
		}
	}
}

// A StmtExpr is an open statement expression.
type StmtExpr struct {
	block             Block
	reachable, static bool
}

// BeginStmtExpr opens ({ … }), which must be inside a function.
func (c *Checker) BeginStmtExpr(pos source.Pos) StmtExpr {
	s := StmtExpr{c.BeginBlock(pos), c.fn.reachable, c.static}
	c.fn.reachable, c.static = true, false
	c.openGuard(pos, "a statement expression")
	return s
}

// EndStmtExpr closes a statement expression. hasValue says that it ended with a ValueStmt.
func (c *Checker) EndStmtExpr(s StmtExpr, hasValue bool) ast.Expr {
	e := &ast.StmtExpr{Typed: typed(types.Void, s.block.pos)}
	if hasValue {
		last := len(c.stmts) - 1
		if x := c.stmts[last].(*ast.ExprStmt).X; !x.Type().IsVoid() {
			e.Result, e.T = x, typeOf(x)
			c.stmts = c.stmts[:last]
		}
	}
	e.Body = c.closeBlock(s.block)
	c.fn.reachable, c.static = s.reachable, s.static
	if e.Result != nil && len(e.Body.List) == 0 && fold.IsConstant(e.Result) {
		return c.markFolded(e.Result, true)
	}
	return e
}

// Condition checks the controlling expression of an if, a loop or ?:.
func (c *Checker) Condition(e ast.Expr) ast.Expr {
	if a, ok := e.(*ast.Assign); ok && e != c.lastParen {
		c.warnf(diag.Parentheses, a.At, "assignment used as a condition; write '==' to compare, or add parentheses")
	}
	return c.condition(e)
}

// An If is an open if statement.
type If struct {
	pos            source.Pos
	cond           ast.Expr
	then           ast.Stmt
	entry, thenEnd bool // whether these points are reachable
}

// BeginIf starts an if statement; its first branch comes next.
func (c *Checker) BeginIf(pos source.Pos, cond ast.Expr) If {
	s := If{pos: pos, cond: cond, entry: c.fn.reachable}
	c.fn.reachable = s.entry && !fold.IsFalse(cond)
	return s
}

// Else ends the first branch, whether a second one follows or not.
func (c *Checker) Else(s *If, then ast.Stmt) {
	s.then, s.thenEnd = then, c.fn.reachable
	c.fn.reachable = s.entry && !fold.IsTrue(s.cond)
}

// EndIf appends the if statement.
func (c *Checker) EndIf(s *If, otherwise ast.Stmt) {
	c.fn.reachable = c.fn.reachable || s.thenEnd
	switch {
	case fold.IsTrue(s.cond) && otherwise == nil:
		c.emit(s.then)
	case fold.IsFalse(s.cond) && s.then == nil:
		c.emit(otherwise)
	default:
		c.emit(c.nodes.ifs.New(ast.If{Placed: placed(s.pos), Cond: s.cond, Then: s.then, Else: otherwise}))
	}
}

// Return appends a return statement. e may be nil.
func (c *Checker) Return(pos source.Pos, e ast.Expr) {
	result, name := c.fn.result, c.fn.entity.Name
	switch {
	case c.fn.inStep():
		c.errorf(pos, "'return' is not inside a function")
	case e == nil:
		if !result.IsVoid() && !result.IsInvalid() && c.dialect.ReturnNeedsValue {
			c.laxf(diag.ReturnType, pos, "'return' with no value in function '%s', which returns '%s'", name, result)
		}
	case result.IsVoid():
		if e = c.rvalue(e); !e.Type().IsVoid() && !isBad(e) {
			c.laxf(diag.ReturnType, pos, "'return' with a value in function '%s', which returns 'void'", name)
		}
		e = c.convert(e, result)
	default:
		e = c.assignable(e, result, purpose{kind: returning})
		if local := addressedLocal(e); local != nil && local.Name != "" {
			c.warnf(diag.ReturnLocalAddr, e.Pos(), "function returns the address of local variable '%s'", local.Name)
		}
	}
	c.jump(c.nodes.returns.New(ast.Return{Placed: placed(pos), X: e, Exit: c.unwindTo(nil)}))
}

func addressedLocal(e ast.Expr) *ast.Local {
	if addr, ok := e.(*ast.AddrOf); ok {
		if ref, ok := ast.RootOf(addr.X).(*ast.LocalRef); ok {
			return ref.Local
		}
	}
	return nil
}
