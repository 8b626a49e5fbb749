package regalloc

import (
	"errors"
	"fmt"

	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// Check proves that allocated computes what original does: that on every path
// each instruction finds its sources where it looks for them, within the
// constraints of the machine. It trusts no allocator, and not liveness either:
// a register wrongly thought dead would fail at its next use.
//
// It runs both functions side by side on symbolic values, to a fixed point. A
// copy in the original gives a value another name; a copy in the allocated
// code gives it another location. The idea is that of regalloc2's checker.
func Check(original, allocated *x64.Func) error {
	c := checker{
		original:  original,
		allocated: allocated,
		named:     make([]value, original.NumRegs()),
		held:      make([]value, int(x64.FirstVirtual)+int(allocated.SpillSize/8)),
		sizes:     []uint8{0},
		entries:   make([]*knowledge, len(original.Blocks)),
	}
	c.liveness.Compute(original)
	c.entries[0] = new(knowledge)
	stale := make([]bool, len(original.Blocks))
	stale[0] = true
	for changed := true; changed; {
		changed = false
		for b := range x64.BlockID(len(stale)) {
			if !stale[b] {
				continue
			}
			stale[b] = false
			if err := c.runBlock(b); err != nil {
				return fmt.Errorf("b%d: %w", b, err)
			}
			for _, succ := range original.Blocks[b].Succs {
				if c.flowInto(succ) {
					stale[succ], changed = true, true
				}
			}
		}
	}
	return nil
}

// value is a symbolic value. Those made before the present block are unknown.
type value int32

type checker struct {
	original, allocated *x64.Func
	liveness            Liveness
	entries             []*knowledge

	named      []value // by register of the original
	held       []value // by index of a location
	touched    dense.Set[location]
	sizes      []uint8 // by value
	firstValue value
}

// location is a physical register, or a spill slot numbered after them.
type location int32

func locationOf(r x64.Reg) location {
	if r.IsSpill() {
		return location(x64.FirstVirtual) + location(r.SpillOffset()/8)
	}
	return location(r)
}

func (c *checker) newValue(size uint8) value {
	c.sizes = append(c.sizes, size)
	return value(len(c.sizes) - 1)
}

func (c *checker) put(at location, v value) {
	c.held[at] = v
	c.touched.Add(at)
}

func (c *checker) runBlock(b x64.BlockID) error {
	c.assume(c.entries[b])
	before, after := c.original.Code(b), c.allocated.Code(b)
	for len(before) > 0 || len(after) > 0 {
		var err error
		switch {
		case len(before) > 0 && before[0].Op == x64.Copy:
			c.named[before[0].Dst] = c.named[before[0].A]
			before = before[1:]
		case len(after) == 0 || len(before) == 0:
			return errors.New("an instruction was lost or added")
		case after[0].Op == x64.Copy:
			if err = c.runCopy(&after[0]); err == nil {
				after = after[1:]
			}
		default:
			if err = c.runInst(before[0], &after[0]); err == nil {
				before, after = before[1:], after[1:]
			}
		}
		if err != nil {
			return fmt.Errorf("%s: %w", after[0].Format(func(x64.Sym) string { return "f" }), err)
		}
	}
	return nil
}

func (c *checker) usable(r x64.Reg) bool {
	return (c.allocated.Class(x64.RAX) | x64.XMMs).Has(r)
}

func (c *checker) inSpillArea(r x64.Reg, size uint8) bool {
	return r.IsSpill() && r.SpillOffset()+int32(size) <= c.allocated.SpillSize
}

// forgetOverlapping forgets the values that a store to slot damages.
func (c *checker) forgetOverlapping(slot x64.Reg, size uint8) {
	words := func(size uint8) location { return location(size / 8) }
	start := locationOf(slot)
	first := max(start-words(x64.Vec256.Size())+1, location(x64.FirstVirtual))
	for at := first; at < start+words(size); at++ {
		if at+words(c.sizes[c.held[at]]) > start {
			c.held[at] = 0
		}
	}
}

func (c *checker) runCopy(in *x64.Inst) error {
	switch {
	case c.usable(in.Dst) && c.usable(in.A) && in.Dst.IsXMM() == in.A.IsXMM():
	case c.usable(in.Dst) && c.inSpillArea(in.A, in.Size):
	case c.usable(in.A) && c.inSpillArea(in.Dst, in.Size):
		c.forgetOverlapping(in.Dst, in.Size)
	default:
		return errors.New("the machine has no such copy")
	}
	v := c.held[locationOf(in.A)]
	if c.sizes[v] > in.Size {
		v = 0
	}
	c.put(locationOf(in.Dst), v)
	return nil
}

func (c *checker) runInst(want x64.Inst, got *x64.Inst) error {
	err := c.checkSources(&want, got)
	if err != nil && want.Op.Is(x64.Commutes) {
		want.Commute()
		if c.checkSources(&want, got) == nil {
			err = nil
		}
	}
	if err != nil {
		return err
	}
	if c.allocated.WritesEarly(got) && got.Dst != got.A && got.Dst.Set()&(got.B.Set()|got.Base.Set()|got.Index.Set()) != 0 {
		return errors.New("the result overwrites a source too early")
	}
	_, defs := want.Physical()
	for r := range defs.All() {
		c.named[r] = c.newValue(c.original.Kinds[r].Size())
		c.put(locationOf(r), c.named[r])
	}
	switch v := want.Dst; {
	case !v.IsVirtual() && got.Dst == v:
	case v.IsVirtual() && (c.original.Class(v) &^ defs).Has(got.Dst):
		c.named[v] = c.newValue(c.original.Kinds[v].Size())
		c.put(locationOf(got.Dst), c.named[v])
	default:
		return fmt.Errorf("%v cannot be defined in %v", v, got.Dst)
	}
	return nil
}

func (c *checker) checkSources(want, got *x64.Inst) error {
	shape := *want
	for i, source := range shape.Sources() {
		v, at := *source, *got.Sources()[i]
		if !v.IsVirtual() {
			continue
		}
		if at.IsSpill() && shape.SpillableSource(v) != source || !at.IsSpill() && !c.original.Class(v).Has(at) {
			return fmt.Errorf("%v cannot be read from %v", v, at)
		}
		if err := c.expect(v, at); err != nil {
			return err
		}
		*source = at
	}
	if shape.Dst = got.Dst; shape != *got {
		return errors.New("the instruction has changed")
	}
	uses, _ := want.Physical()
	for r := range uses.All() {
		if err := c.expect(r, r); err != nil {
			return err
		}
	}
	return nil
}

func (c *checker) expect(name, at x64.Reg) error {
	if v := c.named[name]; v < c.firstValue || c.held[locationOf(at)] != v {
		return fmt.Errorf("%v does not hold %v", at, name)
	}
	return nil
}
