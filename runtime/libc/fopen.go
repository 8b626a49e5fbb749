package libc

import (
	"bytes"
	"io"
	"math/rand/v2"

	"minijit/runtime"
)

// Opening and closing streams, and temporary files.

const (
	newFileMode  = 0o666
	tempTemplate = "/tmp/fileXXXXXX"
)

// parseMode turns a mode of fopen into flags of open.
func parseMode(mode []byte) (flags int, e errno) {
	switch {
	case bytes.HasPrefix(mode, []byte("r")):
		flags = oReadOnly
	case bytes.HasPrefix(mode, []byte("w")):
		flags = oWriteOnly | oCreate | oTruncate
	case bytes.HasPrefix(mode, []byte("a")):
		flags = oWriteOnly | oCreate | oAppend
	default:
		return 0, eINVAL
	}
	mode, _, _ = bytes.Cut(mode, []byte(","))
	if bytes.IndexByte(mode, '+') >= 0 {
		flags = flags&^oAccess | oReadWrite
	}
	if bytes.IndexByte(mode, 'x') >= 0 {
		flags |= oExclusive
	}
	if bytes.IndexByte(mode, 'e') >= 0 {
		flags |= oCloseExec
	}
	return flags, 0
}

// openStream returns a new FILE on d.
func (l *Library) openStream(d device, flags int) int64 {
	s := l.closedStream()
	if s == nil {
		d.close(l)
		return l.failNull(eMFILE)
	}
	s.attach(d, flags)
	return int64(s.addr)
}

// openNamed opens the file that fopen's two arguments describe.
func (c call) openNamed() (d descriptor, flags int, e errno) {
	if flags, e = parseMode(c.text(1)); e != 0 {
		return 0, 0, e
	}
	if c.pointer(0) == 0 {
		return 0, 0, eFAULT
	}
	fd, e := c.openPath(c.string(0), flags, newFileMode)
	if e == 0 && flags&oAppend != 0 && flags&oAccess == oWriteOnly {
		descriptor(fd).seek(c.Library, 0, io.SeekEnd)
	}
	return descriptor(fd), flags, e
}

func (c call) fopen() int64 {
	d, flags, e := c.openNamed()
	if e != 0 {
		return c.failNull(e)
	}
	return c.openStream(d, flags)
}

func (c call) fdopen() int64 {
	flags, e := parseMode(c.text(1))
	if e == 0 {
		e = c.adaptDescriptor(c.int(0), flags)
	}
	if e != 0 {
		return c.failNull(e)
	}
	return c.openStream(descriptor(c.int(0)), flags)
}

// adaptDescriptor checks that fd allows what a stream's flags ask, and makes it append if they do.
func (l *Library) adaptDescriptor(fd, flags int) errno {
	f := l.openFile(fd)
	if f == nil {
		return eBADF
	}
	has := f.flags()
	if access := has & oAccess; access != oReadWrite && access != flags&oAccess {
		return eINVAL
	}
	if f.isHost && flags&^has&oAppend != 0 {
		quickSyscall(sysFcntl, f.fd, fSetFlags, uintptr(has|oAppend))
		if flags&oAccess == oWriteOnly {
			descriptor(fd).seek(l, 0, io.SeekEnd)
		}
	}
	return 0
}

// freopen keeps the stream's descriptor number. Without a path it changes only the mode.
func (c call) freopen() int64 {
	s := c.stream(2)
	s.flush()
	old, hadDescriptor := s.device.(descriptor)
	if flags, e := parseMode(c.text(1)); c.pointer(0) == 0 && hadDescriptor && e == 0 {
		s.attach(old, flags)
		return int64(s.addr)
	}
	d, flags, e := c.openNamed()
	if e == 0 && hadDescriptor && d != old {
		e = c.assign(int(old), c.openFile(int(d)), flags&oCloseExec != 0)
		d.close(c.Library)
		d = old
	}
	if e != 0 || !hadDescriptor {
		s.close()
	}
	if e != 0 {
		return c.failNull(e)
	}
	s.attach(d, flags)
	return int64(s.addr)
}

func (c call) fclose() int64 {
	s := c.stream(0)
	if s.device == nil && s.index > stderr {
		return c.abortf("fclose of a stream that was already closed")
	}
	return c.result(0, s.close())
}

// tryNames replaces the XXXXXX that ends template until create accepts the name.
func tryNames(template []byte, create func(name string) errno) errno {
	const (
		placeholder = "XXXXXX"
		letters     = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"
		attempts    = 1000
	)
	if !bytes.HasSuffix(template, []byte(placeholder)) {
		return eINVAL
	}
	for range attempts {
		for i := len(template) - len(placeholder); i < len(template); i++ {
			template[i] = letters[rand.IntN(len(letters))]
		}
		if e := create(string(template)); e != eEXIST {
			return e
		}
	}
	return eEXIST
}

func (l *Library) createTemp(template []byte) (fd int, e errno) {
	e = tryNames(template, func(name string) (e errno) {
		fd, e = l.openPath(name, oReadWrite|oCreate|oExclusive, 0o600)
		return e
	})
	return fd, e
}

func (c call) mkstemp() int64 { return c.intResult(c.createTemp(c.text(0))) }

func (c call) mkdtemp() int64 {
	e := tryNames(c.text(0), func(name string) errno {
		_, e := quickSyscall(sysMkdir, uintptr(c.hostPath(name)), 0o700)
		return e
	})
	if e != 0 {
		return c.failNull(e)
	}
	return c.long(0)
}

func (c call) tmpfile() int64 {
	name := []byte(tempTemplate)
	fd, e := c.createTemp(name)
	if e != 0 {
		return c.failNull(e)
	}
	quickSyscall(sysUnlink, uintptr(terminated(string(name))))
	return c.openStream(descriptor(fd), oReadWrite)
}

func (c call) tmpnam() int64 {
	name := c.pointer(0)
	if name == 0 {
		name = c.constant(tempTemplate)
	}
	putString(name, tempTemplate)
	e := tryNames(runtime.CString(name), func(name string) errno {
		if _, e := quickSyscall(sysAccess, uintptr(terminated(name)), 0); e == 0 {
			return eEXIST
		}
		return 0
	})
	if e != 0 {
		return c.failNull(e)
	}
	return int64(name)
}
