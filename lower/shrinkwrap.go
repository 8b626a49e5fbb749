package lower

import (
	"minijit/internal/util/dense"
	"minijit/internal/x64"
)

// wrapping says where a function has its frame. Shrink-wrapping puts the
// prologue off until a path needs it, so that an early return goes without
// (Chow, "Minimizing Register Usage Penalty at Procedure Calls").
//
// The entry block usually starts by copying arguments to callee-saved
// registers. Those copies are put off too, and the frameless blocks read the
// arguments where they arrived.
type wrapping struct {
	frameless []bool     // by block
	delayed   []x64.Inst // copies that follow each prologue
}

// placePrologues decides which blocks run without a frame. Every edge from one
// of them to a block that has a frame gets a prologue.
func (fi *Finisher) placePrologues(shrinkWrap bool) {
	m := fi.m
	fi.frameless = dense.Zeroed(fi.frameless, len(m.Blocks))
	fi.delayed = fi.delayed[:0]
	if !shrinkWrap || m.FramePointer || fi.needsProbes() || fi.size+fi.savedSize() == 0 {
		return
	}
	entry := m.Code(0)
	copies := entry[1:]
	var sources x64.RegSet
	for i, in := range copies {
		if in.Op == x64.Copy && x64.CallerSaved.Has(in.A) && needsFrame(&in) && !sources.Has(in.A) {
			fi.delayed, sources = append(fi.delayed, in), sources|in.A.Set()
		} else if in.Op != x64.Nop && (in.Op != x64.Copy || needsFrame(&in) || sources.Has(in.Dst) || fi.delaysInto(in.Dst)) {
			copies = copies[:i]
			break
		}
	}
	if !fi.findFrameless(1+len(copies), sources) {
		clear(fi.frameless)
		fi.delayed = fi.delayed[:0]
		return
	}
	for i := range copies {
		if needsFrame(&copies[i]) {
			copies[i] = x64.Inst{}
		}
	}
	for b, frameless := range fi.frameless {
		for i := m.Blocks[b].Start; frameless && i < m.Blocks[b].End; i++ {
			fi.readArguments(&m.Insts[i])
		}
	}
}

func (w *wrapping) delaysInto(r x64.Reg) bool {
	for i := range w.delayed {
		if w.delayed[i].Dst == r {
			return true
		}
	}
	return false
}

// readArguments makes in read the sources of the delayed copies in place of
// their destinations, and returns the sources that it then reads.
func (w *wrapping) readArguments(in *x64.Inst) (read x64.RegSet) {
	for _, source := range in.Sources() {
		for i := range w.delayed {
			if *source == w.delayed[i].Dst {
				*source = w.delayed[i].A
				read |= source.Set()
				break
			}
		}
	}
	return read
}

func needsFrame(in *x64.Inst) bool {
	uses, defs := in.Physical()
	return in.Op == x64.Call || (uses|defs)&x64.CalleeSaved != 0 || in.Dst.IsSpill() || in.A.IsSpill() || in.B.IsSpill() ||
		in.A == x64.RSP || in.Base == x64.RSP || in.Base == x64.Locals || in.Base == x64.Incoming
}

// findFrameless marks the blocks that need no frame and follow only such
// blocks. It reports whether enough calls would gain.
func (fi *Finisher) findFrameless(skip int, sources x64.RegSet) bool {
	const minShare, maxPrologues = 0.05, 4
	m := fi.m
	var share float32
	prologues := 0
	for b, blk := range m.Blocks {
		frameless := true
		for _, pred := range blk.Preds {
			frameless = frameless && fi.frameless[pred]
		}
		code := m.Code(x64.BlockID(b))
		if b == 0 {
			code = code[skip:]
		}
		fi.frameless[b] = frameless && fi.runsWithoutFrame(code, sources, len(blk.Succs) == 0)
		if fi.frameless[b] && len(blk.Succs) == 0 {
			share += blk.Freq
		}
	}
	for b, blk := range m.Blocks {
		for _, succ := range blk.Succs {
			if fi.frameless[b] && !fi.frameless[succ] {
				prologues++
			}
		}
	}
	return share >= minShare && prologues <= maxPrologues
}

// runsWithoutFrame reports whether code can run ahead of the prologue. It must
// leave the sources of the delayed copies alone, unless it is done with them.
func (fi *Finisher) runsWithoutFrame(code []x64.Inst, sources x64.RegSet, last bool) bool {
	var overwritten x64.RegSet
	for _, in := range code {
		read := fi.readArguments(&in)
		if needsFrame(&in) || read&overwritten != 0 || read.Has(in.Dst) && fi.m.WritesEarly(&in) && in.Dst != in.A {
			return false
		}
		_, defs := in.Physical()
		overwritten |= defs & sources
	}
	return last || overwritten == 0
}

// buildFrame emits a prologue and the copies that waited for it.
func (fi *Finisher) buildFrame() {
	fi.prologue()
	fi.expandAll(fi.delayed)
}

// startsFrame reports whether b starts with a prologue.
func (fi *Finisher) startsFrame(b x64.BlockID) bool {
	preds := fi.m.Blocks[b].Preds
	return !fi.frameless[b] && (b == 0 || len(preds) == 1 && fi.frameless[preds[0]])
}

// endsWithFrame reports whether b ends with a prologue.
func (fi *Finisher) endsWithFrame(b x64.BlockID) bool {
	succs := fi.m.Blocks[b].Succs
	return fi.frameless[b] && len(succs) == 1 && !fi.frameless[succs[0]] && !fi.startsFrame(succs[0])
}
