package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// The value of an aggregate is an address, often that of an object which the
// program can change. In
//
//	*next_slot() = a = b;
//
// the value of a = b waits while next_slot runs, and must not follow what that
// does to a or b. So a value that waits for other operands is copied first,
// unless it is a temporary already or they have no effects.

// hold evaluates e for a value that stays the same while later is evaluated.
func (g *Generator) hold(e, later ast.Expr) value {
	v := g.expr(e)
	if g.mayChange(e) && !isInert(later) {
		return g.copyOf(e.Type(), v)
	}
	return v
}

// mayChange reports whether later effects must be kept from the value of e.
// A struct that is merely named may as well be read after them, which gcc does,
// unless the dialect fixes the order.
func (g *Generator) mayChange(e ast.Expr) bool {
	t := e.Type()
	return formOf(t) == aggregate && isBorrowed(e) && (!ast.IsLvalue(e) || t.IsVector() || g.options.Dialect.LeftToRight)
}

// addressOfValue returns &e, where e may be part of a value that is no lvalue.
func (g *Generator) addressOfValue(e ast.Expr) ir.Value {
	addr := g.place(e).addr
	if formOf(e.Type()) == aggregate && !ast.IsLvalue(e) && isBorrowed(e) {
		return g.copyOf(e.Type(), one(addr)).first
	}
	return addr
}

// copyOf returns the aggregate v in memory of its own.
func (g *Generator) copyOf(t *types.Type, v value) value {
	p := g.temp(t)
	g.store(p, v)
	return one(p.addr)
}

// isBorrowed reports whether the aggregate e may be left in one of the program's objects.
func isBorrowed(e ast.Expr) bool {
	for {
		switch x := e.(type) {
		case *ast.LocalRef, *ast.GlobalRef, *ast.Deref, *ast.Assign, *ast.Update:
			return true
		case *ast.Member:
			e = x.X
		case *ast.Convert:
			e = x.X
		case *ast.Comma:
			e = x.Y
		default:
			return false
		}
	}
}

// isInert reports whether evaluating e plainly stores nothing.
func isInert(e ast.Expr) bool { return isInertWithin(e, 8) }

func isInertWithin(e ast.Expr, depth int) bool {
	if depth--; depth < 0 {
		return false
	}
	switch e := e.(type) {
	case *ast.IntConst, *ast.Int128Const, *ast.FloatConst, *ast.LocalRef, *ast.GlobalRef:
		return true
	case *ast.Deref:
		return isInertWithin(e.X, depth)
	case *ast.Member:
		return isInertWithin(e.X, depth)
	case *ast.AddrOf:
		return isInertWithin(e.X, depth)
	case *ast.Convert:
		return isInertWithin(e.X, depth)
	case *ast.Splat:
		return isInertWithin(e.X, depth)
	case *ast.Unary:
		return isInertWithin(e.X, depth)
	case *ast.PtrAdd:
		return isInertWithin(e.Ptr, depth) && isInertWithin(e.Index, depth)
	case *ast.Binary:
		return isInertWithin(e.X, depth) && isInertWithin(e.Y, depth)
	}
	return false
}
