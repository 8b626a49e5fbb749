package ir

// Analysis computes facts about a function's control-flow graph on demand and
// keeps them until the graph changes.
type Analysis struct {
	f     *Func
	order Order
	dom   Dominators
	loops Loops
	freq  Frequencies

	hasOrder, hasDom, hasLoops, hasFreq bool
	edgeEdits                           int // that of f when the facts were last forgotten
}

// Reset forgets all facts and turns to f.
func (a *Analysis) Reset(f *Func) {
	a.f = f
	a.Invalidate()
}

// Invalidate forgets all facts. It must be called after an edge has changed.
func (a *Analysis) Invalidate() {
	a.hasOrder, a.hasDom, a.hasLoops, a.hasFreq = false, false, false, false
	a.edgeEdits = a.f.edgeEdits
}

// Refresh forgets the facts that a change to the function may have made wrong. Most
// changes leave the edges alone, and with them the order, the dominators and the loops.
func (a *Analysis) Refresh() {
	a.hasFreq = false
	if a.edgeEdits != a.f.edgeEdits {
		a.Invalidate()
	}
}

// Order returns the reachable blocks in reverse postorder.
func (a *Analysis) Order() *Order {
	if !a.hasOrder {
		a.order.Compute(a.f)
		a.hasOrder = true
	}
	return &a.order
}

// Dominators returns the dominator tree.
func (a *Analysis) Dominators() *Dominators {
	if !a.hasDom {
		a.dom.Compute(a.f)
		a.hasDom = true
	}
	return &a.dom
}

// Loops returns the natural loops.
func (a *Analysis) Loops() *Loops {
	if !a.hasLoops {
		a.loops.Compute(a.f, a.Order(), a.Dominators())
		a.hasLoops = true
	}
	return &a.loops
}

// Frequencies returns the estimated block frequencies.
func (a *Analysis) Frequencies() *Frequencies {
	if !a.hasFreq {
		a.freq.Compute(a.f, a.Order(), a.Loops())
		a.hasFreq = true
	}
	return &a.freq
}
