package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// A place is where an object is: at an address or, if that is None, in an SSA
// variable, followed by a second one for a pair.
type place struct {
	t        *types.Type
	alias    ir.Alias
	addr     ir.Value
	variable ir.Var
	flags    ir.Flags
	bits     bitRange // of a bit-field
}

func (p *place) inMemory() bool { return p.addr != ir.None }

func (p *place) isAtomic() bool { return p.t.Qual&types.Atomic != 0 && p.inMemory() }

func (p *place) access() ir.Access {
	return ir.Access{Width: narrowWidth(p.t), Flags: p.flags, Alias: p.alias}
}

func volatility(t *types.Type) ir.Flags {
	if t.Qual&(types.Volatile|types.Atomic) != 0 {
		return ir.Volatile
	}
	return 0
}

// object returns the place of an object whose type t is known to be the right one.
func (g *Generator) object(t *types.Type, addr ir.Value) place {
	return place{t: t, addr: addr, alias: g.aliasOf(t), flags: volatility(t)}
}

// untyped returns the place of a t that may be accessed as anything else, too.
func untyped(t *types.Type, addr ir.Value) place { return place{t: t.Unqualified(), addr: addr} }

// part returns the first or second part of a pair.
func (g *Generator) part(p place, second bool) place {
	p.t = partType(p.t).Unqualified()
	switch {
	case !second:
	case p.inMemory():
		p.addr = g.b.Offset(p.addr, p.t.Size())
	default:
		p.variable++
	}
	return p
}

// place evaluates e for its location. If e is no lvalue, that is a temporary.
func (g *Generator) place(e ast.Expr) place {
	switch e := e.(type) {
	case *ast.LocalRef:
		return g.local(e.Local)
	case *ast.GlobalRef:
		return g.object(e.T, g.dataAddress(e.Object))
	case *ast.Deref:
		p := g.object(e.T, g.scalar(e.X))
		if isPunned(e.X) {
			p.alias = 0
		} else if array := memberArray(e.X); array != nil && formOf(e.T) == scalar {
			p.alias = g.asMember(p.alias, array)
		}
		return p
	case *ast.Member:
		return g.member(e)
	case *ast.Part:
		return g.part(g.place(e.X), e.Imag)
	case *ast.CompoundLit:
		p := g.local(e.Local)
		g.initialize(p, e.Init)
		return p
	}
	t, v := e.Type(), g.expr(e)
	if formOf(t) == aggregate {
		return untyped(t, v.first)
	}
	p := g.temp(t)
	g.store(p, v)
	return p
}

func (g *Generator) member(e *ast.Member) place {
	outer := g.place(e.X)
	p := place{t: e.T, flags: outer.flags | volatility(e.T)}
	if e.Field.IsBitField {
		var offset int64
		offset, p.bits = bitFieldUnit(e.X.Type().Record, e.Field)
		p.addr = g.b.Offset(outer.addr, offset)
		return p
	}
	p.addr = g.b.Offset(outer.addr, e.Field.Offset)
	if !isPunnedObject(e) {
		if p.alias = g.aliasOf(e.T); formOf(e.T) == scalar {
			p.alias = g.asMember(p.alias, e)
		}
	}
	return p
}

// asMember returns the tag of an access to the member e, or to an element of it.
func (g *Generator) asMember(tag ir.Alias, e *ast.Member) ir.Alias {
	tag = tag.AtOffset(e.Field.Offset)
	if g.options.MemberKey == nil || tag == 0 {
		return tag
	}
	if key, ok := g.options.MemberKey(e.X.Type().Record, e.Field); ok {
		return tag.WithKey(1 + int64(key%ir.MaxAliasKey))
	}
	return tag
}

// memberArray returns the array member that the pointer e visibly indexes, or
// nil. An array of length zero does not count: it serves to reach what follows it.
func memberArray(e ast.Expr) *ast.Member {
	switch e := e.(type) {
	case *ast.PtrAdd:
		return memberArray(e.Ptr)
	case *ast.AddrOf:
		if t := e.X.Type(); !t.IsArray() || t.Len == 0 {
			return nil
		}
		switch array := e.X.(type) {
		case *ast.Member:
			return array
		case *ast.Deref: // a row of a larger array
			return memberArray(array.X)
		}
	}
	return nil
}

// isPunned reports whether the pointer e visibly leads to an object that is
// also used as another type: an array in a union, a vector, or the x of
// *(T *)&x. C forbids the last, but gcc lets it pass and programs rely on that.
func isPunned(e ast.Expr) bool {
	for cast := false; ; {
		switch x := e.(type) {
		case *ast.PtrAdd:
			e = x.Ptr
		case *ast.Convert:
			cast = cast || changesTarget(x.X.Type(), x.T)
			e = x.X
		case *ast.AddrOf:
			return cast || changesTarget(x.T, x.X.Type()) || isPunnedObject(x.X)
		default:
			return false
		}
	}
}

// changesTarget reports whether the pointer from points at another kind of
// thing than to, which is a pointer or the object itself.
func changesTarget(from, to *types.Type) bool {
	if !from.IsPointer() {
		return true
	}
	target := from.Elem.Innermost()
	differs := func(t *types.Type) bool { return t.Kind != target.Kind || t.Record != target.Record }
	return differs(to.Innermost()) && (!to.IsPointer() || differs(to.Elem.Innermost()))
}

func isPunnedObject(e ast.Expr) bool {
	for {
		switch x := e.(type) {
		case *ast.Member:
			if x.Punned {
				return true
			}
			e = x.X
		case *ast.Deref:
			return isPunned(x.X)
		default:
			return false
		}
	}
}

// load returns the value at p. An aggregate is not copied, unless it is volatile.
func (g *Generator) load(p place) value {
	form := formOf(p.t)
	switch {
	case form == nothing:
		return value{}
	case p.bits.width != 0:
		return g.loadBitField(p)
	case p.isWideAtomic():
		return g.load(g.wideAtomicLoad(p))
	case p.isAtomic():
		return g.fromBits(p.t, g.atomicLoad(p))
	case form == pair:
		first := g.load(g.part(p, false)).first
		return value{first, g.load(g.part(p, true)).first}
	case !p.inMemory():
		return one(g.vars.Read(p.variable, g.b.Block))
	case form == aggregate && volatility(p.t) != 0:
		copied := g.temp(p.t)
		g.b.MemCopy(copied.addr, p.addr, p.t.Size(), ir.Volatile)
		return one(copied.addr)
	case form == aggregate:
		return one(p.addr)
	}
	v := g.b.Load(machineType(p.t), p.addr, p.access())
	if p.t.IsSigned() {
		v = g.normalize(p.t, v)
	}
	return one(v)
}

// store puts v at p and returns what p then holds.
func (g *Generator) store(p place, v value) value {
	switch form := formOf(p.t); {
	case p.bits.width != 0:
		return g.storeBitField(p, v)
	case p.isWideAtomic():
		g.wideAtomic("__wide_atomic_exchange", types.Void, p, g.addressOf(p.t, v), g.temp(p.t).addr)
	case p.isAtomic():
		g.atomic(ir.AtomicSwap, p, g.toBits(p.t, v), ir.None)
	case form == pair:
		g.store(g.part(p, false), one(v.first))
		g.store(g.part(p, true), one(v.second))
	case !p.inMemory():
		g.checkRestrict(p.variable, v.first)
		g.vars.Write(p.variable, g.b.Block, v.first)
	case form == aggregate:
		if p.addr != v.first {
			g.b.MemCopy(p.addr, v.first, p.t.Size(), p.flags)
		}
		if p.flags&ir.Volatile == 0 {
			return one(p.addr) // the source may overlap where the value goes next
		}
	default:
		g.b.Store(p.addr, v.first, p.access())
	}
	return v
}

// evaluateInto evaluates e and stores it at p, which e cannot refer to.
func (g *Generator) evaluateInto(p place, e ast.Expr) {
	if call, ok := e.(*ast.Call); ok && formOf(p.t) == aggregate {
		g.store(p, g.call(call, p.addr))
		return
	}
	g.store(p, g.expr(e))
}

// effect emits an instruction without a result.
func (g *Generator) effect(op ir.Op, operand ...ir.Value) {
	in := ir.Inst{Op: op}
	copy(in.Args[:], operand)
	g.b.Emit(in)
}
