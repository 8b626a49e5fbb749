package vectorize

import (
	"slices"

	"minijit/internal/ir"
)

// check is a pair of accesses, in the order of the body, that must be shown at
// run time not to meet in different lanes.
type check struct {
	first, second *access
	// watched says that first is instead a load of one place, which the store
	// second may well pass over without changing it, as in the algorithm of Floyd
	// and Warshall. The vector loop escapes if it is about to change it.
	watched bool
}

const maxChecks = 16

// forwardingDistance is the fewest iterations from a store to a load of what it
// wrote. Sooner than that, a vector load stalls until the stores that it
// straddles have reached the cache, and the original loop is faster.
const forwardingDistance = 24

// findChecks looks at each pair of accesses that may depend on each other.
func (z *Vectorizer) findChecks() bool {
	z.checks, z.leastLead = z.checks[:0], ir.MaxVectorSize*maxParts
	for i := range z.accesses {
		for j := i; j < len(z.accesses); j++ {
			c := check{first: &z.accesses[i], second: &z.accesses[j]}
			if !c.first.store && !c.second.store || z.separate(c.first, c.second) {
				continue
			}
			switch ahead, known := c.constantLead(); {
			case !known:
				if c = z.watch(c); !slices.ContainsFunc(z.checks, c.repeats) {
					z.checks = append(z.checks, c)
				}
			case ahead <= 0:
			case !c.first.store && ahead < forwardingDistance*c.first.size:
				return false
			default:
				z.leastLead = min(z.leastLead, ahead/c.first.size)
			}
		}
	}
	return len(z.checks) <= maxChecks
}

// leadsAreSafe reports whether the dependences at a constant distance reach
// beyond the iterations that run together.
func (z *Vectorizer) leadsAreSafe() bool { return z.leastLead >= int64(z.lanes*z.parts) }

// watch returns the watched form of c if that is likely to fare better: its
// store is the only one, and is conditional or stores a choice.
func (z *Vectorizer) watch(c check) check {
	w := check{first: c.first, second: c.second, watched: true}
	if w.first.store {
		w.first, w.second = w.second, w.first
	}
	isOtherStore := func(a access) bool { return a.store && a.inst != w.second.inst }
	sameElements := w.first.size == w.second.size && w.second.maskable()
	if z.nested || w.first.stride != 0 || !sameElements || slices.ContainsFunc(z.accesses, isOtherStore) {
		return c
	}
	if op := z.f.Op(z.f.Inst(w.second.inst).Args[1]); w.second.overwritten && op != ir.Select && op != ir.Phi {
		return c
	}
	return w
}

func (z *Vectorizer) watches() bool {
	return slices.ContainsFunc(z.checks, func(c check) bool { return c.watched })
}

// span returns how many bytes an access covers in the iterations that run together.
func (z *Vectorizer) span(a *access) int64 { return int64(z.lanes*z.parts) * a.size }

// separate reports whether the order of two accesses in different lanes is known
// not to matter. A store may give memory a new type, so type tags only show that
// a load does not read what an earlier store wrote. That is enough if the load
// stays ahead of the store, or if every lane is sure to do the same load.
func (z *Vectorizer) separate(first, second *access) bool {
	x, y := z.f.Inst(first.inst), z.f.Inst(second.inst)
	uniform := func(a *access) bool {
		in := z.f.Inst(a.inst)
		return a.stride == 0 && z.shapeOf(in.Block).always && !in.Access().IsTentative()
	}
	tagsSuffice := !first.store && (first.steady || second.steady) || uniform(first) || uniform(second)
	return tagsSuffice && x.Alias().Excludes(y.Alias()) || z.context.Aliases().SeparateObjects(x.Args[0], y.Args[0])
}

func (c check) repeats(other check) bool {
	same := func(a, b *access) bool { return a.form == b.form && a.size == b.size && a.steady == b.steady }
	return same(c.first, other.first) && same(c.second, other.second)
}

func (c check) byRows() bool { return c.first.hasRows() || c.second.hasRows() }

// parallel reports whether the two accesses move alike from lane to lane.
func (c check) parallel() bool { return c.first.stride == c.second.stride }

// inStep reports whether the order of the two changes only in that all lanes do
// the first before any does the second. That matters only if the second leads
// by less than a span, and so touches what the first will in a later lane.
func (c check) inStep() bool { return c.parallel() && c.first.steady && c.second.steady }

// constantLead returns how many bytes the second access is ahead of the first,
// if they are in step and that is a constant.
func (c check) constantLead() (ahead int64, known bool) {
	moved := c.second.form
	ahead, moved.Offset = moved.Offset-c.first.form.Offset, c.first.form.Offset
	return ahead * (c.first.stride / c.first.size), c.inStep() && moved == c.first.form
}
