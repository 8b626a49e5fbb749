package libc

import (
	"bytes"
	"io"
	"math"
	"math/bits"

	"minijit/runtime"
)

// The functions of stdio.h that move bytes through open streams.

func (s *stream) writeAll(p []byte) bool { return s.write(p) == len(p) }

func (s *stream) writeByte(b byte) bool { return s.writeAll([]byte{b}) }

func (c call) streamPut() int64 {
	b := byte(c.int(1))
	if !c.stream(0).writeByte(b) {
		return eof
	}
	return int64(b)
}

func (c call) streamFill() int64 { return truth(c.stream(0).fill()) - 1 }

func (c call) puts() int64 {
	s, text := c.standard(stdout), c.text(0)
	if !s.writeAll(text) || !s.writeByte('\n') {
		return eof
	}
	return int64(min(len(text)+1, math.MaxInt32))
}

func (c call) fputs() int64 {
	if !c.stream(1).writeAll(c.text(0)) {
		return eof
	}
	return 1
}

// elements returns the array that fread and fwrite are given.
func (c call) elements() []byte {
	high, size := bits.Mul64(c.word(1), c.word(2))
	if high != 0 || size > math.MaxInt {
		size = math.MaxInt
	}
	return runtime.Bytes(c.pointer(0), int(size))
}

func (c call) fwrite() int64 { return int64(c.stream(3).write(c.elements()) / max(c.size(1), 1)) }
func (c call) fread() int64  { return int64(c.stream(3).read(c.elements()) / max(c.size(1), 1)) }

// readLine copies up to limit bytes to addr, stopping after a newline.
func (s *stream) readLine(addr uintptr, limit int) (length int, complete bool) {
	for !complete && length < limit && s.fill() {
		piece := s.input()
		piece = piece[:min(len(piece), limit-length)]
		if i := bytes.IndexByte(piece, '\n'); i >= 0 {
			piece, complete = piece[:i+1], true
		}
		length += copy(runtime.Bytes(addr+uintptr(length), len(piece)), piece)
		s.readNext += uintptr(len(piece))
	}
	return length, complete
}

func (c call) fgets() int64 {
	line, limit := c.pointer(0), c.int(1)-1
	length, _ := c.stream(2).readLine(line, limit)
	if length == 0 && limit != 0 {
		return 0
	}
	runtime.Store[byte](line+uintptr(length), 0)
	return int64(line)
}

func (c call) gets() int64 {
	line := c.pointer(0)
	length, complete := c.standard(stdin).readLine(line, math.MaxInt)
	if length == 0 {
		return 0
	}
	runtime.Store[byte](line+uintptr(length)-uintptr(truth(complete)), 0)
	return int64(line)
}

func (c call) ungetc() int64 {
	b := byte(c.int(0))
	if c.int(0) == eof || !c.stream(1).unread([]byte{b}) {
		return eof
	}
	return int64(b)
}

func (c call) fflush() int64 {
	if c.pointer(0) == 0 {
		return c.result(0, c.flushAll())
	}
	return c.result(0, c.stream(0).flush())
}

func (c call) feof() int64   { return truth(c.stream(0).atEOF) }
func (c call) ferror() int64 { return truth(c.stream(0).failed) }

func (c call) clearerr() int64 {
	s := c.stream(0)
	s.atEOF, s.failed = false, false
	return 0
}

func (c call) fileno() int64 {
	if fd, ok := c.stream(0).device.(descriptor); ok {
		return int64(fd)
	}
	return c.fail(eBADF)
}

func (c call) fseek() int64 { return c.result(0, c.stream(0).seek(c.long(1), c.int(2))) }
func (c call) ftell() int64 { return c.result(c.stream(0).tell()) }

func (c call) rewind() int64 {
	c.result(0, c.stream(0).seek(0, io.SeekStart))
	return c.clearerr()
}

func (c call) fgetpos() int64 {
	position, e := c.stream(0).tell()
	if e == 0 {
		runtime.Store(c.pointer(1), position)
	}
	return c.result(0, e)
}

func (c call) fsetpos() int64 {
	return c.result(0, c.stream(0).seek(runtime.Load[int64](c.pointer(1)), io.SeekStart))
}

// setBuffering changes the mode. A stream always uses its own buffer.
func (s *stream) setBuffering(mode buffering) int64 {
	if mode < fullyBuffered || mode > unbuffered {
		return eof
	}
	s.buffering = mode
	return s.lib.result(0, s.stopWriting())
}

func (c call) setvbuf() int64    { return c.stream(0).setBuffering(buffering(c.int(2))) }
func (c call) setlinebuf() int64 { return c.stream(0).setBuffering(lineBuffered) }

func (c call) setbuf() int64 {
	if c.pointer(1) == 0 {
		return c.stream(0).setBuffering(unbuffered)
	}
	return c.stream(0).setBuffering(fullyBuffered)
}

func (c call) perror() int64 {
	message := c.errno().Error() + "\n"
	if c.pointer(0) != 0 && len(c.text(0)) > 0 {
		message = c.string(0) + ": " + message
	}
	c.standard(stderr).write([]byte(message))
	return 0
}
