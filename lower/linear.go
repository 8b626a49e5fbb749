package lower

import "minijit/internal/x64"

// linearise emits the blocks in their order. Block b has the label b.
func (fi *Finisher) linearise(optimise bool) {
	fi.out = fi.out[:0]
	for i, b := range fi.order {
		next := noBlock
		if i+1 < len(fi.order) {
			next = fi.order[i+1]
		}
		fi.emit(x64.Inst{Op: x64.Label, Imm: int64(b), Address: x64.Address{Disp: fi.alignment(b)}})
		for b != noBlock {
			to := fi.emitBlock(b, next)
			if b = noBlock; to == noBlock || to == next {
				break
			}
			if optimise && fi.dispatchLength(to) <= maxDispatchLength {
				b = to
			} else {
				fi.emit(x64.Inst{Op: x64.Jmp, Imm: int64(to)})
			}
		}
	}
	for _, table := range fi.m.Tables {
		for i, b := range table {
			table[i] = fi.target(b)
		}
	}
}

// emitBlock emits b up to its last conditional jump. It returns the block
// where execution then goes on, if any, preferring next.
func (fi *Finisher) emitBlock(b, next x64.BlockID) (to x64.BlockID) {
	code, succs := fi.m.Code(b), fi.m.Blocks[b].Succs
	if fi.frameless[b] || fi.startsFrame(b) {
		fi.emit(x64.FrameState{}.Inst())
	} else {
		fi.emit(fi.bodyState().Inst())
	}
	if fi.startsFrame(b) {
		fi.buildFrame()
	}
	fi.dirty = fi.wideVectors && fi.dirtyOnEntry[b]
	fi.expandAll(code)
	last := fi.out[len(fi.out)-1]
	fi.out = fi.out[:len(fi.out)-1]
	switch last.Op {
	case x64.Jmp:
		if fi.endsWithFrame(b) {
			fi.buildFrame()
		}
		return fi.target(succs[0])
	case x64.Jcc:
		taken, other := succs[0], succs[1]
		if fi.target(taken) == next || fi.target(other) != next && fi.prefersToContinue(taken, other) {
			taken, other, last.Cond = other, taken, last.Cond.Negate()
		}
		fi.jumpIf(last.Cond, fi.target(taken), fi.target(other))
		return fi.target(other)
	case x64.Ret, x64.TailCall:
		if !fi.frameless[b] {
			fi.epilogue()
		}
	}
	fi.emit(last)
	return noBlock
}

// prefersToContinue reports whether a, not b, should be what follows a
// conditional jump, when neither comes next.
func (fi *Finisher) prefersToContinue(a, b x64.BlockID) bool {
	if fi.terminatorOf(fi.target(b)).Op == x64.JmpTable {
		return false
	}
	return fi.terminatorOf(fi.target(a)).Op == x64.JmpTable || fi.m.Blocks[a].Freq < fi.m.Blocks[b].Freq
}

func (fi *Finisher) jumpIf(c x64.Cond, taken, other x64.BlockID) {
	switch c {
	case x64.FloatEqual:
		fi.jumpIf(x64.Parity, other, noBlock)
		c = x64.Equal
	case x64.FloatNotEqual:
		fi.jumpIf(x64.Parity, taken, noBlock)
		c = x64.NotEqual
	}
	fi.emit(x64.Inst{Op: x64.Jcc, Cond: c, Imm: int64(taken)})
}

// maxDispatchLength is the most instructions that are repeated so that a jump
// to an indirect jump becomes an indirect jump itself. Each handler of an
// interpreter then has its own, which saves a jump and helps prediction.
const maxDispatchLength = 16

// dispatchLength returns how many instructions lead from the start of b through
// a jump table, or a large number if few do not.
func (fi *Finisher) dispatchLength(b x64.BlockID) int {
	length := 0
	for length <= maxDispatchLength && !fi.startsFrame(b) {
		blk := &fi.m.Blocks[b]
		length += int(blk.End - blk.Start)
		switch fi.terminatorOf(b).Op {
		case x64.JmpTable:
			return length
		case x64.Jmp:
			b = fi.target(blk.Succs[0])
			continue
		case x64.Jcc:
			if b = fi.target(blk.Succs[0]); fi.terminatorOf(b).Op != x64.JmpTable {
				b = fi.target(blk.Succs[1])
			}
			if fi.terminatorOf(b).Op == x64.JmpTable {
				continue
			}
		}
		break
	}
	return maxDispatchLength + 1
}
