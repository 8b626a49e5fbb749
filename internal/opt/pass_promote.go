package opt

import (
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// promoteSlots replaces stack slots by SSA values, which can live in registers.
// This is known as scalar replacement of aggregates. A slot qualifies if it is only
// loaded, stored, copied and cleared, and always at constant offsets.
//
//	struct { int x, y; } p;
//	p.x = a; p.y = b;             x = a; y = b;
//	return p.x + p.y;             return x + y;
//
// The slot is cut into pieces wherever an access begins or ends, and each piece
// becomes a variable. An access that spans several pieces joins or splits them
// with shifts, which simplify later cancels against each other. A promoted slot
// may have held the address of another slot, which may then qualify in turn, so
// the pass makes several rounds.
func promoteSlots(u *unit) bool { return u.repeat(u.promoter.round) }

const (
	maxPromotedSize = 256 // bytes in a slot
	maxCopiedPieces = 16  // in a slot that is copied to or from memory
)

type promoter struct {
	*unit
	budget int // for the whole function: see ration
	slots  []slotPlan
	bytes  []slotByte
	copies [][]ir.Value // by slot: the MemCopy instructions that touch it
	waits  []int32      // by block: predecessors that are not yet rewritten

	changed  dense.Set[ir.SlotID] // since its copies were last visited
	unfitted dense.Set[ir.SlotID] // changed since cutToFit
}

// slotPlan is what is known of a slot.
type slotPlan struct {
	used, rejected bool
	first          int32 // where it starts in bytes, which has one more for its end
	from, to       int   // the ranks of the first and last blocks that use it
}

// slotByte describes one byte of a slot, and the piece that starts there, if any.
type slotByte struct {
	cut      bool
	accessed ir.Type // a floating type that is loaded or stored here, or Void
	size     uint8
	typ      ir.Type
	variable ir.Var
}

// allow sets the budget for a new function of the given size.
func (p *promoter) allow(size int) { p.budget = 100000 + 4*size }

func (p *promoter) round(u *unit) bool {
	if len(u.f.Slots) == 0 {
		return false
	}
	p.unit = u
	p.survey()
	p.ration()
	p.shareCuts()
	u.vars.Reset(u.f)
	found := false
	for id := range p.slots {
		if plan := &p.slots[id]; plan.used && !plan.rejected {
			p.makePieces(p.span(ir.SlotID(id), 0, u.f.Slots[id].Size))
			found = true
		}
	}
	if found {
		p.rewrite()
	}
	return found
}

// locate returns the slot that v points into, and where.
func (p *promoter) locate(v ir.Value) (id ir.SlotID, offset int64, ok bool) {
	for p.f.Op(v) == ir.PtrAdd {
		base, c, constant := p.f.Match(v, ir.PtrAdd)
		if !constant {
			return 0, 0, false
		}
		v, offset = base, offset+c
	}
	in := p.f.Inst(v)
	return in.Slot(), offset, in.Op == ir.SlotAddr
}

// span returns the bytes of part of a slot, and the one after them.
func (p *promoter) span(id ir.SlotID, offset, size int64) []slotByte {
	return p.bytes[int64(p.slots[id].first)+offset:][:size+1]
}

// promoted returns the span of size bytes at v, or nil if they stay in memory.
func (p *promoter) promoted(v ir.Value, size int64) []slotByte {
	id, offset, ok := p.locate(v)
	if !ok || p.slots[id].rejected {
		return nil
	}
	return p.span(id, offset, size)
}

// survey finds the slots that qualify and cuts them at their accesses.
func (p *promoter) survey() {
	f := p.f
	p.slots = dense.Zeroed(p.slots, len(f.Slots))
	total := int32(0)
	for id, slot := range f.Slots {
		p.slots[id] = slotPlan{first: total, rejected: slot.Escaped || slot.Outer || slot.Size > maxPromotedSize}
		if !p.slots[id].rejected {
			total += int32(slot.Size) + 1
		}
	}
	p.bytes = dense.Zeroed(p.bytes, int(total))
	p.copies = dense.Lists(p.copies, len(f.Slots))
	for rank, b := range p.Order().Blocks {
		for v := range f.Values(b) {
			for i, arg := range f.Args(v) {
				if id, offset, ok := p.locate(arg); ok && !p.slots[id].rejected {
					plan := &p.slots[id]
					if plan.to = rank; !plan.used {
						plan.used, plan.from = true, rank
					}
					plan.rejected = !p.noteUse(v, i, id, offset)
				}
			}
		}
	}
}

// noteUse records that operand i of v points into a slot, and reports whether
// the slot still qualifies.
func (p *promoter) noteUse(v ir.Value, i int, id ir.SlotID, offset int64) bool {
	f, in := p.f, p.f.Inst(v)
	size, t := in.Aux, ir.Void
	switch {
	case in.Op == ir.PtrAdd:
		_, _, constant := f.Match(v, ir.PtrAdd)
		return constant
	case in.Op == ir.Load:
		size, t = int64(in.Width), in.Type
	case in.Op == ir.Store && i == 0:
		size, t = int64(in.Width), f.Type(in.Args[1])
	case in.Op == ir.MemCopy:
		p.copies[id] = append(p.copies[id], v)
	case in.Op != ir.MemZero:
		return false
	}
	if in.Flags&ir.Volatile != 0 || t == ir.F80 || offset < 0 || offset > f.Slots[id].Size-size {
		return false
	}
	span := p.span(id, offset, size)
	span[0].cut, span[size].cut = true, true
	if t.IsFloat() && (span[0].accessed == ir.Void || t == ir.F32) {
		span[0].accessed = t
	}
	return true
}

// ration rejects the slots for which there is no time. Building the variables
// of one takes time in proportion to the blocks that it lives through.
func (p *promoter) ration() {
	const cheap = 100 // blocks
	for id := range p.slots {
		plan := &p.slots[id]
		if blocks := plan.to - plan.from; !plan.rejected && blocks > cheap {
			p.budget -= blocks * int(1+p.f.Slots[id].Size/8)
			plan.rejected = p.budget < 0
		}
	}
}

// shareCuts cuts slots that are copied to each other alike, into pieces that
// fit registers, and rejects those whose copying would take too much code.
//
// Both spread along chains of copies, so a slot is looked at again only when it
// has changed, which it can do but a few times for each of its bytes.
func (p *promoter) shareCuts() {
	p.changed.Reset(len(p.slots))
	p.unfitted.Reset(len(p.slots))
	p.queueAll()
	for len(p.changed.Members()) > 0 {
		p.spread(p.matchSides)
		for _, id := range p.unfitted.Members() {
			if cutToFit(p.span(id, 0, p.f.Slots[id].Size)) {
				p.changed.Add(id)
			}
		}
		p.unfitted.Clear()
	}
	p.queueAll()
	p.spread(p.rejectCostlyCopy)
}

// queueAll counts every slot that qualifies as changed.
func (p *promoter) queueAll() {
	for id, plan := range p.slots {
		if plan.used && !plan.rejected {
			p.changed.Add(ir.SlotID(id))
		}
	}
}

// spread visits the copies to and from each changed slot, until there is none.
func (p *promoter) spread(visit func(copy ir.Value)) {
	for len(p.changed.Members()) > 0 {
		id := p.changed.Members()[len(p.changed.Members())-1]
		p.changed.Remove(id)
		p.unfitted.Add(id)
		for _, v := range p.copies[id] {
			visit(v)
		}
	}
}

// slotOf returns the slot on one side of a MemCopy, which must have one there.
func (p *promoter) slotOf(v ir.Value, side int) ir.SlotID {
	id, _, _ := p.locate(p.f.Inst(v).Args[side])
	return id
}

// sides returns the promoted spans that a MemCopy writes and reads.
func (p *promoter) sides(v ir.Value) (to, from []slotByte) {
	in := p.f.Inst(v)
	return p.promoted(in.Args[0], in.Aux), p.promoted(in.Args[1], in.Aux)
}

func (p *promoter) matchSides(v ir.Value) {
	to, from := p.sides(v)
	if to == nil || from == nil {
		return
	}
	for i := range len(to) - 1 {
		x, y := &to[i], &from[i]
		if x.cut != y.cut || x.accessed != y.accessed {
			accessed := x.accessed
			if accessed == ir.Void || y.accessed == ir.F32 {
				accessed = y.accessed
			}
			for side, piece := range [...]*slotByte{x, y} {
				if !piece.cut || piece.accessed != accessed {
					piece.cut, piece.accessed = true, accessed
					p.changed.Add(p.slotOf(v, side))
				}
			}
		}
	}
}

// cutToFit adds cuts until each piece of a slot has 1, 2, 4 or 8 bytes.
func cutToFit(span []slotByte) (changed bool) {
	span[len(span)-1].cut = true
	for start := 0; start < len(span)-1; {
		room := 1
		for room < 8 && !span[start+room].cut {
			room++
		}
		size := 8
		for size > room || !span[start+size].cut && start%size != 0 {
			size /= 2
		}
		span[start].size = uint8(size)
		start += size
		changed = changed || !span[start].cut
		span[start].cut = true
	}
	return changed
}

func (p *promoter) rejectCostlyCopy(v ir.Value) {
	span, side := []slotByte(nil), 0
	switch to, from := p.sides(v); {
	case from == nil:
		span = to
	case to == nil:
		span, side = from, 1
	}
	pieces := 0
	for i := 0; i < len(span)-1; i += int(span[i].size) {
		pieces++
	}
	if pieces > maxCopiedPieces {
		id := p.slotOf(v, side)
		p.slots[id].rejected = true
		p.changed.Add(id)
	}
}

func (p *promoter) makePieces(span []slotByte) {
	for i := 0; i < len(span)-1; i += int(span[i].size) {
		piece := &span[i]
		piece.typ = intOfSize(int64(piece.size))
		if piece.accessed.Size() == int(piece.size) {
			piece.typ = piece.accessed
		}
		piece.variable = p.vars.New(piece.typ)
	}
}

func (p *promoter) rewrite() {
	f := p.f
	p.waits = dense.Zeroed(p.waits, len(f.Blocks))
	for _, b := range p.Order().Blocks {
		p.b.Rewrite(b, p.rewriteAccess)
		for _, e := range f.Blocks[b].Succs {
			if p.waits[e.Block]++; int(p.waits[e.Block]) == len(f.Blocks[e.Block].Preds) {
				p.vars.Seal(e.Block)
			}
		}
	}
}

func (p *promoter) rewriteAccess(v ir.Value) ir.Value {
	switch in := p.f.Insts[v]; in.Op {
	case ir.Load:
		if span := p.promoted(in.Args[0], int64(in.Width)); span != nil {
			return p.join(span, in.Type)
		}
	case ir.Store:
		if span := p.promoted(in.Args[0], int64(in.Width)); span != nil {
			p.split(span, in.Args[1])
			p.f.Remove(v)
		}
	case ir.MemZero:
		if span := p.promoted(in.Args[0], in.Aux); span != nil {
			for i := 0; i < len(span)-1; i += int(span[i].size) {
				p.write(&span[i], p.f.Zero(span[i].typ))
			}
			p.f.Remove(v)
		}
	case ir.MemCopy:
		if to, from := p.sides(v); to != nil || from != nil {
			p.copyPieces(&in, to, from)
			p.f.Remove(v)
		}
	}
	return ir.None
}

func (p *promoter) read(piece *slotByte) ir.Value { return p.vars.Read(piece.variable, p.b.Block) }

func (p *promoter) write(piece *slotByte, x ir.Value) { p.vars.Write(piece.variable, p.b.Block, x) }

// join returns the value of type t that the pieces of span make up.
func (p *promoter) join(span []slotByte, t ir.Type) ir.Value {
	b, size := &p.b, len(span)-1
	if int(span[0].size) == size {
		return reinterpret(b, p.read(&span[0]), t)
	}
	whole := p.f.Zero(intOfSize(int64(size)))
	for i := 0; i < size; i += int(span[i].size) {
		part := reinterpret(b, p.read(&span[i]), intOfSize(int64(span[i].size)))
		if p.f.Type(part) != p.f.Type(whole) {
			part = b.Convert(ir.Zext32, ir.I64, part)
		}
		whole = b.Binary(ir.Or, whole, b.BinaryInt(ir.Shl, part, 8*int64(i)))
	}
	return reinterpret(b, whole, t)
}

// split stores x in the pieces of span.
func (p *promoter) split(span []slotByte, x ir.Value) {
	for i := 0; i < len(span)-1; i += int(span[i].size) {
		p.write(&span[i], extract(&p.b, x, int64(i), int64(span[i].size), span[i].typ))
	}
}

// copyPieces carries out a MemCopy of which one side, or both, is promoted.
func (p *promoter) copyPieces(in *ir.Inst, to, from []slotByte) {
	b, layout := &p.b, to
	if to == nil {
		layout = from
	}
	for i := int64(0); i < in.Aux; i += int64(layout[i].size) {
		access, t := ir.Access{Width: layout[i].size}, layout[i].typ
		switch {
		case from == nil:
			p.write(&to[i], b.Load(t, b.Offset(in.Args[1], i), access))
		case to == nil:
			b.Store(b.Offset(in.Args[0], i), p.read(&from[i]), access)
		default:
			p.write(&to[i], reinterpret(b, p.read(&from[i]), t))
		}
	}
}
