package fold

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
)

// __builtin_object_size(p, kind) counts the bytes from p to the end of the whole
// object or, if kind is odd, of the closest member or row around p. With
//
//	struct { char name[10]; int id; } s;
//
// s.name + 3 has 13 and 7. Where the expression does not show the answer, it is
// SIZE_MAX for kinds 0 and 1, which ask for an upper bound, and 0 for the others.

// An extent is a position within size bytes.
type extent struct {
	offset, size int64
	known        bool
}

func extentOf(t *types.Type) extent {
	return extent{size: t.Size(), known: t.IsComplete() && !t.IsVLA() && !t.IsFunc()}
}

// surroundings says where an address lies in an object, and in a part of that.
type surroundings struct{ whole, part extent }

func (s surroundings) advance(bytes int64) surroundings {
	s.whole.offset += bytes
	s.part.offset += bytes
	return s
}

// BytesLeft is __builtin_object_size. The kind is odd if ofPart is set, and below 2 if atMost is.
func BytesLeft(pointer ast.Expr, ofPart, atMost bool) uint64 {
	if cond, ok := pointer.(*ast.Cond); ok {
		a, b := BytesLeft(cond.Then, ofPart, atMost), BytesLeft(cond.Else, ofPart, atMost)
		if atMost {
			return max(a, b)
		}
		return min(a, b)
	}
	s := aroundPointer(pointer)
	e := s.whole
	if ofPart {
		e = s.part
	}
	switch {
	case !e.known && atMost:
		return ^uint64(0)
	case !e.known || e.offset < 0 || e.offset > e.size:
		return 0
	}
	return uint64(e.size - e.offset)
}

func aroundPointer(e ast.Expr) surroundings {
	switch e := e.(type) {
	case *ast.AddrOf:
		return aroundPlace(e.X)
	case *ast.Convert:
		if e.X.Type().Size() == e.T.Size() && !e.T.IsFloat() {
			return aroundPointer(e.X)
		}
	case *ast.PtrAdd:
		index, ok := e.Index.(*ast.IntConst)
		if !ok {
			break
		}
		s := aroundPointer(e.Ptr)
		if row, ok := e.Ptr.(*ast.AddrOf); ok && isRow(row.X) && !row.T.Elem.IsArray() {
			s.part = extentOf(row.X.Type())
		}
		return s.advance(index.Value * e.Scale)
	}
	return surroundings{}
}

// isRow reports whether e is an array that is an element of another.
func isRow(e ast.Expr) bool {
	_, ok := e.(*ast.Deref)
	return ok && e.Type().IsArray()
}

func aroundPlace(e ast.Expr) surroundings {
	var s surroundings
	switch e := e.(type) {
	case *ast.LocalRef:
		s.whole = extentOf(e.T)
	case *ast.GlobalRef:
		s.whole = extentOf(e.T)
		s.whole.size = max(s.whole.size, e.Object.Size)
		s.whole.known = s.whole.known && (e.Object.Is(ast.Defined) || !endsInFlexibleArray(e.T))
	case *ast.Deref:
		return aroundPointer(e.X)
	case *ast.Part:
		return aroundPlace(e.X).advance(Bit(e.Imag) * e.T.Size()).narrow(e.T)
	case *ast.Member:
		if s = aroundPlace(e.X).advance(e.Field.Offset); !mayRunOn(e) {
			return s.narrow(e.T)
		}
	}
	s.part = s.whole
	return s
}

// narrow makes the part an object of type t, as far as that lies in the whole.
func (s surroundings) narrow(t *types.Type) surroundings {
	if s.part = extentOf(t); s.whole.known {
		s.part.size = min(s.part.size, s.whole.size-s.whole.offset)
	}
	return s
}

func endsInFlexibleArray(t *types.Type) bool {
	if !t.IsRecord() || len(t.Record.Fields) == 0 {
		return false
	}
	return t.Record.Fields[len(t.Record.Fields)-1].Type.Len == types.UnknownLen
}

// mayRunOn reports whether m is an array that may have more elements than its
// type says: a flexible one, or any at the end of what a pointer points to.
func mayRunOn(m *ast.Member) bool {
	if !m.T.IsArray() || m.T.Len == types.UnknownLen {
		return m.T.IsArray()
	}
	if r := m.X.Type().Record; !r.Union && m.Field != &r.Fields[len(r.Fields)-1] {
		return false
	}
	outer := m.X
	for union, ok := outer.(*ast.Member); ok && union.X.Type().Record.Union; union, ok = outer.(*ast.Member) {
		outer = union.X
	}
	_, indirect := outer.(*ast.Deref)
	return indirect && ast.RootOf(outer) == outer
}
