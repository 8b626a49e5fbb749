package opt

import (
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// duplicator copies blocks within a function, for threading, rotation, unswitching
// and unrolling.
//
// Copying a block gives each of its values a second definition, which SSA form does
// not allow. A value and its copies are called a family. While a pass is copying,
// an operand stands for whichever member of its family was computed last. At the
// end, repair adds the phis that say so:
//
//	b:  x = ...; jump c          b:  x = ...; jump c
//	b': x' = ...; jump c         b': x' = ...; jump c
//	c:  use x                    c:  use phi(x, x')
//
// One repair serves any number of copies.
type duplicator struct {
	f    *ir.Func
	vars *ir.Vars

	family []ir.Var     // by value: its variable, plus one
	values []ir.Value   // by value: its copy in the region being copied
	blocks []ir.BlockID // by block: likewise, or Entry if it has none
	copied bool
}

func (u *unit) beginDuplicating() *duplicator {
	d := &u.duplicator
	d.f, d.vars, d.copied = u.f, &u.vars, false
	d.family, d.values, d.blocks = d.family[:0], d.values[:0], d.blocks[:0]
	d.vars.ResetSealed(u.f)
	return d
}

// backEdges says where the copies of the edges to a region's head lead.
type backEdges bool

const (
	toOriginal backEdges = false
	toCopy     backEdges = true
)

// region copies blocks, given in reverse postorder, of which only the first has
// predecessors elsewhere. It returns the copy of the first, which has none yet;
// the copies of the others have the ids that follow.
func (d *duplicator) region(blocks []ir.BlockID, back backEdges) ir.BlockID {
	f := d.f
	d.copied = true
	d.values = dense.Extended(d.values, len(f.Insts))
	d.blocks = dense.Extended(d.blocks, len(f.Blocks))
	for _, b := range blocks {
		d.copyBlock(b)
	}
	head := d.blocks[blocks[0]]
	for _, b := range blocks {
		for _, e := range f.Blocks[b].Succs {
			to := d.blocks[e.Block]
			if to == ir.Entry || to == head && back == toOriginal {
				to = e.Block
			}
			f.AddEdge(d.blocks[b], to, e.Weight)
			for k, phi := range f.Blocks[e.Block].Phis {
				f.AddArg(f.Blocks[to].Phis[k], d.copyOf(f.Args(phi)[e.Index]))
			}
		}
	}
	for _, b := range blocks {
		d.blocks[b] = ir.Entry
		for v := range f.Values(b) {
			d.values[v] = ir.None
		}
	}
	return head
}

// block copies one block.
func (d *duplicator) block(b ir.BlockID) ir.BlockID { return d.region([]ir.BlockID{b}, toOriginal) }

func (d *duplicator) copyOf(v ir.Value) ir.Value {
	if d.values[v] != ir.None {
		return d.values[v]
	}
	return v
}

func (d *duplicator) copyBlock(b ir.BlockID) {
	f := d.f
	clone := f.NewBlock()
	d.blocks[b] = clone
	for _, phi := range f.Blocks[b].Phis {
		d.adopt(phi, f.NewPhi(clone, f.Type(phi)))
	}
	for _, v := range f.Blocks[b].Insts {
		f.Blocks[clone].Insts = append(f.Blocks[clone].Insts, d.copyInst(v, clone))
	}
	f.Blocks[clone].Term = d.copyInst(f.Blocks[b].Term, clone)
}

func (d *duplicator) copyInst(v ir.Value, into ir.BlockID) ir.Value {
	f := d.f
	in := f.Insts[v]
	in.Block = into
	clone := f.NewValue(in)
	for i, arg := range f.Args(v) {
		if in.Op == ir.Call {
			f.AddArg(clone, d.copyOf(arg))
		} else {
			f.Insts[clone].Args[i] = d.copyOf(arg)
		}
	}
	if in.Type != ir.Void {
		d.adopt(v, clone)
	}
	return clone
}

// adopt makes clone a member of the family of v.
func (d *duplicator) adopt(v, clone ir.Value) {
	f := d.f
	d.values[v] = clone
	d.family = dense.Extended(d.family, len(f.Insts))
	if d.family[v] == 0 {
		d.family[v] = d.vars.New(f.Type(v)) + 1
		d.vars.Write(d.family[v]-1, f.Inst(v).Block, v)
	}
	d.family[clone] = d.family[v]
	d.vars.Write(d.family[v]-1, f.Inst(clone).Block, clone)
}

// repair restores SSA form, and reports whether anything was copied.
func (d *duplicator) repair() bool {
	if !d.copied {
		return false
	}
	f := d.f
	firstNew := ir.Value(len(f.Insts))
	d.family = dense.Extended(d.family, len(f.Insts))
	for b := range f.Blocks {
		for v := range f.Values(ir.BlockID(b)) {
			if v < firstNew {
				d.repairOperands(v, ir.BlockID(b))
			}
		}
	}
	return true
}

func (d *duplicator) repairOperands(v ir.Value, b ir.BlockID) {
	f := d.f
	for i := range f.Args(v) {
		arg := f.Args(v)[i]
		if int(arg) >= len(d.family) || d.family[arg] == 0 {
			continue
		}
		if variable := d.family[arg] - 1; f.Op(v) == ir.Phi {
			arg = d.vars.Read(variable, f.Blocks[b].Preds[i].Block)
		} else if f.Inst(arg).Block != b {
			arg = d.vars.ReadAtEntry(variable, b)
		}
		f.Args(v)[i] = arg
	}
}
