package irgen

import (
	"minijit/internal/cc/types"
	"minijit/internal/ir"
	"minijit/internal/sysv"
)

// This file splits values into the parts that calls pass in registers, and joins
// them again. Package sysv says what the parts of a type are.

// isDirect reports whether a value of type t is its own parts.
func isDirect(t *types.Type) bool {
	return formOf(t) == scalar || formOf(t) == pair && partType(t).Size() >= 8
}

// addressOf returns the address of v, which it first stores if it is not in memory.
func (g *Generator) addressOf(t *types.Type, v value) ir.Value {
	if formOf(t) == aggregate {
		return v.first
	}
	return g.copyOf(t, v).first
}

// toParts splits v for passing in registers, padding the result with None.
func (g *Generator) toParts(t *types.Type, how sysv.Passing, v value) (parts [2]ir.Value) {
	if isDirect(t) || t.IsVoid() {
		return [2]ir.Value{v.first, v.second}
	}
	addr := g.addressOf(t, v)
	for i, part := range how.Parts {
		switch {
		case part.IsInt():
			parts[i] = g.loadBytes(g.b.Offset(addr, 8*int64(i)), sysv.PartSize(t, i), 0)
		case part.IsFloat():
			parts[i] = g.b.Load(part, g.b.Offset(addr, 8*int64(i)), ir.Access{})
		}
	}
	return sysv.Compact(parts)
}

// fromParts undoes toParts. An aggregate is put at dest, unless that is None.
// The ABI leaves the upper bits of a narrow integer open.
func (g *Generator) fromParts(t *types.Type, how sysv.Passing, parts [2]ir.Value, dest ir.Value) value {
	switch {
	case t.IsVoid():
		return value{}
	case isDirect(t):
		return value{g.normalize(t, parts[0]), parts[1]}
	case dest == ir.None:
		dest = g.temp(t).addr
	}
	rest := parts[:]
	for i, part := range how.Parts {
		switch {
		case part == ir.Void:
			continue
		case part.IsInt():
			g.storeBytes(g.b.Offset(dest, 8*int64(i)), rest[0], sysv.PartSize(t, i), 0)
		default:
			g.b.Store(g.b.Offset(dest, 8*int64(i)), rest[0], ir.Access{})
		}
		rest = rest[1:]
	}
	return g.load(untyped(t, dest))
}
