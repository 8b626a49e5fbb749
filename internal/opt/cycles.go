package opt

import (
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// callCycles tells which functions may call themselves, by way of any others. It
// finds the strongly connected components of the call graph with Tarjan's
// algorithm, and explores only what a question needs.
type callCycles struct {
	prog    Program
	nodes   dense.Table[callNode] // by Sym
	visits  int32
	stack   []ir.Sym // visited, and not yet in a component
	callees []ir.Sym // of the visits that are under way
}

type callNode struct {
	number  int32 // in the order of visits, from one
	onStack bool
	cyclic  bool
}

func (c *callCycles) node(fn ir.Sym) *callNode { return c.nodes.Slot(uint64(fn), 0) }

// contain reports whether fn lies on a cycle.
func (c *callCycles) contain(fn ir.Sym) bool {
	if c.node(fn).number == 0 {
		c.visit(fn)
	}
	return c.node(fn).cyclic
}

// visit returns the lowest number on the stack that fn leads to.
func (c *callCycles) visit(fn ir.Sym) (lowest int32) {
	c.visits++
	number, below, first := c.visits, len(c.stack), len(c.callees)
	*c.node(fn) = callNode{number: number, onStack: true}
	c.stack = append(c.stack, fn)
	c.callees = c.prog.AppendCallees(c.callees, fn)
	lowest = number + 1
	for len(c.callees) > first {
		callee := dense.Pop(&c.callees)
		switch n := *c.node(callee); {
		case n.number == 0:
			if reached := c.visit(callee); c.node(callee).onStack {
				lowest = min(lowest, reached)
			}
		case n.onStack:
			lowest = min(lowest, n.number)
		}
	}
	if lowest >= number {
		for _, member := range c.stack[below:] {
			n := c.node(member)
			n.onStack, n.cyclic = false, lowest == number
		}
		c.stack = c.stack[:below]
	}
	return lowest
}
