package faults

import (
	"fmt"
	"slices"
	"strings"

	"minijit/internal/cc/source"
	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/internal/system"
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

// Backtrace describes the stack under each of some nested calls into C.
func (in *Inspector) Backtrace(tops []runtime.Frame) Backtrace {
	f := folder{seen: make(map[Frame]bool)}
	widths := make(map[uintptr]int) // how many calls each pc so far stands for
	for _, top := range tops {
		// A reserved name is that of a helper, such as the one behind assert.
		if name := in.stubName(top); name != "" && !strings.HasPrefix(name, "__") {
			f.add(Frame{Function: name, Library: true})
		}
		var inner activation
		width, known := 0, false
		for a := range in.unwind(top) {
			if a.pc != inner.pc || !known {
				width, known = widths[a.pc]
			}
			switch {
			case inner.code != nil && inner.code.Resumes: // its tier 1 frame is the same call
			case known && f.isLong():
				f.omit(width)
			default:
				frames := in.sourceFrames(nil, a)
				widths[a.pc] = len(frames)
				for _, frame := range frames {
					f.add(frame)
				}
			}
			inner = a
		}
	}
	trace := f.whole
	if f.isLong() {
		trace = f.folded
	}
	return in.withoutStartUp(slices.DeleteFunc(trace, isRequest))
}

// isRequest reports whether a frame only waits for the compiler.
func isRequest(frame Frame) bool {
	return frame.Library && frame.Omitted == 0 && system.IsRequestFile(frame.File)
}

// maxUnfolded is the length of the longest backtrace that is shown whole.
const maxUnfolded = 20

// A folder builds a backtrace from millions of frames in little time and space.
type folder struct {
	whole  Backtrace // until it is too long
	folded Backtrace
	seen   map[Frame]bool
}

func (f *folder) isLong() bool { return len(f.whole) > maxUnfolded }

func (f *folder) omit(calls int) { f.folded[len(f.folded)-1].Omitted += calls }

func (f *folder) add(frame Frame) {
	f.whole = appendVisible(f.whole, frame)
	last := len(f.folded) - 1
	switch {
	case !f.seen[frame]:
		f.seen[frame], f.folded = true, appendVisible(f.folded, frame)
	case !frame.Library || !f.folded[last].Library: // a library's inner recursion is not shown at all
		f.omit(1)
	}
}

// appendVisible appends a frame. Of the library's, it keeps only the function
// that the program called: the rest are its inner workings.
func appendVisible(trace Backtrace, frame Frame) Backtrace {
	if last := len(trace) - 1; frame.Library && last >= 0 && trace[last].Library && trace[last].Omitted == 0 {
		trace = trace[:last]
	}
	return append(trace, frame)
}

// stubName returns the C name of the Go function that a frame is calling, or "" if
// there is none but the engine itself.
func (in *Inspector) stubName(top runtime.Frame) string {
	for sym := ir.Sym(1); top.InHostCall && int(sym) < in.Image.Len(); sym++ {
		if info := in.Image.Info(sym); info.Kind == link.Stub && info.ID == top.HostID {
			return info.Name
		}
	}
	return ""
}

// sourceFrames appends the calls that a machine frame stands for: those that
// were inlined, innermost first, and then its own.
func (in *Inspector) sourceFrames(frames []Frame, a activation) []Frame {
	c := a.code
	if c == nil {
		if name, ok := native.NameOf(a.pc); ok {
			frames = append(frames, Frame{Function: name, Library: true})
		} else if sym, ok := in.Code.FunctionAt(a.pc); ok && in.Image.Info(sym).Kind == link.Native {
			frames = append(frames, Frame{Function: in.Image.Info(sym).Name, Library: true})
		}
		return frames
	}
	loc := c.LocAt(a.pc)
	for loc < 0 {
		inlined := c.Inlined[loc.InlinedIndex()]
		frames, loc = append(frames, in.sourceFrame(inlined.Callee, source.Pos(inlined.Pos))), inlined.Call
	}
	return append(frames, in.sourceFrame(c.Sym, source.Pos(loc)))
}

func (in *Inspector) sourceFrame(sym ir.Sym, pos source.Pos) Frame {
	info := in.Image.Info(sym)
	if pos == source.NoPos {
		pos = info.Object.Pos
	}
	position := info.Files.Position(pos)
	if info.Library {
		info.Name = libc.PublicName(info.Name)
	}
	return Frame{Function: info.Name, File: position.File, Line: position.Line, Library: info.Library}
}
