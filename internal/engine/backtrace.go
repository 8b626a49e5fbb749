package engine

import (
	"fmt"
	"sort"
	"strings"

	"minijit/internal/cc/source"
	"minijit/internal/ir"
	"minijit/runtime"
	"minijit/runtime/libc/native"
)

// Frame is a call in progress.
type Frame struct {
	Function string
	File     string // empty if it is not known
	Line     int
	Library  bool
	// Repeats counts further calls, just like this one, that led up to it.
	Repeats int
}

// Backtrace lists calls, innermost first.
type Backtrace []Frame

func (b Backtrace) String() string {
	var text strings.Builder
	for _, frame := range b {
		text.WriteString("  " + frame.Function)
		if frame.File != "" && !frame.Library {
			fmt.Fprintf(&text, " at %s:%d", frame.File, frame.Line)
		}
		if frame.Repeats > 0 {
			fmt.Fprintf(&text, " (%d more times)", frame.Repeats)
		}
		text.WriteString("\n")
	}
	return text.String()
}

// backtrace describes the stack under each of some nested calls into C.
func (e *Engine) backtrace(tops []runtime.Frame) (trace Backtrace) {
	const maxFrames = 100
	var frames []Frame
	for _, top := range tops {
		var inner activation
		for a := range e.unwind(top) {
			if a != inner {
				frames = e.sourceFrames(frames[:0], a)
			}
			// The tier 1 frame under a resumed one is the same call.
			hidden := inner.code != nil && inner.code.resumes()
			for inner = a; !hidden && len(trace) < maxFrames; hidden = true {
				trace = appendFolded(trace, frames)
			}
		}
	}
	return trace
}

func appendFolded(trace Backtrace, frames []Frame) Backtrace {
	for _, frame := range frames {
		if n := len(trace) - 1; n >= 0 && trace[n].Function == frame.Function && trace[n].Line == frame.Line {
			trace[n].Repeats++
		} else {
			trace = append(trace, frame)
		}
	}
	return trace
}

// sourceFrames appends the calls that a machine frame stands for: those that
// were inlined, innermost first, and then its own.
func (e *Engine) sourceFrames(frames []Frame, a activation) []Frame {
	c := a.code
	if c == nil {
		if name, ok := native.NameOf(a.pc); ok {
			frames = append(frames, Frame{Function: name, Library: true})
		}
		return frames
	}
	loc := c.locAt(a.pc)
	for loc < 0 {
		inlined := c.inlined[loc.InlinedIndex()]
		frames, loc = append(frames, e.sourceFrame(inlined.Callee, source.Pos(inlined.Pos))), inlined.Call
	}
	return append(frames, e.sourceFrame(c.fn.sym, source.Pos(loc)))
}

func (c *code) locAt(pc uintptr) ir.Loc {
	after := sort.Search(len(c.lines), func(i int) bool { return c.addr+uintptr(c.lines[i].Offset) > pc })
	if after == 0 {
		return 0
	}
	return ir.Loc(c.lines[after-1].Loc)
}

func (e *Engine) sourceFrame(sym ir.Sym, pos source.Pos) Frame {
	info := e.image.Info(sym)
	if pos == source.NoPos {
		pos = info.Object.Pos
	}
	position := info.Files.Position(pos)
	return Frame{Function: info.Name, File: position.File, Line: position.Line, Library: info.Library}
}
