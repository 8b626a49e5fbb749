package libc

import (
	"bytes"
	"cmp"
	"io"
	"slices"
	"unsafe"

	"minijit/runtime"
)

// Indexes in Library.streams, and descriptors.
const (
	stdin = iota
	stdout
	stderr
)

const (
	maxStreams = 4096
	bufferSize = 64 << 10

	// pushbackSize is the room kept in front of a buffer for ungetc.
	pushbackSize = 64

	// Reads start this small after a seek, and double while they are sequential.
	firstReadSize = 4096
)

// A file is a C FILE. It begins with the two windows of src/file.h, through which
// getc and putc reach the buffer without calling Go.
type file struct {
	readNext, readEnd   uintptr
	writeNext, writeEnd uintptr
	index               uint64 // in Library.streams
}

// A device is what a stream reads and writes.
type device interface {
	read(l *Library, p []byte) (int, errno)
	write(l *Library, p []byte) (int, errno)
	seek(l *Library, offset int64, whence int) (int64, errno)
	close(l *Library) errno
}

// A buffering is a mode of setvbuf.
type buffering int

const (
	fullyBuffered buffering = iota
	lineBuffered
	unbuffered
	undecided // by line if the device turns out to be a terminal
)

// A stream is the state behind a FILE. Its buffer holds either input, in the read
// window, or output, up to writeNext, which is 0 unless the stream is writing.
type stream struct {
	*file
	lib    *Library
	addr   uintptr // of the file
	buffer uintptr

	device      device // nil while the stream is closed
	flags       int    // as for open
	buffering   buffering
	opening     uint64  // its place in the order in which streams were opened
	sent        uintptr // how much of the output in the buffer has been written
	readSize    int
	atEOF       bool
	failed      bool
	orientation int // as fwide reports it
}

func (l *Library) openStandardStreams() error {
	const each = pushbackSize + bufferSize
	buffers, err := l.memory.AllocData(3*each, 64)
	if err != nil {
		return err
	}
	// Most programs only print, so stdout's buffer shares a page with the globals.
	for fd, place := range [...]uintptr{stdin: 1, stdout: 0, stderr: 2} {
		addr := l.globalsAddr + unsafe.Offsetof(globals{}.files) + uintptr(fd*sizeOf[file]())
		l.globals.stdio[fd] = addr
		l.addStream(addr, buffers+place*each).attach(descriptor(fd), min(fd, oWriteOnly))
	}
	l.streams[stderr].buffering = unbuffered
	return nil
}

func (l *Library) addStream(addr, storage uintptr) *stream {
	s := &stream{file: runtime.At[file](addr), lib: l, addr: addr, buffer: storage + pushbackSize}
	s.index = uint64(len(l.streams))
	l.streams = append(l.streams, s)
	return s
}

// closedStream returns a stream that is free for use, or nil.
func (l *Library) closedStream() *stream {
	for _, s := range l.streams[stderr+1:] {
		if s.device == nil {
			return s
		}
	}
	if len(l.streams) == maxStreams {
		return nil
	}
	addr := l.static(sizeOf[file]() + pushbackSize + bufferSize)
	if addr == 0 {
		return nil
	}
	return l.addStream(addr, addr+uintptr(sizeOf[file]()))
}

// streamAt returns the stream of a FILE pointer. For any other pointer it sets the
// call to end, and returns a closed stream for the stub to fail on.
func (l *Library) streamAt(addr uintptr) *stream {
	if i := runtime.At[file](addr).index; i < uint64(len(l.streams)) && l.streams[i].addr == addr {
		return l.streams[i]
	}
	l.abortf("%#x is not a FILE pointer", addr)
	return &stream{file: new(file), lib: l}
}

// standard returns the stream that the variable stdin, stdout or stderr now points to.
func (l *Library) standard(which int) *stream { return l.streamAt(l.globals.stdio[which]) }

func (c call) stream(i int) *stream { return c.streamAt(c.pointer(i)) }

func (s *stream) attach(d device, flags int) {
	s.lib.openings++
	*s.file = file{index: s.index}
	*s = stream{
		file: s.file, lib: s.lib, addr: s.addr, buffer: s.buffer,
		device: d, flags: flags, buffering: undecided, readSize: firstReadSize, opening: s.lib.openings,
	}
}

func (s *stream) close() errno {
	if s.device == nil {
		return eBADF
	}
	flushErr := s.flush()
	closeErr := s.device.close(s.lib)
	s.attach(nil, 0)
	if flushErr != 0 {
		return flushErr
	}
	return closeErr
}

// fail records an error and returns false.
func (s *stream) fail(e errno) bool {
	s.failed = true
	s.lib.fail(e)
	return false
}

func (s *stream) writing() bool { return s.writeNext != 0 }

func (s *stream) input() []byte { return runtime.Bytes(s.readNext, int(s.readEnd-s.readNext)) }

func (s *stream) output() []byte {
	if !s.writing() {
		return nil
	}
	return runtime.Bytes(s.buffer+s.sent, int(s.writeNext-s.buffer-s.sent))
}

// setWriteNext moves the write position. Only a fully buffered stream lets putc go on from it.
func (s *stream) setWriteNext(next uintptr) {
	s.writeNext, s.writeEnd = next, next
	if s.buffering == fullyBuffered {
		s.writeEnd = s.buffer + bufferSize
	}
}

func (s *stream) orient(orientation int) {
	if s.orientation == 0 {
		s.orientation = orientation
	}
}

func (s *stream) startWriting() bool {
	if s.device == nil || s.flags&oAccess == oReadOnly {
		return s.fail(eBADF)
	}
	s.orient(-1)
	if s.buffering == undecided {
		s.buffering = fullyBuffered
		if fd, ok := s.device.(descriptor); ok && s.lib.isTerminal(int(fd)) == 0 {
			s.buffering = lineBuffered
		}
	}
	s.returnInput()
	s.readNext, s.readEnd = 0, 0
	s.setWriteNext(s.buffer)
	return true
}

// write returns how much of p the stream took.
func (s *stream) write(p []byte) int {
	if room := int(s.writeEnd - s.writeNext); len(p) <= room {
		copy(runtime.Bytes(s.writeNext, len(p)), p)
		s.writeNext += uintptr(len(p))
		return len(p)
	}
	if !s.writing() && !s.startWriting() {
		return 0
	}
	urgent := 0
	switch s.buffering {
	case lineBuffered:
		urgent = bytes.LastIndexByte(p, '\n') + 1
	case unbuffered:
		urgent = len(p)
	}
	if urgent > 0 && (s.store(p[:urgent]) < urgent || s.flushOutput() != 0) {
		return 0
	}
	return urgent + s.store(p[urgent:])
}

// store copies p to the buffer, which it empties whenever that is full.
func (s *stream) store(p []byte) int {
	stored := 0
	for stored < len(p) {
		if s.writeNext == s.buffer+bufferSize && s.flushOutput() != 0 {
			break
		}
		n := copy(runtime.Bytes(s.writeNext, int(s.buffer+bufferSize-s.writeNext)), p[stored:])
		s.setWriteNext(s.writeNext + uintptr(n))
		stored += n
	}
	return stored
}

// flushOutput empties the buffer. After an error its contents are lost, but after
// a cancellation the rest stays for later. A signal handler may use the stream meanwhile.
func (s *stream) flushOutput() (e errno) {
	for len(s.output()) > 0 && e == 0 {
		var n int
		n, e = s.device.write(s.lib, s.output())
		if s.sent += uintptr(n); e == eRESTART {
			e = 0
		}
	}
	if e != 0 && e != eCANCELED {
		s.fail(e)
	}
	if s.writing() && e != eCANCELED {
		s.sent = 0
		s.setWriteNext(s.buffer)
	}
	return e
}

// returnInput gives back what was read ahead, if the device can seek.
func (s *stream) returnInput() {
	if ahead := len(s.input()); ahead > 0 {
		if _, e := s.device.seek(s.lib, -int64(ahead), io.SeekCurrent); e == 0 {
			s.readNext, s.readEnd = 0, 0
		}
	}
}

func (s *stream) flush() errno {
	s.returnInput()
	return s.flushOutput()
}

// flushAll starts with the stream that was opened last, as glibc does. The order shows
// if two write to the same file.
func (l *Library) flushAll() (failure errno) {
	var few [4]*stream
	waiting := few[:0]
	for _, s := range l.streams {
		if len(s.output()) > 0 {
			waiting = append(waiting, s)
		}
	}
	slices.SortFunc(waiting, func(a, b *stream) int { return cmp.Compare(b.opening, a.opening) })
	for _, s := range waiting {
		if e := s.flushOutput(); e != 0 {
			failure = e
		}
	}
	return failure
}

func (s *stream) stopWriting() errno {
	e := s.flushOutput()
	if e != eCANCELED {
		s.writeNext, s.writeEnd = 0, 0
	}
	return e
}

func (s *stream) startReading() bool {
	if s.device == nil || s.flags&oAccess == oWriteOnly {
		return s.fail(eBADF)
	}
	s.orient(-1)
	return s.stopWriting() == 0
}

// readDevice reads past the buffer, and returns 0 at the end or after an error.
func (s *stream) readDevice(p []byte) int {
	if !s.startReading() || s.atEOF {
		return 0
	}
	n, e := s.device.read(s.lib, p)
	if e != 0 && e != eCANCELED {
		s.fail(e)
	}
	s.atEOF = n == 0 && e == 0
	return n
}

// fill reports whether the read window holds anything, after refilling it if need be.
func (s *stream) fill() bool {
	if s.readNext != s.readEnd {
		return true
	}
	if s.device == nil {
		return s.fail(eBADF)
	}
	size := s.readSize
	s.readSize = min(2*size, bufferSize)
	if s.buffering == unbuffered {
		size = 1
	}
	n := s.readDevice(runtime.Bytes(s.buffer, size))
	s.readNext, s.readEnd = s.buffer, s.buffer+uintptr(n)
	return n > 0
}

// read returns how much of p it filled.
func (s *stream) read(p []byte) int {
	done := 0
	for done < len(p) {
		n := 0
		if rest := p[done:]; s.readNext == s.readEnd && (len(rest) >= s.readSize || s.buffering == unbuffered) {
			n = s.readDevice(rest)
		} else if s.fill() {
			n = copy(rest, s.input())
			s.readNext += uintptr(n)
		}
		if n == 0 {
			break
		}
		done += n
	}
	return done
}

func (s *stream) unread(p []byte) bool {
	if !s.startReading() {
		return false
	}
	if s.readNext == s.readEnd {
		s.readNext, s.readEnd = s.buffer, s.buffer
	}
	start := s.readNext - uintptr(len(p))
	if start < s.buffer-pushbackSize {
		return false
	}
	copy(runtime.Bytes(start, len(p)), p)
	s.readNext, s.atEOF = start, false
	return true
}

func (s *stream) seek(offset int64, whence int) errno {
	if s.device == nil {
		return eBADF
	}
	if whence < io.SeekStart || whence > io.SeekEnd {
		return eINVAL
	}
	if e := s.stopWriting(); e != 0 {
		return e
	}
	if whence == io.SeekCurrent {
		offset -= int64(len(s.input()))
	}
	if _, e := s.device.seek(s.lib, offset, whence); e != 0 {
		return e
	}
	s.readNext, s.readEnd, s.readSize, s.atEOF = 0, 0, firstReadSize, false
	return 0
}

func (s *stream) tell() (int64, errno) {
	if s.device == nil {
		return 0, eBADF
	}
	whence := io.SeekCurrent
	if s.flags&oAppend != 0 && len(s.output()) > 0 {
		whence = io.SeekEnd
	}
	position, e := s.device.seek(s.lib, 0, whence)
	return position + int64(len(s.output())-len(s.input())), e
}
