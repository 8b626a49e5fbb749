package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// GNU vectors live in memory and are computed one lane at a time.

func (g *Generator) lane(t *types.Type, v value, i int64) place {
	return untyped(t.Elem, g.b.Offset(v.first, i*t.Elem.Size()))
}

func (g *Generator) loadLane(t *types.Type, v value, i int64) ir.Value {
	return g.load(g.lane(t, v, i)).first
}

// makeVector returns a new vector whose lanes compute gives.
func (g *Generator) makeVector(t *types.Type, compute func(lane int64) ir.Value) value {
	result := one(g.temp(t).addr)
	for i := range t.Len {
		v := compute(i)
		g.store(g.lane(t, result, i), one(v))
	}
	return result
}

func (g *Generator) splat(t *types.Type, x value) value {
	return g.makeVector(t, func(int64) ir.Value { return x.first })
}

func (g *Generator) vectorUnary(op ast.Op, t *types.Type, x value) value {
	return g.makeVector(t, func(i int64) ir.Value {
		if op == ast.Neg {
			return g.negate(t.Elem, g.loadLane(t, x, i), 0)
		}
		return g.b.Unary(ir.Not, g.loadLane(t, x, i))
	})
}

func (g *Generator) vectorBinary(op ast.Op, t *types.Type, x, y value) value {
	return g.makeVector(t, func(i int64) ir.Value {
		return g.arithmetic(op, t.Elem, g.loadLane(t, x, i), g.loadLane(t, y, i), 0)
	})
}

func (g *Generator) vectorCompare(e *ast.Compare, x, y value) value {
	t := e.X.Type()
	return g.makeVector(e.T, func(i int64) ir.Value {
		holds := g.compareScalars(e, t.Elem, g.loadLane(t, x, i), g.loadLane(t, y, i))
		return g.b.Unary(ir.Neg, g.boolean(e.T.Elem, holds).first)
	})
}
