package encoder

import (
	"encoding/binary"

	"minijit/internal/x64"
)

// gap is a piece of code whose size depends on addresses: a branch, or the
// padding ahead of a label or a call.
type gap struct {
	op        x64.Op
	cond      x64.Cond
	alignment uint8
	label     int32
	at        int32 // where it goes in the body
	size      int32
	end       int32 // its final offset, plus size
}

const (
	shortBranch = 2
	longJmp     = 5
	longJcc     = 6
)

func (g *gap) isPadding() bool { return g.op == x64.Label || g.op == x64.Call }

// callPadding returns how far to move a call at an offset, for its displacement not to cross a word.
func callPadding(offset int32) int32 {
	const opcodeSize, displacementSize, word = 1, 4, 8
	if start := (offset + opcodeSize) % word; start+displacementSize > word {
		return word - start
	}
	return 0
}

func (e *Encoder) addGap(in *x64.Inst) {
	g := gap{op: in.Op, cond: in.Cond, label: int32(in.Imm), at: e.here(), size: shortBranch}
	if in.Op == x64.Label {
		g.alignment, g.size = uint8(in.Disp), 0
		e.labels[g.label] = int32(len(e.gaps))
	}
	e.gaps = append(e.gaps, g)
}

func (e *Encoder) labelOffset(label int32) int32 { return e.gaps[e.labels[label]].end }

// relax starts with all branches short and lengthens those that do not reach,
// until none is left (Szymanski, "Assembling Code for Machines with
// Span-Dependent Instructions"). It ends because no branch ever shrinks.
func (e *Encoder) relax() {
	// Each lengthening can push one more branch out of range. Past this many
	// rounds all grow at once, which keeps the time linear.
	const maxRounds = 16
	for round, changed := 0, true; changed; round++ {
		e.measure()
		changed = false
		for i := range e.gaps {
			g := &e.gaps[i]
			if g.isPadding() || g.size != shortBranch {
				continue
			}
			if !fitsInt8(int64(e.labelOffset(g.label)-g.end)) || round == maxRounds {
				g.size, changed = longJcc, true
				if g.op == x64.Jmp {
					g.size = longJmp
				}
			}
		}
	}
}

// measure places the gaps, given the present sizes of the branches.
func (e *Encoder) measure() {
	var added int32
	for i := range e.gaps {
		g := &e.gaps[i]
		if g.alignment > 0 {
			g.size = -(g.at + added) & int32(g.alignment-1)
		} else if g.op == x64.Call {
			g.size = callPadding(g.at + added)
		}
		added += g.size
		g.end = g.at + added
	}
}

// assemble joins the body and the gaps, and moves recorded offsets to match.
func (e *Encoder) assemble() {
	o := &e.object
	var done int32
	for i := range e.gaps {
		g := &e.gaps[i]
		o.Bytes = e.appendGap(append(o.Bytes, e.body[done:g.at]...), g)
		done = g.at
	}
	o.Bytes = append(o.Bytes, e.body[done:]...)
	shift(e.gaps, o.Relocs, func(r *Reloc) *int32 { return &r.Offset })
	shift(e.gaps, o.Lines, func(l *LineEntry) *int32 { return &l.Offset })
	for i, n := range e.gapsAhead {
		if n > 0 {
			o.Frames[i].Offset += e.gaps[n-1].end - e.gaps[n-1].at
		}
	}
}

// shift turns ascending offsets in the body into offsets in the object.
func shift[T any](gaps []gap, entries []T, field func(*T) *int32) {
	var added int32
	for i := range entries {
		offset := field(&entries[i])
		for len(gaps) > 0 && gaps[0].at <= *offset {
			added, gaps = gaps[0].end-gaps[0].at, gaps[1:]
		}
		*offset += added
	}
}

func (e *Encoder) appendGap(code []byte, g *gap) []byte {
	if g.isPadding() {
		return appendNops(code, int(g.size))
	}
	distance := e.labelOffset(g.label) - g.end
	switch {
	case g.size == shortBranch && g.op == x64.Jmp:
		return append(code, 0xEB, byte(distance))
	case g.size == shortBranch:
		return append(code, 0x70+byte(g.cond), byte(distance))
	case g.op == x64.Jmp:
		code = append(code, 0xE9)
	default:
		code = append(code, 0x0F, 0x80+byte(g.cond))
	}
	return binary.LittleEndian.AppendUint32(code, uint32(distance))
}

// nops holds, by length, the no-operations that Intel's manual recommends.
var nops = [...]string{
	1: "\x90",
	2: "\x66\x90",
	3: "\x0F\x1F\x00",
	4: "\x0F\x1F\x40\x00",
	5: "\x0F\x1F\x44\x00\x00",
	6: "\x66\x0F\x1F\x44\x00\x00",
	7: "\x0F\x1F\x80\x00\x00\x00\x00",
	8: "\x0F\x1F\x84\x00\x00\x00\x00\x00",
	9: "\x66\x0F\x1F\x84\x00\x00\x00\x00\x00",
}

func appendNops(code []byte, n int) []byte {
	for n > 0 {
		nop := nops[min(n, len(nops)-1)]
		code = append(code, nop...)
		n -= len(nop)
	}
	return code
}
