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
	if target := recordBehind(t); target == nil || target == recordBehind(from) || isNull(e) {
		return
	}
	call, isCall := e.(*ast.Call)
	if !isCall || call.Callee == nil || !libfunc.Is(call.Callee.Symbol, libfunc.Allocator) {
		c.noteOverlay(t)
	}
}

// noteOverlay lists the record that t is or leads to, if there is one.
func (c *Checker) noteOverlay(t *types.Type) {
	if r := recordBehind(t); r != nil {
		c.input.overlays.add(r)
	}
}

// recordSet lists records once each, in the order in which they were added.
type recordSet struct {
	list []*types.Record
	has  map[*types.Record]bool
}

func (s *recordSet) add(r *types.Record) {
	if s.has == nil {
		s.has = map[*types.Record]bool{}
	}
	if !s.has[r] {
		s.has[r], s.list = true, append(s.list, r)
	}
}

// keys returns the keys of the records, and of all the records within them.
func (s *recordSet) keys() (keys []types.Key) {
	for i := 0; i < len(s.list); i++ {
		r := s.list[i]
		keys = append(keys, r.Key())
		for j := range r.Fields {
			if inner := r.Fields[j].Type.Innermost().Record; inner != nil {
				s.add(inner)
			}
		}
	}
	return keys
}

// recordBehind returns the record that t is, holds or points to at any depth, or nil.
func recordBehind(t *types.Type) *types.Record {
	for t.Elem != nil && (t.IsPointer() || t.IsArray()) {
		t = t.Elem
	}
	return t.Record
}
