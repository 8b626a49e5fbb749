package libc

import (
	"io"

	"minijit/runtime"
)

// A memoryFile is the device of fmemopen and open_memstream.
type memoryFile struct {
	data                       uintptr
	length, capacity, position int
	appends, owned             bool

	// Where open_memstream reports the buffer, which grows, and the position.
	dataOut, sizeOut uintptr
}

func (m *memoryFile) grows() bool { return m.dataOut != 0 }

func (m *memoryFile) bytes() []byte { return runtime.Bytes(m.data, m.capacity) }

func (m *memoryFile) publish() {
	storeOptional(m.dataOut, m.data)
	storeOptional(m.sizeOut, uint64(m.position))
}

// reserve makes room in a growing buffer for size bytes and a NUL.
func (m *memoryFile) reserve(l *Library, size int) errno {
	if !m.grows() || size < m.capacity {
		return 0
	}
	capacity := max(size+1, 2*m.capacity)
	data := l.heap.remapBlock(m.data, uintptr(capacity))
	if data == 0 {
		return eNOMEM
	}
	m.data, m.capacity = data, capacity
	return 0
}

func (m *memoryFile) read(_ *Library, p []byte) (int, errno) {
	n := copy(p, m.bytes()[min(m.position, m.length):m.length])
	m.position += n
	return n, 0
}

func (m *memoryFile) write(l *Library, p []byte) (int, errno) {
	if m.appends {
		m.position = m.length
	}
	if e := m.reserve(l, m.position+len(p)); e != 0 {
		return 0, e
	}
	n := copy(m.bytes()[m.position:], p)
	if m.position += n; m.position > m.length {
		m.length = m.position
		m.bytes()[min(m.length, m.capacity-1)] = 0
	}
	m.publish()
	if n < len(p) {
		return n, eNOSPC
	}
	return n, 0
}

func (m *memoryFile) seek(l *Library, offset int64, whence int) (int64, errno) {
	switch whence {
	case io.SeekCurrent:
		offset += int64(m.position)
	case io.SeekEnd:
		offset += int64(m.length)
	}
	if offset < 0 || m.reserve(l, int(offset)) != 0 || offset > int64(m.capacity) {
		return 0, eINVAL
	}
	m.position = int(offset)
	m.publish()
	return offset, 0
}

func (m *memoryFile) close(l *Library) errno {
	if m.grows() {
		m.bytes()[m.position] = 0
	}
	if m.owned {
		l.heap.unmapBlock(m.data)
	}
	return 0
}

func (c call) fmemopen() int64 {
	flags, e := parseMode(c.text(2))
	if e != 0 {
		return c.failNull(e)
	}
	m := &memoryFile{data: c.pointer(0), capacity: c.size(1), appends: flags&oAppend != 0, owned: c.pointer(0) == 0}
	if m.owned {
		if m.data = c.heap.mapBlock(uintptr(m.capacity)); m.data == 0 {
			return c.failNull(eNOMEM)
		}
	}
	switch {
	case m.appends:
		m.length = len(runtime.CStringN(m.data, m.capacity))
		m.position = m.length
	case flags&oTruncate == 0:
		m.length = m.capacity
	case flags&oAccess == oReadWrite && m.capacity > 0:
		m.bytes()[0] = 0
	}
	return c.openStream(m, flags)
}

func (c call) openMemstream() int64 {
	m := &memoryFile{capacity: runtime.PageSize, dataOut: c.pointer(0), sizeOut: c.pointer(1)}
	if m.dataOut == 0 || m.sizeOut == 0 {
		return c.failNull(eINVAL)
	}
	if m.data = c.heap.mapBlock(runtime.PageSize); m.data == 0 {
		return c.failNull(eNOMEM)
	}
	m.publish()
	return c.openStream(m, oWriteOnly)
}
