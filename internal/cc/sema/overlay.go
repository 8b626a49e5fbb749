package sema

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/libfunc"
	"minijit/internal/cc/types"
)

// This file finds the records that a program may lay over memory of another type.
// See ast.Unit.Overlays.

// notePointerConversion takes account of e being converted to the pointer type t.
func (c *Checker) notePointerConversion(e ast.Expr, t *types.Type) {
	from := e.Type()
	if from.IsPointer() && from.Elem.IsPointer() {
		c.noteOverlay(from) // anything may be stored through (void **)&p
	}
	switch source, target := typeBehind(from), typeBehind(t); {
	case source.IsFunc() || target.IsFunc():
		if !types.Compatible(source, target) && !isNull(e) { // a call may then convert its arguments and result
			c.noteOverlay(source)
			c.noteOverlay(target)
		}
	case target.Record != nil && target.Record != source.Record && !isNull(e) && !allocates(e, target.Record):
		c.noteOverlay(target)
	}
}

// allocates reports whether e calls an allocator, and gets memory that holds nothing
// but records r. That of realloc holds what its argument pointed to.
func allocates(e ast.Expr, r *types.Record) bool {
	call, isCall := e.(*ast.Call)
	if !isCall || call.Callee == nil || !libfunc.Is(call.Callee.Symbol, libfunc.Allocator) {
		return false
	}
	if len(call.Args) == 0 || !call.Args[0].Type().IsPointer() {
		return true
	}
	old, converted := call.Args[0].(*ast.Convert)
	return converted && typeBehind(old.X.Type()).Record == r
}

// noteOverlay lists the records that t is or leads to.
func (c *Checker) noteOverlay(t *types.Type) { c.input.overlays.addBehind(t) }

// recordSet lists records once each, in the order in which they were added.
type recordSet struct {
	list    []*types.Record
	has     map[*types.Record]bool
	hasFunc map[*types.Signature]bool // those that addBehind has been through
}

func (s *recordSet) add(r *types.Record) {
	if s.has == nil {
		s.has = map[*types.Record]bool{}
	}
	if !s.has[r] {
		s.has[r], s.list = true, append(s.list, r)
	}
}

// addBehind adds the record behind t or, for a function, those behind its result and parameters.
func (s *recordSet) addBehind(t *types.Type) {
	switch t = typeBehind(t); {
	case t.Record != nil:
		s.add(t.Record)
	case t.IsFunc() && !s.hasFunc[t.Sig]:
		if s.hasFunc == nil {
			s.hasFunc = map[*types.Signature]bool{}
		}
		s.hasFunc[t.Sig] = true
		s.addBehind(t.Sig.Result)
		for _, param := range t.Sig.Params {
			s.addBehind(param)
		}
	}
}

// keys returns the keys of the records, and of all that their members lead to. To lay
// one kind of list over another also lays the one kind of node over the other.
func (s *recordSet) keys() (keys []types.Key) {
	for i := 0; i < len(s.list); i++ {
		r := s.list[i]
		keys = append(keys, r.Key())
		for j := range r.Fields {
			s.addBehind(r.Fields[j].Type)
		}
	}
	return keys
}

// typeBehind returns what t is, holds or points to, past all pointers and arrays.
func typeBehind(t *types.Type) *types.Type {
	for t.Elem != nil && (t.IsPointer() || t.IsArray()) {
		t = t.Elem
	}
	return t
}
