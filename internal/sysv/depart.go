package sysv

import (
	"slices"

	"minijit/internal/cc/types"
)

// Departs reports whether a function of type t, or one that it takes a
// pointer to, is called otherwise than another compiler would call it.
func Departs(t *types.Type) bool {
	departs := func(t *types.Type) bool {
		if t.IsPointer() && t.Elem.IsFunc() {
			return Departs(t.Elem)
		}
		return fillsVectorRegister(t) || t.IsRecord() && t.Record.Align > 16 || t.IsVector() && t.Size() > 16
	}
	return fillsVectorRegister(t.Sig.Result) || slices.ContainsFunc(t.Sig.Params, departs)
}

func fillsVectorRegister(t *types.Type) bool {
	switch {
	case t.IsVoid() || t.Size() != 16:
		return false
	case t.IsRecord():
		return slices.ContainsFunc(t.Record.Fields, func(f types.Field) bool { return fillsVectorRegister(f.Type) })
	case t.IsArray():
		return fillsVectorRegister(t.Elem)
	}
	return t.IsVector() || t.Kind == types.KindFloat128
}
