package ir

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var oneInt = Signature{Params: []Parameter{{Type: I32}}, Results: [2]Type{I32}}

// randomGraph returns a function of empty blocks, with edges at random. Some
// blocks are unreachable, and many cycles have several entries.
func randomGraph(random *rand.Rand) *Func {
	f := new(Func)
	f.Reset(0, oneInt)
	b := Builder{F: f}
	x, n := b.Param(0), 2+random.IntN(14)
	for range n - 1 {
		f.NewBlock()
	}
	target := func() BlockID { return BlockID(1 + random.IntN(n-1)) }
	for b.Block = 0; int(b.Block) < n; b.Block++ {
		switch random.IntN(8) {
		case 0:
			b.Return(x)
		case 1, 2:
			b.Jump(target())
		default:
			b.Branch(x, target(), target())
		}
	}
	return f
}

// reaches reports whether a path leads from one block to another, avoiding a third.
func reaches(f *Func, from, to, avoid BlockID) bool {
	seen := []BlockID{from}
	for i := 0; i < len(seen) && from != avoid; i++ {
		if seen[i] == to {
			return true
		}
		for _, e := range f.Blocks[seen[i]].Succs {
			if e.Block != avoid && !slices.Contains(seen, e.Block) {
				seen = append(seen, e.Block)
			}
		}
	}
	return false
}

func dominates(f *Func, a, b BlockID) bool { return !reaches(f, Entry, b, a) }

func forRandomGraphs(check func(f *Func, a *Analysis, random *rand.Rand)) {
	var a Analysis
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 0))
		f := randomGraph(random)
		a.Reset(f)
		check(f, &a, random)
	}
}

var justF = SymbolList{{Name: "f"}}

func TestOrderAndDominators(t *testing.T) {
	forRandomGraphs(func(f *Func, a *Analysis, _ *rand.Rand) {
		order, dom := a.Order(), a.Dominators()
		for b := range BlockID(len(f.Blocks)) {
			if order.Reachable(b) != reaches(f, Entry, b, NoBlock) {
				t.Fatalf("wrong about reaching b%d in\n%s", b, Format(f, justF))
			}
		}
		for _, x := range order.Blocks {
			depth := 0
			for _, y := range order.Blocks {
				want, common := dominates(f, y, x), dom.Common(x, y)
				if dom.Dominates(y, x) != want || slices.Contains(dom.subtree(y), x) != want ||
					want && (order.Rank(y) > order.Rank(x) || common != y) || !dominates(f, common, x) || !dominates(f, common, y) {
					t.Fatalf("wrong about b%d dominating b%d in\n%s", y, x, Format(f, justF))
				}
				if want && x != y {
					depth++
				}
			}
			for b := dom.Idom(x); b != NoBlock; b = dom.Idom(b) {
				depth--
			}
			if depth != 0 {
				t.Fatalf("wrong depth of b%d in\n%s", x, Format(f, justF))
			}
		}
	})
}

// inNaturalLoop reports whether b is in the loop that header heads, if any.
func inNaturalLoop(f *Func, header, b BlockID) bool {
	return slices.ContainsFunc(f.Blocks[header].Preds, func(e Edge) bool {
		latch := reaches(f, Entry, e.Block, NoBlock) && dominates(f, header, e.Block)
		return latch && (b == header || reaches(f, b, e.Block, header))
	})
}

func TestLoops(t *testing.T) {
	forRandomGraphs(func(f *Func, a *Analysis, _ *rand.Rand) {
		loops := a.Loops()
		for _, b := range a.Order().Blocks {
			depth := 0
			for _, header := range a.Order().Blocks {
				got := loops.IsHeader(header) && loops.Contains(loops.Of(header), b)
				listed := loops.IsHeader(header) && slices.Contains(loops.All[loops.Of(header)].Blocks, b)
				if want := inNaturalLoop(f, header, b); got != want || listed != want {
					t.Fatalf("wrong about b%d in the loop of b%d in\n%s", b, header, Format(f, justF))
				}
				if got {
					depth++
				}
			}
			if loops.Depth(b) != depth {
				t.Fatalf("wrong depth of b%d in\n%s", b, Format(f, justF))
			}
		}
	})
}

func TestFrequencies(t *testing.T) {
	f, _ := parseOne(t, wrap("jump b1|b1:|branch v0, b2 weight 9, b5 weight 1|b2:|branch v0, b3, b4|b3:|branch v0, b3, b4|b4:|jump b1|b5:|return v0"))
	var a Analysis
	a.Reset(f)
	for b, want := range []float64{1, 10, 9, 4.5 * 16, 9, 1} {
		if got := a.Frequencies().Block(BlockID(b)); math.Abs(got-want) > want/1000 {
			t.Errorf("b%d runs %g times, want %g", b, got, want)
		}
	}
}

// A walk through the graph must find in each block the value last written.
func TestVars(t *testing.T) {
	forRandomGraphs(func(f *Func, a *Analysis, random *rand.Rand) {
		var vars Vars
		vars.Reset(f)
		x := vars.New(I32)
		read, written := make([]Value, len(f.Blocks)), make([]Value, len(f.Blocks))
		for b := range BlockID(len(f.Blocks)) {
			if random.IntN(2) == 0 && !slices.ContainsFunc(f.Blocks[b].Preds, func(e Edge) bool { return e.Block >= b }) {
				vars.Seal(b)
			}
			if read[b] = vars.Read(x, b); random.IntN(3) == 0 {
				written[b] = f.Int(I32, 1+int64(b))
				vars.Write(x, b, written[b])
			}
		}
		vars.SealAll()

		held := map[Value]Value{} // by phi
		valueOf := func(v Value) Value {
			if v = f.Resolve(v); f.Op(v) == Phi {
				return held[v]
			}
			return v
		}
		want := f.Zero(I32)
		for b, steps := Entry, 0; steps < 40 && len(f.Blocks[b].Succs) > 0; steps++ {
			if written[b] != None {
				want = written[b]
			}
			e := f.Blocks[b].Succs[random.IntN(len(f.Blocks[b].Succs))]
			b = e.Block
			for _, phi := range f.Blocks[b].Phis {
				if f.Op(phi) == Phi {
					held[phi] = valueOf(f.Args(phi)[e.Index])
				}
			}
			if valueOf(read[b]) != want {
				t.Fatalf("wrong value in b%d of\n%s", b, Format(f, justF))
			}
		}
	})
}

// subtree returns the blocks that b dominates, starting with b.
func (d *Dominators) subtree(b BlockID) []BlockID {
	node := d.nodes[b]
	return d.Preorder[node.first:][:node.size]
}

// Whatever is done to the edges, a refreshed Analysis is as good as a new one.
func TestRefresh(t *testing.T) {
	forRandomGraphs(func(f *Func, a *Analysis, random *rand.Rand) {
		for range 4 {
			a.Loops()
			changeEdges(f, a.Order().Blocks, random)
			a.Refresh()
			var fresh Analysis
			fresh.Reset(f)
			sameLoop := func(x, y Loop) bool { return slices.Equal(x.Blocks, y.Blocks) }
			if !slices.Equal(a.Order().Blocks, fresh.Order().Blocks) ||
				!slices.Equal(a.Dominators().nodes, fresh.Dominators().nodes) ||
				!slices.EqualFunc(a.Loops().All, fresh.Loops().All, sameLoop) {
				t.Fatal("the analysis is out of date")
			}
		}
	})
}

// changeEdges applies one of the methods that change edges to one of the blocks.
func changeEdges(f *Func, blocks []BlockID, random *rand.Rand) {
	b, other := blocks[random.IntN(len(blocks))], blocks[len(blocks)-1]
	succs := f.Blocks[b].Succs
	if len(succs) == 0 {
		return
	}
	switch i := random.IntN(len(succs)); random.IntN(6) {
	case 0:
		f.Redirect(b, i, other)
	case 1:
		f.KeepSucc(b, i)
	case 2:
		f.SplitEdge(b, i)
	case 3:
		f.RemoveTerminator(b)
	case 4:
		f.AddEdge(b, other, 0)
	case 5:
		if next := f.Block(succs[0].Block); len(succs) == 1 && len(next.Preds) == 1 && next.Term != None {
			f.MergeSucc(b)
		}
	}
}
