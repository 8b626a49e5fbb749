package link

import "minijit/internal/ir"

// placeUndefined gives each undefined variable of a Partial program an address,
// so that code can refer to it.
func (p *Program) placeUndefined() (err error) {
	const placeholderSize = 64
	p.mu.Lock()
	defer p.mu.Unlock()
	for sym := noSym + 1; int(sym) < len(p.symbols) && err == nil; sym++ {
		if s := &p.symbols[sym]; s.kind == Undefined && s.attrs&(ir.SymFunc|ir.SymWeak) == 0 && s.address == 0 {
			s.address, err = p.config.Memory.AllocData(placeholderSize, placeholderSize)
		}
	}
	return err
}
