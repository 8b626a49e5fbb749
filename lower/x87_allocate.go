package lower

import (
	"cmp"
	"slices"

	"minijit/internal/x64"
)

// allocateX87 rewrites the selected code of m so that long doubles stay on the x87
// stack, and go to their homes only at a call or when the stack is full. To store 80
// bits and load them again takes several times as long as an addition. For "s += x":
//
//	fld80 [s]
//	fld80 [x]
//	faddp st1          becomes          fadd st1
//	fstp80 [s]
//
// Only loads and stores of all 80 bits come and go. They neither round nor raise
// an exception, so results and flags stay as they were.
//
// Each block starts with a layout: the homes that are on the stack, in their order.
// It is that in which the most frequent predecessor leaves the stack, except that a
// loop starts with the homes that it uses most. Other predecessors conform to it
// before they jump. No edge is critical, so each of them has only that successor.
func allocateX87(m *x64.Func, homes []int32) {
	a := x87Allocator{m: m, blocks: make([]x87Block, len(m.Blocks))}
	a.nameHomes(homes)
	a.findLiveHomes()
	for b := range x64.BlockID(len(m.Blocks)) {
		a.blocks[b].entry = a.chooseLayout(b)
		a.translateBlock(b)
		a.blocks[b].exit = a.layout()
	}
	// The layouts are all known, so the code can be made again with the edges.
	a.out = a.out[:0]
	for b := range x64.BlockID(len(m.Blocks)) {
		blk, start := &m.Blocks[b], len(a.out)
		a.translateBlock(b)
		if len(blk.Succs) > 0 && len(m.Blocks[blk.Succs[0]].Preds) > 1 {
			jump := a.out[len(a.out)-1]
			a.out = a.out[:len(a.out)-1]
			a.conform(a.blocks[blk.Succs[0]].entry)
			a.out = append(a.out, jump)
		}
		blk.Start, blk.End = int32(start), int32(len(a.out))
	}
	m.Insts = append(m.Insts[:0], a.out...)
}

// A homeID numbers one of the homes that may be kept on the stack.
type homeID int8

// A homeSet has a bit for each homeID.
type homeSet uint64

const noHome homeID = -1

const (
	maxHomes = 64 // those that are used less stay in memory
	// maxLoopResidents leaves a loop two registers to compute in.
	maxLoopResidents = x87Registers - 2
)

func (s homeSet) has(home homeID) bool { return s>>home&1 != 0 }

type x87Allocator struct {
	m      *x64.Func
	blocks []x87Block
	// By instruction: the home that it loads, the one that it stores, and those that are live after it.
	loads, stores []homeID
	liveAfter     []homeSet
	x87Stack
}

type x87Block struct {
	liveIn      homeSet
	entry, exit []resident
}

// accessedLocal returns the place among the locals whose 80 bits in loads or stores.
func accessedLocal(in *x64.Inst) (offset int32, ok bool) {
	return in.Disp, (in.Op == x64.Fld80 || in.Op == x64.Fstp80) && in.Base == x64.Locals && in.Index == x64.NoReg
}

// nameHomes numbers the homes that are used most, and finds their loads and stores.
func (a *x87Allocator) nameHomes(homes []int32) {
	m := a.m
	uses := map[int32]float32{}
	for _, blk := range m.Blocks {
		for i := blk.Start; i < blk.End; i++ {
			if offset, ok := accessedLocal(&m.Insts[i]); ok {
				uses[offset] += blk.Freq
			}
		}
	}
	slices.SortStableFunc(homes, func(x, y int32) int { return cmp.Compare(uses[y], uses[x]) })
	homes = homes[:min(len(homes), maxHomes)]
	for _, offset := range homes {
		a.addresses = append(a.addresses, x64.Address{Base: x64.Locals, Disp: offset})
	}
	a.loads, a.stores = slices.Repeat([]homeID{noHome}, len(m.Insts)), slices.Repeat([]homeID{noHome}, len(m.Insts))
	for i := range m.Insts {
		if offset, ok := accessedLocal(&m.Insts[i]); ok && m.Insts[i].Op == x64.Fld80 {
			a.loads[i] = homeID(slices.Index(homes, offset))
		} else if ok {
			a.stores[i] = homeID(slices.Index(homes, offset))
		}
	}
}

func (a *x87Allocator) findLiveHomes() {
	a.liveAfter = make([]homeSet, len(a.m.Insts))
	for changed := true; changed; {
		changed = false
		for b, blk := range slices.Backward(a.m.Blocks) {
			var live homeSet
			for _, succ := range blk.Succs {
				live |= a.blocks[succ].liveIn
			}
			for i := blk.End - 1; i >= blk.Start; i-- {
				a.liveAfter[i] = live
				if a.loads[i] != noHome {
					live |= 1 << a.loads[i]
				} else if a.stores[i] != noHome {
					live &^= 1 << a.stores[i]
				}
			}
			changed = changed || live != a.blocks[b].liveIn
			a.blocks[b].liveIn = live
		}
	}
}

// layout returns the residents from the bottom of the stack up.
func (a *x87Allocator) layout() []resident {
	layout := slices.Clone(a.residents)
	slices.SortStableFunc(layout, func(x, y resident) int { return a.depth(y.value) - a.depth(x.value) })
	return layout
}

// chooseLayout returns the layout at the start of b. That of a block with one
// predecessor may have dead homes, and homes that share a register.
func (a *x87Allocator) chooseLayout(b x64.BlockID) []resident {
	m, blk := a.m, &a.m.Blocks[b]
	var layout []resident
	heaviest := float32(-1)
	for _, pred := range blk.Preds {
		if pred < b && m.Blocks[pred].Freq > heaviest {
			layout, heaviest = a.blocks[pred].exit, m.Blocks[pred].Freq
		}
	}
	if len(blk.Preds) <= 1 {
		return layout
	}
	if isHeader := blk.Loop != x64.NoLoop && slices.ContainsFunc(blk.Preds, func(pred x64.BlockID) bool {
		return !a.inLoop(pred, blk.Loop)
	}); isHeader {
		layout = a.loopLayout(b)
	}
	layout = slices.Clone(layout[:min(len(layout), x87Registers)])
	for i := range layout {
		r := &layout[i]
		r.value = x87Value(i)
		for _, pred := range blk.Preds {
			r.dirty = r.dirty || slices.ContainsFunc(a.blocks[pred].exit, func(there resident) bool {
				return there.home == r.home && there.dirty
			})
		}
	}
	return layout
}

func (a *x87Allocator) inLoop(b x64.BlockID, loop int32) bool {
	inner := a.m.Blocks[b].Loop
	for inner != x64.NoLoop && inner < loop {
		inner = a.m.LoopParents[inner]
	}
	return inner == loop
}

// loopLayout returns the homes that a loop gains most by having on the stack. It uses
// them more often than it makes calls.
func (a *x87Allocator) loopLayout(header x64.BlockID) (layout []resident) {
	live := a.blocks[header].liveIn
	if live == 0 {
		return nil
	}
	var uses [maxHomes]float32
	var calls float32
	var written homeSet
	for b, blk := range a.m.Blocks {
		if !a.inLoop(x64.BlockID(b), a.m.Blocks[header].Loop) {
			continue
		}
		for i := blk.Start; i < blk.End; i++ {
			switch {
			case a.loads[i] != noHome:
				uses[a.loads[i]] += blk.Freq
			case a.stores[i] != noHome:
				uses[a.stores[i]] += 2 * blk.Freq
				written |= 1 << a.stores[i]
			case a.m.Insts[i].Op == x64.Call:
				calls += blk.Freq
			}
		}
	}
	for home := range homeID(len(a.addresses)) {
		if live.has(home) && uses[home] > 4*calls {
			layout = append(layout, resident{home: home, dirty: written.has(home)})
		}
	}
	slices.SortStableFunc(layout, func(x, y resident) int { return cmp.Compare(uses[y.home], uses[x.home]) })
	layout = layout[:min(len(layout), maxLoopResidents)]
	slices.Reverse(layout)
	return layout
}

// translateBlock appends the code of b to a.out.
func (a *x87Allocator) translateBlock(b x64.BlockID) {
	blk := &a.m.Blocks[b]
	a.registers, a.operands, a.residents = a.registers[:0], a.operands[:0], a.residents[:0]
	for i, r := range a.blocks[b].entry {
		if i == 0 || r.value != a.blocks[b].entry[i-1].value {
			a.pushed(a.newValue())
		}
		r.value = *a.register(0)
		a.residents = append(a.residents, r)
	}
	a.loc = a.m.Insts[blk.Start].Loc
	a.retain(a.blocks[b].liveIn)
	for i := blk.Start; i < blk.End; i++ {
		a.loc, a.ahead = a.m.Insts[i].Loc, a.loads[i:blk.End]
		switch {
		case a.loads[i] != noHome:
			a.operands = append(a.operands, a.admit(a.loads[i]))
			a.retain(a.liveAfter[i])
		case a.stores[i] != noHome:
			a.residents = append(a.residents, resident{a.stores[i], a.popOperand(), true})
			a.retain(a.liveAfter[i])
		default:
			a.translate(a.m.Insts[i])
		}
	}
}
