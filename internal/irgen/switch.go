package irgen

import (
	"cmp"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/ir"
)

func (g *Generator) switchStmt(s *ast.Switch) {
	tag := g.expr(s.Tag)
	g.at(s.At)
	g.shareCaseBlocks(s)
	exit := g.f.NewBlock()
	otherwise := exit
	if s.Default != nil {
		otherwise = g.labelBlock(s.Default)
	}
	switch {
	case !g.reachable():
	case isInt128(s.Tag.Type()):
		g.compareCases(s, tag, otherwise)
	default:
		g.dispatchCases(s, tag.first, otherwise)
	}
	outer := g.breakTo
	g.breakTo = exit
	g.stmt(s.Body)
	g.breakTo = outer
	g.fallInto(exit)
}

// shareCaseBlocks gives each run of adjacent case labels a single block.
func (g *Generator) shareCaseBlocks(s *ast.Switch) {
	body, ok := s.Body.(*ast.Block)
	if !ok {
		return
	}
	var first *ast.Label
	for _, inner := range body.List {
		switch l, ok := inner.(*ast.Label); {
		case !ok || l.Name != "":
			first = nil
		case first == nil:
			first = l
		default:
			g.labels[l.Index] = g.labelBlock(first)
		}
	}
}

func (g *Generator) dispatchCases(s *ast.Switch, tag ir.Value, otherwise ir.BlockID) {
	t := g.f.Type(tag)
	g.succs = append(g.succs[:0], otherwise)
	g.succIndex.Clear()
	cases := g.cases.Make(len(s.Cases) + 1)
	for _, c := range s.Cases {
		target := g.labelBlock(c.Label)
		if target == otherwise {
			continue
		}
		succ := g.succIndex.Slot(uint64(target), 0)
		if *succ == 0 {
			*succ = int32(len(g.succs))
			g.succs = append(g.succs, target)
		}
		lo, hi := t.Wrap(int64(c.Lo.Lo)), t.Wrap(int64(c.Hi.Lo))
		if lo > hi { // an unsigned range that spans the sign bit
			least := int64(-1) << (t.Bits() - 1)
			cases = appendCase(cases, ir.Case{Lo: lo, Hi: ^least, Succ: *succ})
			lo = least
		}
		cases = appendCase(cases, ir.Case{Lo: lo, Hi: hi, Succ: *succ})
	}
	if !s.Tag.Type().IsSigned() {
		slices.SortFunc(cases, func(a, b ir.Case) int { return cmp.Compare(a.Lo, b.Lo) })
	}
	if len(cases) == 0 {
		g.jump(otherwise)
		return
	}
	g.b.Switch(tag, cases, g.succs)
	g.leave()
}

// appendCase appends c, or lets the last case grow to cover it.
func appendCase(cases []ir.Case, c ir.Case) []ir.Case {
	if n := len(cases); n > 0 {
		if last := &cases[n-1]; last.Succ == c.Succ && last.Hi < c.Lo && last.Hi+1 == c.Lo {
			last.Hi = c.Hi
			return cases
		}
	}
	return append(cases, c)
}

// compareCases tests a 128-bit tag against one case after the other.
func (g *Generator) compareCases(s *ast.Switch, tag value, otherwise ir.BlockID) {
	for _, c := range s.Cases {
		next := g.f.NewBlock()
		offset := g.int128Binary(ast.Sub, s.Tag.Type(), tag, g.int128(c.Lo))
		g.branchOn(g.int128Compare(ast.Le, false, offset, g.int128(c.Hi.Sub(c.Lo))), g.labelBlock(c.Label), next, noHint)
		g.enter(next)
	}
	g.jump(otherwise)
}
