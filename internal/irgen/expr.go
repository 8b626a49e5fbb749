package irgen

import (
	"fmt"
	"math/bits"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/constant"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// scalar evaluates an expression of scalar form.
func (g *Generator) scalar(e ast.Expr) ir.Value { return g.expr(e).first }

// expr evaluates e.
func (g *Generator) expr(e ast.Expr) value {
	switch e := e.(type) {
	case *ast.IntConst:
		return one(g.f.Int(machineType(e.T), e.Value))
	case *ast.Int128Const:
		return g.int128(e.Value)
	case *ast.FloatConst:
		return one(g.float(machineType(e.T), e.Value))
	case *ast.LocalRef:
		if x, ok := g.variableOf(e.Local); ok {
			return one(g.vars.Read(x, g.b.Block))
		}
		return g.read(e)
	case *ast.GlobalRef, *ast.Deref, *ast.Member, *ast.CompoundLit:
		return g.read(e)
	case *ast.Part:
		return g.complexPart(e)
	case *ast.AddrOf:
		mark := g.temps.mark()
		addr := g.addressOfValue(e.X)
		g.temps.hold(mark)
		return one(addr)
	case *ast.Convert:
		return g.conversion(e)
	case *ast.Splat:
		return g.splat(e.T, g.expr(e.X))
	case *ast.MakeComplex:
		re := g.scalar(e.Re)
		return value{re, g.scalar(e.Im)}
	case *ast.Unary:
		x := g.expr(e.X)
		g.at(e.At)
		return g.unary(e.Op, e.T, x)
	case *ast.Binary:
		x, y := g.operandsOf(e.Op, e.X, e.Y)
		g.at(e.At)
		return g.binary(e.Op, e.T, x, y)
	case *ast.Compare:
		x, y := g.operandsOf(e.Op, e.X, e.Y)
		g.at(e.At)
		return g.compare(e, x, y)
	case *ast.Logical:
		return g.boolean(e.T, g.logical(e))
	case *ast.PtrAdd:
		p, index := g.scalar(e.Ptr), g.scalar(e.Index)
		g.at(e.At)
		return one(g.b.Binary(ir.PtrAdd, p, g.b.BinaryInt(ir.Mul, index, e.Scale)))
	case *ast.PtrDiff:
		x, y := g.scalar(e.X), g.scalar(e.Y)
		g.at(e.At)
		return one(g.divideExactly(g.b.Binary(ir.Sub, x, y), e.Scale))
	case *ast.Assign:
		return g.assign(e)
	case *ast.Update:
		return g.update(e)
	case *ast.Cond:
		return g.conditional(e, e.T)
	case *ast.Comma:
		g.discard(e.X)
		return g.expr(e.Y)
	case *ast.Call:
		mark := g.temps.mark()
		result := g.call(e, ir.None)
		g.spendTemps(mark, e.T)
		return result
	case *ast.Builtin:
		return g.builtin(e)
	case *ast.StmtExpr:
		return g.stmtExpr(e)
	}
	panic(fmt.Sprintf("irgen: unexpected expression %T", e))
}

// read returns the value of an lvalue, or of a member of any record.
func (g *Generator) read(e ast.Expr) value {
	mark := g.temps.mark()
	p := g.place(e)
	g.at(e.Pos())
	v := g.load(p)
	g.spendTemps(mark, e.Type())
	return v
}

// discard evaluates e for its effects.
func (g *Generator) discard(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Cond:
		g.conditional(e, types.Void)
	case *ast.Logical:
		right, join := g.f.NewBlock(), g.f.NewBlock()
		if e.Op == ast.LogAnd {
			g.branch(e.X, right, join, noHint)
		} else {
			g.branch(e.X, join, right, noHint)
		}
		g.enter(right)
		g.discard(e.Y)
		g.fallInto(join)
	case *ast.Comma:
		g.discard(e.X)
		g.discard(e.Y)
	case *ast.Call:
		if !g.cheaperPrintf(e) {
			g.call(e, ir.None)
		}
	default:
		g.expr(e)
	}
}

// boolean returns the I32 flag, 0 or 1, as the integer type t.
func (g *Generator) boolean(t *types.Type, flag ir.Value) value {
	return one(g.resize(flag, machineType(t), false))
}

func (g *Generator) float(t ir.Type, x constant.Float) ir.Value {
	switch {
	case t == ir.F32:
		return g.f.Floating(ir.Const, t, int64(x.Bits(constant.Single)))
	case t == ir.F64, !x.IsNaN() && x.Round(constant.Double) == x:
		return g.f.Floating(ir.Const, t, int64(x.Bits(constant.Double)))
	}
	p := g.temp(types.LongDouble)
	g.storeBytes(p.addr, g.f.Int(ir.I64, int64(x.Mant)), 8, 0)
	g.storeBytes(g.b.Offset(p.addr, 8), g.f.Int(ir.I32, int64(x.SignExp)), 2, 0)
	return g.load(p).first
}

// divideExactly returns x / divisor, which leaves no remainder. It shifts out
// the divisor's powers of two and multiplies by the inverse of the rest.
func (g *Generator) divideExactly(x ir.Value, divisor int64) ir.Value {
	zeros := bits.TrailingZeros64(uint64(divisor))
	odd := divisor >> zeros
	inverse := odd
	for odd*inverse != 1 {
		inverse *= 2 - odd*inverse // Newton's step doubles the correct bits
	}
	return g.b.BinaryInt(ir.Mul, g.b.BinaryInt(ir.AShr, x, int64(zeros)), inverse)
}

// assign evaluates the right side first. Like gcc, it makes a call that is the
// whole right side only once the left side is known.
func (g *Generator) assign(e *ast.Assign) value {
	call, ok := e.Y.(*ast.Call)
	if !ok {
		v := g.hold(e.Y, e.X)
		p := g.place(e.X)
		g.at(e.At)
		return g.store(p, v)
	}
	callee := g.prepareCall(call)
	p, dest := g.place(e.X), ir.None
	if ref, ok := e.X.(*ast.LocalRef); ok && !ref.Local.AddrTaken && p.flags == 0 {
		dest = p.addr // the callee cannot see this local, so it may build its result there
	}
	v := g.performCall(call, callee, dest)
	g.at(e.At)
	return g.store(p, v)
}

// operandsOf evaluates the operands of op. Where gcc may exchange them, it reads
// a variable last, so that total + f() sees what f did to total.
func (g *Generator) operandsOf(op ast.Op, left, right ast.Expr) (x, y value) {
	if _, isVariable := left.(*ast.GlobalRef); isVariable && isExchangeable(op) {
		if _, isVariable := right.(*ast.GlobalRef); !isVariable {
			y = g.expr(right)
			return g.expr(left), y
		}
	}
	x = g.hold(left, right)
	return x, g.expr(right)
}

func isExchangeable(op ast.Op) bool {
	switch op {
	case ast.Sub, ast.Div, ast.Rem, ast.Shl, ast.Shr:
		return false
	}
	return true
}

func (g *Generator) update(e *ast.Update) value {
	y := g.hold(e.Y, e.X)
	p := g.place(e.X)
	g.at(e.At)
	var before, after value
	switch {
	case p.isWideAtomic():
		before, after = g.wideAtomicUpdate(e, p, y)
	case p.isAtomic():
		before, after = g.atomicUpdate(e, p, y)
	default:
		before = g.load(p)
		if e.Post && formOf(p.t) == aggregate {
			before = g.copyOf(p.t, before)
		}
		after = g.store(p, g.updated(e, before, y))
	}
	if e.Post {
		return before
	}
	return after
}

// updated returns what e makes of the old value x.
func (g *Generator) updated(e *ast.Update, x, y value) value {
	t := e.X.Type()
	if t.IsPointer() {
		return one(g.b.Binary(ir.PtrAdd, x.first, y.first))
	}
	return g.convert(g.binary(e.Op, e.Compute, g.convert(x, t, e.Compute), y), e.Compute, t)
}

func (g *Generator) stmtExpr(e *ast.StmtExpr) (result value) {
	for _, s := range e.Body.List {
		g.stmt(s)
	}
	if e.Result != nil {
		result = g.expr(e.Result)
		if formOf(e.T) == aggregate {
			result = g.copyOf(e.T, result)
		}
	}
	g.unwind(e.Body.Exit)
	return result
}
