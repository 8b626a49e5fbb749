package fold

import "minijit/internal/cc/ast"

// An Address is an address constant (C17 6.6p9). Object is nil for a plain number.
type Address struct {
	Object *ast.Object
	Offset int64
}

// Pointer evaluates a pointer, or a 64-bit integer made from one.
func Pointer(e ast.Expr) (Address, bool) {
	var offset int64
	for t := e.Type(); t.IsPointer() || t.IsInteger() && t.Size() == 8; t = e.Type() {
		switch x := e.(type) {
		case *ast.IntConst:
			return Address{nil, offset + x.Value}, true
		case *ast.AddrOf:
			a, ok := Place(x.X)
			return Address{a.Object, a.Offset + offset}, ok
		case *ast.Convert:
			e = x.X
		case *ast.PtrAdd:
			index, ok := x.Index.(*ast.IntConst)
			if !ok {
				return Address{}, false
			}
			e, offset = x.Ptr, offset+index.Value*x.Scale
		case *ast.Binary:
			left, leftKnown := x.X.(*ast.IntConst)
			right, rightKnown := x.Y.(*ast.IntConst)
			switch {
			case x.Op == ast.Add && leftKnown:
				e, offset = x.Y, offset+left.Value
			case x.Op == ast.Add && rightKnown:
				e, offset = x.X, offset+right.Value
			case x.Op == ast.Sub && rightKnown:
				e, offset = x.X, offset-right.Value
			default:
				return Address{}, false
			}
		default:
			return Address{}, false
		}
	}
	return Address{}, false
}

// Place evaluates the address of an lvalue.
func Place(e ast.Expr) (a Address, ok bool) {
	switch e := e.(type) {
	case *ast.GlobalRef:
		return Address{e.Object, 0}, !e.Object.Is(ast.ThreadLocal)
	case *ast.Deref:
		return Pointer(e.X)
	case *ast.Member:
		a, ok = Place(e.X)
		a.Offset += e.Field.Offset
	case *ast.Part:
		a, ok = Place(e.X)
		a.Offset += Bit(e.Imag) * e.T.Size()
	}
	return a, ok
}

// Distance returns x - y in bytes if they are constant addresses in one object.
func Distance(x, y ast.Expr) (int64, bool) {
	b, ok := Pointer(y)
	if !ok {
		return 0, false
	}
	a, ok := Pointer(x)
	return a.Offset - b.Offset, ok && a.Object == b.Object
}

// IsNonNull reports whether e points into an object that certainly exists.
func IsNonNull(e ast.Expr) bool {
	a, ok := Pointer(e)
	return ok && a.Object != nil && !a.Object.Is(ast.Weak)
}
