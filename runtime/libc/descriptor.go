package libc

import (
	"io"
	"os"
	goruntime "runtime"
	"unsafe"

	"minijit/runtime"
)

// Reading and writing what a descriptor refers to.

const (
	// pipeAtom is how much a pipe that polls as writable takes without blocking.
	pipeAtom = 4096

	// copyLimit bounds the Go buffer used with an io.Reader or io.Writer.
	copyLimit = 64 << 10
)

// An openFile is what a descriptor refers to: a descriptor of the host's, or else
// a Go reader or writer.
type openFile struct {
	references int

	isHost bool
	fd     uintptr
	keep   *os.File // the owner of fd, if that is not the library

	cleanup goruntime.Cleanup // closes fd if the program is dropped

	nonblocking bool // at the program's request

	reader *backgroundReader
	writer io.Writer
}

// hostFile takes ownership of a descriptor of the host's.
func hostFile(fd uintptr) *openFile { return &openFile{references: 1, isHost: true, fd: fd} }

func hostInput(r io.Reader) *openFile {
	if f := borrow(r); f != nil {
		return f
	}
	return &openFile{references: 1, reader: &backgroundReader{source: r}}
}

func hostOutput(w io.Writer) *openFile {
	if f := borrow(w); f != nil {
		return f
	}
	if w == nil {
		w = io.Discard
	}
	return &openFile{references: 1, writer: w}
}

// borrow returns the descriptor of an *os.File, without changing its blocking mode.
func borrow(stream any) *openFile {
	file, ok := stream.(*os.File)
	if !ok {
		return nil
	}
	f := &openFile{references: 1, isHost: true, keep: file}
	conn, err := file.SyscallConn()
	if err != nil || conn.Control(func(fd uintptr) { f.fd = fd }) != nil {
		return nil
	}
	return f
}

// flags returns the file's flags, as for open.
func (f *openFile) flags() int {
	if !f.isHost {
		return int(truth(f.writer != nil)) * oWriteOnly
	}
	flags, _ := quickSyscall(sysFcntl, f.fd, fGetFlags)
	return int(flags)
}

func (l *Library) isTerminal(fd int) errno {
	const tcgets = 0x5401
	hostFD, e := l.hostDescriptor(fd, eNOTTY)
	if e == 0 {
		var termios [64]byte
		_, e = quickSyscall(sysIoctl, hostFD, tcgets, uintptr(unsafe.Pointer(&termios)))
	}
	return e
}

// A descriptor is the device behind a stream on a file.
type descriptor int

func (d descriptor) close(l *Library) errno { return l.closeDescriptor(int(d)) }

func (d descriptor) seek(l *Library, offset int64, whence int) (int64, errno) {
	fd, e := l.hostDescriptor(int(d), eSPIPE)
	if e != 0 {
		return 0, e
	}
	position, e := quickSyscall(sysLseek, fd, uintptr(offset), uintptr(whence))
	return int64(position), e
}

func (d descriptor) read(l *Library, p []byte) (int, errno) {
	if d == 0 {
		// Whoever supplies the input may be waiting for a prompt.
		if l.streams[stdout].flushOutput(); l.stop != nil {
			return 0, eCANCELED
		}
	}
	switch f := l.openFile(int(d)); {
	case f == nil || f.writer != nil:
		return 0, eBADF
	case f.isHost:
		return l.transfer(f, sysRead, pollIn, p)
	default:
		return f.reader.read(l, p)
	}
}

// write writes some of p.
func (d descriptor) write(l *Library, p []byte) (int, errno) {
	// A signal may be what cut the last write short.
	if l.signals.caught != 0 && l.host != nil && l.deliverPending() != noHandlerRan {
		if l.stop != nil {
			return 0, eCANCELED
		}
		return 0, eRESTART
	}
	f := l.openFile(int(d))
	if f == nil || f.reader != nil {
		return 0, eBADF
	}
	n, e := l.writeSome(f, p)
	if e == ePIPE || e == eFBIG {
		l.signalFailedWrite(e)
	}
	return n, e
}

func (d descriptor) writeAll(l *Library, p []byte) errno {
	for len(p) > 0 {
		n, e := d.write(l, p)
		if e != 0 && e != eRESTART {
			return e
		}
		p = p[n:]
	}
	return 0
}

// writeOnce does what one system call would. That stops short for a handler, a failure or
// the end of a file's room, but not for a signal that only Go's runtime has a use for.
func (d descriptor) writeOnce(l *Library, p []byte) (int, errno) {
	for written := 0; ; {
		n, e := d.write(l, p[written:])
		switch written += n; {
		case written == 0 && e == eRESTART:
		case written == 0:
			return 0, e
		case e != 0 || written == len(p) || d.canSeek(l):
			return written, 0
		}
	}
}

func (d descriptor) canSeek(l *Library) bool {
	_, e := d.seek(l, 0, io.SeekCurrent)
	return e == 0
}

func (l *Library) writeSome(f *openFile, p []byte) (int, errno) {
	if !f.isHost {
		if len(p) == 0 {
			return 0, 0
		}
		// Foreign code must not see C memory, which may be a bad pointer's.
		l.scratch = append(l.scratch[:0], p[:min(len(p), copyLimit)]...)
		host := l.host
		n, err := f.writer.Write(l.scratch)
		l.host = host
		if err == nil && n < len(l.scratch) {
			err = io.ErrShortWrite
		}
		return n, errnoOf(err)
	}
	if l.host == nil && l.flushCtx.Done() != nil {
		if e := l.await(f.fd, pollOut); e != 0 {
			return 0, e
		}
		p = p[:min(len(p), pipeAtom)]
	}
	return l.transfer(f, sysWrite, pollOut, p)
}

// transfer reads or writes once.
func (l *Library) transfer(f *openFile, number uintptr, event int16, p []byte) (int, errno) {
	for {
		n, e := l.blockingSyscall(number, f.fd, uintptr(unsafe.Pointer(unsafe.SliceData(p))), uintptr(len(p)))
		if e == eFAULT {
			touch(p)
		}
		// Go makes its pipes and sockets non-blocking, which C does not expect.
		if e != eAGAIN || f.keep == nil || f.nonblocking {
			return int(n), e
		}
		if e := l.await(f.fd, event); e != 0 {
			return 0, e
		}
	}
}

// touch reads each page of p, so that a bad pointer is reported as a fault.
//
//go:noinline
func touch(p []byte) (sum byte) {
	for i := 0; i < len(p); i += runtime.PageSize {
		sum += p[i]
	}
	return sum + p[len(p)-1]
}

// A backgroundReader makes reading from an io.Reader cancelable. An abandoned Read
// goes on in its goroutine, and what it yields is kept for the next call.
type backgroundReader struct {
	source  io.Reader // nil for no input
	buffer  []byte
	unread  []byte
	err     error         // follows unread
	pending chan struct{} // closed when the Read in progress returns
}

func (r *backgroundReader) read(l *Library, p []byte) (int, errno) {
	if r.source == nil || len(p) == 0 {
		return 0, 0
	}
	ctx := l.context()
	for r.pending != nil || len(r.unread) == 0 && r.err == nil {
		if r.pending == nil && ctx.Done() == nil {
			r.fill(len(p))
			continue
		}
		if r.pending == nil {
			r.start(len(p))
		}
		select {
		case <-r.pending:
			r.pending = nil
		case <-ctx.Done():
			return 0, l.cancel(ctx.Err())
		}
	}
	if len(r.unread) > 0 {
		n := copy(p, r.unread)
		r.unread = r.unread[n:]
		return n, 0
	}
	err := r.err
	if r.err = nil; err == io.EOF {
		return 0, 0
	}
	return 0, errnoOf(err)
}

func (r *backgroundReader) start(size int) {
	done := make(chan struct{})
	r.pending = done
	go func() {
		defer close(done)
		r.fill(size)
	}()
}

func (r *backgroundReader) fill(size int) {
	if size = min(size, copyLimit); len(r.buffer) < size {
		r.buffer = make([]byte, size)
	}
	n, err := r.source.Read(r.buffer[:size])
	r.unread, r.err = r.buffer[:n], err
}
