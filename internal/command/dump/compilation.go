package dump

import (
	"slices"

	"minijit/encoder"
	"minijit/internal/engine"
	"minijit/internal/engine/tiering"
	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/internal/opt"
	"minijit/internal/util/phase"
	"minijit/internal/x64"
)

// compilation holds the stages of one function in one tier. Those that a
// failed compilation did not reach are empty.
type compilation struct {
	locator // for the machine code
	name    string
	home    string // the function's file

	built, prepared []line
	blocks          []block // of prepared
	ertl, ltl       *x64.Func
	code            tiering.Listing
	relocs          []encoder.Reloc // of code
}

// block is a node of a control-flow graph.
type block struct {
	id    ir.BlockID
	lines []line // its label and its instructions
	succs []int  // indices of blocks, each once
}

// compile compiles a function. afterPass, if set, sees each run of a pass.
func compile(e *engine.Engine, sym ir.Sym, tier int, afterPass func(*ir.Func, opt.Report)) (c *compilation, err error) {
	image := e.Image()
	info := image.Info(sym)
	c = &compilation{locator: locator{image: image, sym: sym}, name: info.Name, home: info.Files.Position(info.Object.Pos).File}
	c.code, err = e.Explain(sym, tier, &tiering.Trace{
		Built:     func(f *ir.Func) { c.built, _ = describeIR(image, f) },
		Optimised: afterPass,
		Prepared: func(f *ir.Func) {
			c.prepared, c.blocks = describeIR(image, f)
			c.inlined = slices.Clone(f.Inlined)
		},
		Encoded: func(object *encoder.Object) { c.relocs = slices.Clone(object.Relocs) },
		Lowered: func(after phase.Phase, m *x64.Func) {
			switch after {
			case phase.Select:
				c.ertl = detach(m)
			case phase.Allocate:
				c.ltl = detach(m)
			}
		},
	})
	return c, err
}

// detach returns a copy of m whose edges, too, later phases cannot change.
func detach(m *x64.Func) *x64.Func {
	m = m.Clone()
	for i := range m.Blocks {
		blk := &m.Blocks[i]
		blk.Preds, blk.Succs = slices.Clone(blk.Preds), slices.Clone(blk.Succs)
	}
	return m
}

// describeIR returns the listing of f, and its blocks in reverse postorder.
func describeIR(image *link.Program, f *ir.Func) (lines []line, blocks []block) {
	where := locator{image, f.Sym, f.Inlined}
	index := make([]int, len(f.Blocks))
	for _, printed := range ir.Lines(f, image) {
		l := line{printed.Text, where.origins(printed.Loc)}
		lines = append(lines, l)
		if printed.Block == ir.NoBlock {
			continue
		}
		if len(blocks) == 0 || blocks[len(blocks)-1].id != printed.Block {
			index[printed.Block], blocks = len(blocks), append(blocks, block{id: printed.Block})
		}
		last := &blocks[len(blocks)-1]
		last.lines = append(last.lines, l)
	}
	listedBy := make([]int, len(blocks)) // one more than the latest block to lead there
	for i := range blocks {
		for _, edge := range f.Blocks[blocks[i].id].Succs {
			if succ := index[edge.Block]; listedBy[succ] != i+1 {
				listedBy[succ], blocks[i].succs = i+1, append(blocks[i].succs, succ)
			}
		}
	}
	return lines, blocks
}

// listing returns a stage from IR to Asm, or nil if it was not reached.
func (c *compilation) listing(stage Stage) []line {
	switch {
	case stage == IR:
		return c.built
	case stage == Opt:
		return c.prepared
	case stage == ERTL && c.ertl != nil:
		return c.machineLines(c.ertl, nil)
	case stage == Live && c.ertl != nil:
		return c.machineLines(c.ertl, liveSets(c.ertl))
	case stage == LTL && c.ltl != nil:
		return c.machineLines(c.ltl, nil)
	case stage == Asm && c.code.Bytes != nil:
		return c.disassemble()
	}
	return nil
}
