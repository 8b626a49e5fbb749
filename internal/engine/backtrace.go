package engine

import (
	"fmt"
	"sort"
	"strings"

	"minijit/internal/cc/source"
	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/runtime"
	"minijit/runtime/libc"
	"minijit/runtime/libc/native"
)

// Frame is a call in progress.
type Frame struct {
	Function string
	File     string // empty if it is not known
	Line     int
	Library  bool
	// Omitted counts the calls that are left out between this frame and the next.
	Omitted int
}

// Backtrace lists calls, innermost first. A long one shows each place only once,
// which folds recursion of any pattern and keeps the outermost calls in view.
type Backtrace []Frame

func (b Backtrace) String() string {
	var text strings.Builder
	for _, frame := range b {
		text.WriteString("  " + frame.Function)
		if frame.File != "" && !frame.Library {
			fmt.Fprintf(&text, " at %s:%d", frame.File, frame.Line)
		}
		text.WriteString("\n")
		if frame.Omitted == 1 {
			text.WriteString("  ... 1 more recursive call\n")
		} else if frame.Omitted > 1 {
			fmt.Fprintf(&text, "  ... %d more recursive calls\n", frame.Omitted)
		}
	}
	return text.String()
}

// backtrace describes the stack under each of some nested calls into C.
func (e *Engine) backtrace(tops []runtime.Frame) Backtrace {
	f := folder{seen: make(map[Frame]bool)}
	described := make(map[uintptr][]Frame) // by pc
	for _, top := range tops {
		if top.InHostCall {
			f.add(e.stubFrames(top.HostID), false)
		}
		var inner activation
		var frames []Frame
		for a := range e.unwind(top) {
			// The tier 1 frame under a resumed one is the same call.
			if inner.code != nil && inner.code.resumes() {
				inner = a
				frames = nil
				continue
			}
			known := a == inner && frames != nil
			if !known {
				if frames, known = described[a.pc]; !known {
					frames = e.sourceFrames(nil, a)
					described[a.pc] = frames
				}
			}
			f.add(frames, known)
			inner = a
		}
	}
	return e.withoutStartUp(f.result())
}

// maxUnfolded is the length of the longest backtrace that is shown whole.
const maxUnfolded = 20

// A folder builds a backtrace from millions of frames in little time and space.
type folder struct {
	whole  Backtrace // until it is too long
	folded Backtrace
	seen   map[Frame]bool
}

// add takes the next frames. known says that it has had the same ones before.
func (f *folder) add(frames []Frame, known bool) {
	if known && len(f.whole) > maxUnfolded && len(frames) > 0 {
		f.folded[len(f.folded)-1].Omitted += len(frames)
		return
	}
	for _, frame := range frames {
		f.whole = appendVisible(f.whole, frame)
		if f.seen[frame] && !frame.Library {
			f.folded[len(f.folded)-1].Omitted++
		} else {
			f.seen[frame], f.folded = true, appendVisible(f.folded, frame)
		}
	}
}

func (f *folder) result() Backtrace {
	if len(f.whole) <= maxUnfolded {
		return f.whole
	}
	return f.folded
}

// appendVisible appends a frame. Of the library's, it keeps only the function
// that the program called: the rest are its inner workings.
func appendVisible(trace Backtrace, frame Frame) Backtrace {
	if last := len(trace) - 1; frame.Library && last >= 0 && trace[last].Library && trace[last].Omitted == 0 {
		trace = trace[:last]
	}
	return append(trace, frame)
}

// stubFrames returns the frame of the Go function behind a host call, unless that
// is part of the engine or stands for a macro, as with assert.
func (e *Engine) stubFrames(id uint32) []Frame {
	for sym := ir.Sym(1); int(sym) < e.image.Len(); sym++ {
		if info := e.image.Info(sym); info.Kind == link.Stub && info.ID == id && !strings.HasPrefix(info.Name, "__") {
			return []Frame{{Function: info.Name, Library: true}}
		}
	}
	return nil
}

// sourceFrames appends the calls that a machine frame stands for: those that
// were inlined, innermost first, and then its own.
func (e *Engine) sourceFrames(frames []Frame, a activation) []Frame {
	c := a.code
	if c == nil {
		if name, ok := native.NameOf(a.pc); ok {
			frames = append(frames, Frame{Function: name, Library: true})
		} else if sym, ok := e.functionAt(a.pc); ok && e.image.Info(sym).Kind == link.Native {
			frames = append(frames, Frame{Function: e.image.Info(sym).Name, Library: true})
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
	if info.Library {
		info.Name = libc.PublicName(info.Name)
	}
	return Frame{Function: info.Name, File: position.File, Line: position.Line, Library: info.Library}
}
