package link

import (
	"minijit/internal/ir"
	"minijit/internal/irgen"
)

// Size estimates how many instructions a Source function has, without building
// it, and stops counting at limit. It loads the function's file if need be. ok
// is false if there is no body to be had.
func (p *Program) Size(sym ir.Sym, limit int) (size int, ok bool) {
	s, err := p.loaded(sym)
	if err != nil || s.object == nil || s.object.Func == nil {
		return 0, false
	}
	return irgen.EstimateSize(s.object.Func, limit), true
}
