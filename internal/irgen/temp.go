package irgen

import (
	"minijit/internal/cc/types"
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// tempPool lists the temporaries that are alive. Their lifetimes are measured in
// slots: each lasts from its own id to that of the first slot made after its end.
//
// In f().x + g().x, the result of f is dead once x has been read, and can share its
// slot with that of g. But C lets a pointer into it, as from f().array, be used until
// the end of the full expression (C17 6.2.4p8).
type tempPool struct {
	alive []ir.SlotID
	held  int // how many of them, from the first, must last for their statement
}

func (pool *tempPool) reset() { *pool = tempPool{alive: pool.alive[:0]} }

// mark returns what tells the temporaries made from now on from the earlier ones.
func (pool *tempPool) mark() int { return len(pool.alive) }

// hold keeps the temporaries made since a mark until the end of the statement.
func (pool *tempPool) hold(mark int) {
	if len(pool.alive) > mark {
		pool.held = len(pool.alive)
	}
}

// temp returns memory for a value of type t.
func (g *Generator) temp(t *types.Type) place {
	g.temps.alive = append(g.temps.alive, ir.SlotID(len(g.f.Slots)))
	return untyped(t, g.f.NewSlot(ir.Slot{Size: t.Size(), Align: int32(t.Align())}))
}

// endTemps ends the lives of the temporaries made since a mark.
func (g *Generator) endTemps(mark int) {
	pool := &g.temps
	for _, id := range pool.alive[mark:] {
		g.f.Slots[id].Life = ir.Lifetime{Clock: ir.StatementClock, Span: dense.Span{From: int32(id), To: int32(len(g.f.Slots))}}
	}
	pool.alive, pool.held = pool.alive[:mark], min(pool.held, mark)
}

// spendTemps ends the temporaries made since a mark for a value of type t, if that
// no longer needs them.
func (g *Generator) spendTemps(mark int, t *types.Type) {
	if len(g.temps.alive) > mark && formOf(t) != aggregate {
		g.endTemps(max(mark, g.temps.held))
	}
}
