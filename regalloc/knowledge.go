package regalloc

import (
	"slices"

	"minijit/internal/x64"
)

// knowledge is what the checker knows on entry to a block, on all paths seen
// so far: classes of names and locations that have the same value.
type knowledge struct {
	names     []member[x64.Reg]
	locations []member[location]
	classes   int
}

type member[T any] struct {
	of    T
	class int
}

// assume starts a block, with a new value for each class.
func (c *checker) assume(k *knowledge) {
	c.firstValue = value(len(c.sizes))
	c.touched.Reset(len(c.held))
	for range k.classes {
		c.newValue(0)
	}
	for _, m := range k.names {
		v := c.firstValue + value(m.class)
		c.named[m.of], c.sizes[v] = v, c.original.Kinds[m.of].Size()
	}
	for _, m := range k.locations {
		c.put(m.of, c.firstValue+value(m.class))
	}
}

// flowInto keeps, of what is known on entry to b, what also holds at present.
// It reports whether that changed anything.
func (c *checker) flowInto(b x64.BlockID) bool {
	old := c.entries[b]
	if old == nil {
		old = c.everythingEqual(b)
	}
	type agreement struct {
		class int
		now   value
	}
	classes := map[agreement]int{}
	met := new(knowledge)
	for _, m := range old.names {
		key := agreement{m.class, c.named[m.of]}
		if key.now < c.firstValue {
			continue
		}
		if _, ok := classes[key]; !ok {
			classes[key] = len(classes)
		}
		met.names = append(met.names, member[x64.Reg]{m.of, classes[key]})
	}
	for _, m := range old.locations {
		if class, ok := classes[agreement{m.class, c.held[m.of]}]; ok {
			met.locations = append(met.locations, member[location]{m.of, class})
		}
	}
	met.classes = len(classes)
	changed := c.entries[b] == nil || !slices.Equal(met.names, old.names) || !slices.Equal(met.locations, old.locations)
	c.entries[b] = met
	return changed
}

// everythingEqual is what may be assumed of a block that no path has reached.
func (c *checker) everythingEqual(b x64.BlockID) *knowledge {
	k := &knowledge{classes: 1}
	for _, v := range c.liveness.In(b) {
		k.names = append(k.names, member[x64.Reg]{of: v})
	}
	for _, at := range c.touched.Members() {
		k.locations = append(k.locations, member[location]{of: at})
	}
	return k
}
