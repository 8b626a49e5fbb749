package tier

import (
	"slices"

	"minijit/internal/ir"
)

// loadLive reads the live values from the buffer, and hands on the promises of
// restrict parameters. Of the values that are based on one parameter, the first
// becomes a restrict pointer, and the others are computed from it:
//
//	p0 = buffer[0];           p0 = restrict buffer[0];
//	p1 = buffer[1];           p1 = p0 + (buffer[1] - buffer[0]);
//
// The distance comes from a second load, so that it does not count as based on p0.
func (r *Resumer) loadLive(buffer ir.Value, live, restrictedBy []ir.Value) []ir.Value {
	var at, size int64
	plain, loaded := make([]ir.Value, len(live)), make([]ir.Value, len(live))
	for i, v := range live {
		at, size = bufferLayout(size, r.src.Type(v))
		place := r.b.Offset(buffer, at)
		plain[i] = r.b.Load(r.src.Type(v), place, ir.Access{})
		if restrictedBy == nil || restrictedBy[v] == ir.None {
			loaded[i] = plain[i]
			continue
		}
		first := slices.IndexFunc(live, func(w ir.Value) bool { return restrictedBy[w] == restrictedBy[v] })
		if first == i {
			loaded[i] = r.b.Load(ir.I64, place, ir.Access{Flags: ir.Volatile | ir.Restrict})
		} else {
			loaded[i] = r.b.Binary(ir.PtrAdd, loaded[first], r.b.Binary(ir.Sub, plain[i], plain[first]))
		}
	}
	return loaded
}
