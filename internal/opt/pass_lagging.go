package opt

import "minijit/internal/ir"

// mergeLaggingCounters finds the phis that hold what a loop's counter was one
// iteration ago. Rotating "while (n--)" leaves such phis. It computes them from the
// counter, so that the other loop passes can see how they move:
//
//	old = n; n--;                     n--;
//	do { f(old); old = n; n--; }      do { f(n + 1); n--; }
//	while (...);                      while (...);
func mergeLaggingCounters(u *unit) bool {
	loops := u.loopsWithPreheaders()
	f, loop, changed := u.f, &u.loop, false
	for id := range loops.All {
		if !loop.Analyze(f, loops, ir.LoopID(id)) {
			continue
		}
		header, entry := f.Block(loop.Header), entryEdge(f, loops, ir.LoopID(id))
		for _, phi := range header.Phis {
			args := f.ResolveArgs(phi)
			x := loop.VarOf(args[1-entry])
			if x == nil {
				continue
			}
			op := f.Op(x.Next)
			if before, step, ok := f.Match(x.Init, op); ok && before == args[entry] && f.IsInt(x.Step, step) {
				t := f.Type(phi)
				earlier := ir.Inst{Op: op, Type: t, Block: loop.Header, Args: [3]ir.Value{x.Phi, f.Int(t, -step)}}
				if t.Wrap(-step) != step { // or else negating it overflows
					earlier.Flags = f.Inst(x.Init).Flags & f.Inst(x.Next).Flags
				}
				v := f.NewValue(earlier)
				header.Insts = append([]ir.Value{v}, header.Insts...)
				f.Replace(phi, v)
				changed = true
			}
		}
	}
	return changed
}
