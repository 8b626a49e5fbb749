package types

import "slices"

// Compatible reports whether a and b are compatible types (C17 6.2.7) of one
// translation unit. The invalid type is compatible with all.
func Compatible(a, b *Type) bool {
	if a.IsInvalid() || b.IsInvalid() {
		return true
	}
	return a.Qual == b.Qual && compatible(a, b)
}

// CompatibleUnqualified is Compatible without regard to top-level qualifiers,
// which for arrays are those of the elements.
func CompatibleUnqualified(a, b *Type) bool {
	for a.IsArray() && b.IsArray() {
		if !sameLength(a, b) {
			return false
		}
		a, b = a.Elem, b.Elem
	}
	return Compatible(a.Unqualified(), b.Unqualified())
}

func compatible(a, b *Type) bool {
	if a == b {
		return true
	}
	if a.Kind != b.Kind {
		return false
	}
	switch a.Kind {
	case KindPointer, KindComplex:
		return (a.Unqualified() == NullPtr) == (b.Unqualified() == NullPtr) && Compatible(a.Elem, b.Elem)
	case KindArray, KindVector:
		return sameLength(a, b) && Compatible(a.Elem, b.Elem)
	case KindStruct, KindUnion:
		return a.Record == b.Record
	case KindFunc:
		return compatibleSignatures(a.Sig, b.Sig)
	}
	return a.Precision == b.Precision && (a.Enum == nil || b.Enum == nil || a.Enum == b.Enum)
}

// ConstantLen returns the length of an array, or a negative number if that is no
// constant. Unlike Len, it has a value for int a[3][n].
func (t *Type) ConstantLen() int64 {
	if t.rows != 0 {
		return int64(t.rows - 1)
	}
	return t.Len
}

func sameLength(a, b *Type) bool {
	m, n := a.ConstantLen(), b.ConstantLen()
	return m < 0 || n < 0 || m == n
}

// Same reports whether the compatible types a and b are the same type, so that
// neither says more than the other.
func Same(a, b *Type) bool {
	switch {
	case a == b || a.IsInvalid() || b.IsInvalid():
		return true
	case a.Kind != b.Kind || a.Enum != b.Enum || a.Len != b.Len:
		return false
	case a.IsFunc():
		return a.Sig.Prototype == b.Sig.Prototype && Same(a.Sig.Result, b.Sig.Result) && slices.EqualFunc(a.Sig.Params, b.Sig.Params, Same)
	}
	return a.Elem == nil || Same(a.Elem, b.Elem)
}

func compatibleSignatures(a, b *Signature) bool {
	if !Compatible(a.Result, b.Result) {
		return false
	}
	if !a.Prototype {
		a, b = b, a
	}
	switch {
	case !a.Prototype:
		return true
	case !b.Prototype && len(b.Params) == 0:
		return !a.Variadic && survivesPromotion(a.Params)
	case len(a.Params) != len(b.Params) || a.Variadic != b.Variadic:
		return false
	}
	for i, p := range a.Params {
		if !Compatible(p, b.Params[i]) && !hasTransparentMember(p, b.Params[i]) && !hasTransparentMember(b.Params[i], p) {
			return false
		}
	}
	return true
}

func hasTransparentMember(union, member *Type) bool {
	if union.Record == nil || !union.Record.Transparent {
		return false
	}
	for _, f := range union.Record.Fields {
		if CompatibleUnqualified(f.Type, member) {
			return true
		}
	}
	return false
}

func survivesPromotion(params []*Type) bool {
	for _, p := range params {
		if p.Kind == KindFloat || p.IsInteger() && p.Kind < KindInt {
			return false
		}
	}
	return true
}

// Composite returns the composite of the compatible types a and b: the one
// that holds all that either says about array lengths and parameters.
func (tab *Table) Composite(a, b *Type) *Type {
	if a == b || a.Kind != b.Kind {
		return a
	}
	switch a.Kind {
	case KindPointer:
		if elem := tab.Composite(a.Elem, b.Elem); elem != a.Elem {
			return tab.Qualified(tab.Pointer(elem), a.Qual)
		}
	case KindArray:
		return tab.compositeArray(a, b)
	case KindFunc:
		return tab.compositeFunc(a, b)
	}
	if a.Enum == nil && b.Enum != nil {
		return tab.Qualified(b.Unqualified(), a.Qual)
	}
	return a
}

func (tab *Table) compositeArray(a, b *Type) *Type {
	if a.Len == UnknownLen || a.Len < 0 && b.Len >= 0 {
		a, b = b, a
	}
	elem, n := tab.Composite(a.Elem, b.Elem), max(a.ConstantLen(), b.ConstantLen())
	switch {
	case elem == a.Elem && n == a.ConstantLen():
		return a
	case a.IsVLA() && (n < 0 || elem.IsVLA()):
		return tab.VLA(elem, n, a.SizeID)
	}
	return tab.Array(elem, n)
}

func (tab *Table) compositeFunc(a, b *Type) *Type {
	if !a.Sig.Prototype && (b.Sig.Prototype || len(b.Sig.Params) > 0) {
		a, b = b, a
	}
	sig := *a.Sig
	sig.Result = tab.Composite(sig.Result, b.Sig.Result)
	shared := true
	for i, p := range a.Sig.Params[:min(len(sig.Params), len(b.Sig.Params))] {
		if q := tab.Composite(p, b.Sig.Params[i]); q != p {
			if shared {
				sig.Params, shared = slices.Clone(sig.Params), false
			}
			sig.Params[i] = q
		}
	}
	if shared && sig.Result == a.Sig.Result {
		return a
	}
	return tab.Func(sig)
}
