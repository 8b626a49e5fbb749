package libc

import (
	"math"

	"minijit/runtime"
)

// The printf family. Each function differs only in its sink and its arguments.

// A sink is where formatted output goes: a stream, a descriptor or an array.
type sink struct {
	kind   sinkKind
	stream *stream
	fd     descriptor
	next   uintptr // in the array
	room   int     // elements left in the array, less one for the terminator
}

type sinkKind uint8

const (
	toStream sinkKind = iota
	toDescriptor
	toArray
	toWideStream
	toWideArray
)

func (k *sink) write(l *Library, p []byte) bool {
	switch k.kind {
	case toStream:
		return k.stream.writeAll(p)
	case toDescriptor:
		return l.result(0, k.fd.writeAll(l, p)) == 0
	case toWideStream:
		return k.stream.writeUnicode(p)
	case toWideArray:
		return k.writeWide(p)
	}
	if n := min(len(p), k.room); n > 0 {
		copy(runtime.Bytes(k.next, n), p)
		k.next += uintptr(n)
		k.room -= n
	}
	return true
}

func (c call) printToStream(s *stream, format int, args runtime.Cursor) int64 {
	return c.printer.run(c.Library, sink{stream: s}, c.text(format), args)
}

func (c call) printToDescriptor(args runtime.Cursor) int64 {
	return c.printer.run(c.Library, sink{kind: toDescriptor, fd: descriptor(c.int(0))}, c.text(1), args)
}

func (c call) printToArray(size, format int, args runtime.Cursor) int64 {
	count := c.printer.run(c.Library, sink{kind: toArray, next: c.pointer(0), room: size - 1}, c.text(format), args)
	if size > 0 {
		runtime.Store[byte](c.printer.sink.next, 0)
	}
	return count
}

func (c call) printf() int64    { return c.printToStream(c.standard(stdout), 0, c.argsFrom(1)) }
func (c call) vprintf() int64   { return c.printToStream(c.standard(stdout), 0, c.vaList(1)) }
func (c call) fprintf() int64   { return c.printToStream(c.stream(0), 1, c.argsFrom(2)) }
func (c call) vfprintf() int64  { return c.printToStream(c.stream(0), 1, c.vaList(2)) }
func (c call) dprintf() int64   { return c.printToDescriptor(c.argsFrom(2)) }
func (c call) vdprintf() int64  { return c.printToDescriptor(c.vaList(2)) }
func (c call) sprintf() int64   { return c.printToArray(math.MaxInt, 1, c.argsFrom(2)) }
func (c call) vsprintf() int64  { return c.printToArray(math.MaxInt, 1, c.vaList(2)) }
func (c call) snprintf() int64  { return c.printToArray(c.size(1), 2, c.argsFrom(3)) }
func (c call) vsnprintf() int64 { return c.printToArray(c.size(1), 2, c.vaList(3)) }
