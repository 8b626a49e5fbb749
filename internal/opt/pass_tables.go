package opt

import (
	"encoding/binary"

	"minijit/internal/ir"
	"minijit/internal/opt/bounds"
)

// tabulateSwitches replaces a dense switch whose cases only choose integer
// constants. It becomes a test of the range, and a load from a read-only table for
// each value that is chosen:
//
//	switch (m) {
//	case 1: d = 31; break;       static const char days[] = {31, 28, ...};
//	case 2: d = 28; break;       if ((unsigned)(m - 1) < 12) d = days[m - 1];
//	...
//	}
func tabulateSwitches(u *unit) bool {
	changed := false
	for _, b := range u.Order().Blocks {
		if u.f.Op(u.f.Blocks[b].Term) == ir.Switch {
			t := tabulator{unit: u, block: b}
			changed = t.match() && t.convert() || changed
		}
	}
	return changed
}

const (
	leastTabulatedWays = 4
	maxTableEntries    = 512
	maxTables          = 4
)

type tabulator struct {
	*unit
	block, join ir.BlockID
	lo, entries int64
	operands    []int32 // by entry: the predecessor of join that it leads to
}

// match reports whether every value from the first case to the last leads
// straight to one block, whose phis then get constants.
func (t *tabulator) match() bool {
	f, blk := t.f, t.f.Block(t.block)
	cases := f.Cases(blk.Term)
	if len(cases) < leastTabulatedWays || uint64(cases[len(cases)-1].Hi-cases[0].Lo) >= maxTableEntries {
		return false
	}
	t.lo, t.entries = cases[0].Lo, cases[len(cases)-1].Hi-cases[0].Lo+1
	t.join = blk.Succs[cases[0].Succ].Block
	if len(f.Blocks[t.join].Phis) == 0 {
		return false
	}
	for i := range t.entries {
		e := blk.Succs[f.SuccFor(blk.Term, t.lo+i)]
		if e.Block != t.join {
			return false
		}
		t.operands = append(t.operands, e.Index)
	}
	tables := 0
	for _, phi := range f.Blocks[t.join].Phis {
		if t.varies(phi) {
			if _, constant := t.extent(phi); !constant {
				return false
			}
			tables++
		}
	}
	return tables <= maxTables
}

func (t *tabulator) varies(phi ir.Value) bool {
	args := t.f.Args(phi)
	for _, i := range t.operands {
		if args[i] != args[t.operands[0]] {
			return true
		}
	}
	return false
}

// extent returns the range of what phi is given, if that is all integer constants.
func (t *tabulator) extent(phi ir.Value) (extent bounds.Fact, constant bool) {
	for n, i := range t.operands {
		c, ok := t.f.IntConst(t.f.Args(phi)[i])
		if !ok {
			return extent, false
		}
		if n == 0 {
			extent = bounds.Exactly(c)
		}
		extent = extent.Union(bounds.Exactly(c))
	}
	return extent, true
}

// table returns the constants of phi in read-only memory, and their size.
func (t *tabulator) table(phi ir.Value) (table ir.Sym, width int, ok bool) {
	width = t.f.Type(phi).Size()
	if extent, _ := t.extent(phi); extent.Within(0, 0xff) {
		width = 1
	}
	var data []byte
	for _, i := range t.operands {
		bits := uint64(t.f.Inst(t.f.Args(phi)[i]).Aux)
		data = binary.LittleEndian.AppendUint64(data, bits)[:len(data)+width]
	}
	table, ok = t.o.prog.NewTable(data)
	return table, width, ok
}

func (t *tabulator) convert() bool {
	f := t.f
	term := f.Blocks[t.block].Term
	x := f.Inst(term).Args[0]
	b := t.atEnd(t.block)
	index := b.BinaryInt(ir.Sub, x, t.lo)
	outside := b.Cmp(ir.Uge, index, f.Int(f.Type(x), t.entries))

	lookup := f.NewBlock()
	b.Block = lookup
	if f.Type(x) == ir.I32 {
		index = b.Convert(ir.Zext32, ir.I64, index)
	}
	var results []ir.Value
	for _, phi := range f.Blocks[t.join].Phis {
		result := f.Args(phi)[t.operands[0]]
		if t.varies(phi) {
			table, width, ok := t.table(phi)
			if !ok {
				return true // what was built is unreachable or unused
			}
			p := b.Binary(ir.PtrAdd, f.Addr(table), b.BinaryInt(ir.Mul, index, int64(width)))
			if result = b.Load(intOfSize(int64(width)), p, ir.Access{Width: uint8(width)}); f.Type(result) != f.Type(phi) {
				result = b.Convert(ir.Zext32, ir.I64, result)
			}
		}
		results = append(results, result)
	}
	b.Jump(t.join)
	for k, phi := range f.Blocks[t.join].Phis {
		f.AddArg(phi, results[k])
	}
	t.branchTo(lookup, outside)
	return true
}

// branchTo replaces the switch by a branch to its default or to lookup.
func (t *tabulator) branchTo(lookup ir.BlockID, outside ir.Value) {
	f := t.f
	var weight float32
	for _, e := range f.Blocks[t.block].Succs[1:] {
		weight += e.Weight
	}
	defaultWeight := f.Blocks[t.block].Succs[0].Weight
	otherwise := f.SplitEdge(t.block, 0)
	b := t.atEnd(t.block)
	f.RemoveTerminator(t.block)
	b.WeightedBranch(outside, otherwise, lookup, defaultWeight, weight)
}
