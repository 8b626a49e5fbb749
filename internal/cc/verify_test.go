package cc

import (
	"slices"
	"testing"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
)

// A verifier checks a tree against the contract in the comments of package ast.
type verifier struct {
	t      testing.TB
	object *ast.Object
	seen   map[ast.Expr]bool
	placed map[*ast.Label]bool
	jumps  []*ast.Label
}

func verify(t testing.TB, unit *ast.Unit) {
	for _, o := range slices.Concat(unit.Objects, unit.Completed) {
		v := verifier{t: t, object: o, seen: map[ast.Expr]bool{}, placed: map[*ast.Label]bool{}}
		if o.Init != nil {
			v.require(len(o.Init.Stores) == 0, "a static initialiser has no stores", nil)
			v.init(o.Init, o.Size)
		}
		if o.Func != nil {
			v.require(len(o.Func.Params) == len(o.Type.Sig.Params), "parameters match the type", nil)
			v.stmt(o.Func.Body)
		}
		for _, label := range v.jumps {
			v.require(v.placed[label], "the target of a jump is placed", label)
		}
	}
}

func (v *verifier) require(holds bool, rule string, node any) {
	if !holds {
		v.t.Fatalf("%s breaks the rule that %s: %T %+v", v.object.Name, rule, node, node)
	}
}

// sameType reports whether a and b have the same representation.
func sameType(a, b *types.Type) bool {
	switch {
	case a.IsInteger():
		return b.IsInteger() && a.Size() == b.Size() && a.IsSigned() == b.IsSigned()
	case a.IsComplex() || a.IsVector():
		return a.Kind == b.Kind && a.Len == b.Len && sameType(a.Elem, b.Elem)
	}
	return a.Kind == b.Kind && a.Record == b.Record
}

func (v *verifier) refers(o *ast.Object) {
	v.require(o.ID >= 0 && slices.Contains(v.object.Refs, o), "Refs lists what is mentioned", o)
}

func (v *verifier) local(l *ast.Local) {
	locals := v.object.Func.Locals
	v.require(int(l.Index) < len(locals) && locals[l.Index] == l, "Locals lists every local", l)
}

func (v *verifier) init(init *ast.Init, size int64) {
	var end int64
	for _, run := range init.Runs {
		v.require(run.Offset >= end, "runs are sorted and disjoint", run)
		end = run.Offset + int64(len(run.Bytes))
	}
	for _, reloc := range init.Relocs {
		v.refers(reloc.Target)
		end = max(end, reloc.Offset+8)
	}
	for _, store := range init.Stores {
		v.value(store.X)
		if store.BitField == nil {
			end = max(end, store.Offset+store.X.Type().Size())
		}
	}
	v.require(end <= size, "an initialiser stays inside its object", init)
}

func (v *verifier) unwind(u ast.Unwind) {
	for c := u.From; c != u.To; c = c.Outer {
		v.require(c != nil, "To encloses From", u)
		if c.Call != nil && !v.seen[c.Call] {
			v.value(c.Call)
		}
	}
}

func (v *verifier) stmt(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.Block:
		for _, inner := range s.List {
			v.require(inner != nil, "lists hold no nil", s)
			v.stmt(inner)
		}
		v.unwind(s.Exit)
	case *ast.ExprStmt:
		v.value(s.X)
	case *ast.Decl:
		v.local(s.Local)
		v.init(s.Init, s.Local.Type.Size())
	case *ast.VLADecl:
		v.valueOf(s.Size, types.ULong)
	case *ast.If:
		v.condition(s.Cond)
		v.stmt(s.Then)
		v.stmt(s.Else)
	case *ast.Loop:
		if s.Cond != nil {
			v.condition(s.Cond)
		}
		if s.Post != nil {
			v.value(s.Post)
		}
		v.stmt(s.Body)
	case *ast.Switch:
		v.require(v.value(s.Tag).Kind >= types.KindInt, "a tag is promoted", s)
		for _, c := range s.Cases {
			v.jumps = append(v.jumps, c.Label)
		}
		v.stmt(s.Body)
	case *ast.Label:
		v.placed[s] = true
	case *ast.Goto:
		v.jumps = append(v.jumps, s.Label)
		v.unwind(s.Exit)
	case *ast.ComputedGoto:
		v.valueOf(s.X, types.VoidPtr)
		v.jumps = append(v.jumps, v.object.Func.AddrLabels...)
	case *ast.Break:
		v.unwind(s.Exit)
	case *ast.Continue:
		v.unwind(s.Exit)
	case *ast.Return:
		if s.X != nil {
			v.valueOf(s.X, v.object.Type.Sig.Result)
		}
		v.unwind(s.Exit)
	}
}

func (v *verifier) condition(e ast.Expr) {
	t := v.value(e)
	v.require(t.IsReal() || t.IsPointer(), "a condition is real or a pointer", e)
}

func (v *verifier) value(e ast.Expr) *types.Type {
	t := v.expr(e)
	v.require(!t.IsArray() && !t.IsFunc(), "arrays and functions decay", e)
	return t
}

func (v *verifier) valueOf(e ast.Expr, t *types.Type) {
	v.require(sameType(v.value(e), t), "an operand has type "+t.String(), e)
}

func (v *verifier) lvalue(e ast.Expr) *types.Type {
	v.require(ast.IsLvalue(e), "the target of a store is an lvalue", e)
	return v.value(e)
}

// operand checks an operand of op, which works in type t.
func (v *verifier) operand(e ast.Expr, op ast.Op, t *types.Type, right bool) {
	switch u := e.Type(); {
	case right && (op == ast.Shl || op == ast.Shr) && !t.IsVector():
		v.require(v.value(e).IsInteger() && (u.Size() == 4 || u.Size() == 8), "a shift count has 32 or 64 bits", e)
	case right && t.IsPointer():
		v.require(v.value(e).IsInteger() && u.Size() == 8, "an offset has 64 bits", e)
	case t.IsComplex() && u.IsFloat():
		v.valueOf(e, t.Elem)
	default:
		v.valueOf(e, t)
	}
}

func (v *verifier) expr(e ast.Expr) *types.Type {
	t := e.Type()
	v.require(!t.IsInvalid(), "there are no errors", e)
	switch e := e.(type) {
	case *ast.IntConst, *ast.Int128Const, *ast.FloatConst:
	case *ast.LocalRef:
		v.local(e.Local)
	case *ast.GlobalRef:
		v.refers(e.Object)
	default:
		v.require(!v.seen[e], "only leaves are shared", e)
		v.seen[e] = true
		v.children(e, t)
	}
	return t
}

func (v *verifier) children(e ast.Expr, t *types.Type) {
	switch e := e.(type) {
	case *ast.Deref:
		v.valueOf(e.X, types.VoidPtr)
	case *ast.Member:
		v.require(v.value(e.X).IsRecord(), "a member belongs to a record", e)
	case *ast.Part:
		v.require(v.value(e.X).IsComplex(), "a part belongs to a complex number", e)
	case *ast.CompoundLit:
		v.local(e.Local)
		v.init(e.Init, t.Size())
	case *ast.AddrOf:
		v.expr(e.X)
		if ref, ok := e.X.(*ast.LocalRef); ok {
			v.require(ref.Local.AddrTaken, "AddrTaken is set", e)
		}
	case *ast.Convert:
		from := v.value(e.X)
		sameBits := from.Size() == t.Size() && (from.IsVector() || t.IsVector())
		v.require(t.IsVoid() || from.IsScalar() && t.IsScalar() || sameType(from, t) || sameBits, "a conversion makes sense", e)
	case *ast.Splat:
		v.valueOf(e.X, t.Elem)
	case *ast.MakeComplex:
		v.valueOf(e.Re, t.Elem)
		v.valueOf(e.Im, t.Elem)
	case *ast.Unary:
		if e.Op == ast.LogNot {
			v.condition(e.X)
		} else {
			v.valueOf(e.X, t)
		}
	case *ast.Binary:
		v.operand(e.X, e.Op, t, false)
		v.operand(e.Y, e.Op, t, true)
	case *ast.Compare:
		v.valueOf(e.Y, v.value(e.X))
	case *ast.Logical:
		v.condition(e.X)
		v.condition(e.Y)
	case *ast.PtrAdd:
		v.valueOf(e.Ptr, t)
		v.operand(e.Index, ast.Add, t, true)
	case *ast.PtrDiff:
		v.valueOf(e.X, types.VoidPtr)
		v.valueOf(e.Y, types.VoidPtr)
	case *ast.Assign:
		v.valueOf(e.Y, v.lvalue(e.X))
	case *ast.Update:
		v.lvalue(e.X)
		v.operand(e.Y, e.Op, e.Compute, true)
	case *ast.Cond:
		v.condition(e.Cond)
		v.valueOf(e.Then, t)
		v.valueOf(e.Else, t)
	case *ast.Comma:
		v.value(e.X)
		v.valueOf(e.Y, t)
	case *ast.Call:
		v.call(e)
	case *ast.Builtin:
		for _, arg := range e.Args {
			v.value(arg)
		}
	case *ast.StmtExpr:
		v.stmt(e.Body)
		if e.Result != nil {
			v.valueOf(e.Result, t)
		}
	}
}

func (v *verifier) call(e *ast.Call) {
	if e.Callee != nil {
		v.refers(e.Callee)
	} else {
		v.valueOf(e.Ptr, types.VoidPtr)
	}
	for i, arg := range e.Args {
		if e.Sig.Prototype && i < len(e.Sig.Params) {
			v.valueOf(arg, e.Sig.Params[i])
		} else {
			v.value(arg)
		}
	}
}
