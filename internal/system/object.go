package system

import (
	"iter"
	"unsafe"

	"minijit/runtime"
)

// This file reads the shared objects that are loaded. It never calls the dynamic
// linker, whose locks the C code that has just been stopped may hold.

// An object is the start of the dynamic linker's record of a shared object, which
// is what a handle points to.
type object struct {
	base, _, dynamic, next, previous uintptr
}

// objectsFrom yields an object and those that were loaded after it.
func objectsFrom(handle uintptr) iter.Seq[object] {
	return func(yield func(object) bool) {
		for handle != 0 && yield(runtime.Load[object](handle)) {
			handle = runtime.Load[object](handle).next
		}
	}
}

// allObjects yields the objects in the order in which they were loaded.
func (l *Library) allObjects() iter.Seq[object] {
	first := l.glibc
	for runtime.Load[object](first).previous != 0 {
		first = runtime.Load[object](first).previous
	}
	return objectsFrom(first)
}

// objectAt returns the object that holds an address.
func (l *Library) objectAt(address uintptr) (object, bool) {
	var nearest object
	for o := range l.allObjects() {
		if nearest.base < o.base && o.base <= address {
			nearest = o
		}
	}
	return nearest, nearest.base != 0 && nearest.segmentAt(address) != nil
}

// A segment is an ELF program header.
type segment struct {
	kind, flags            uint32
	_, address, _, _, size uintptr
	_                      uintptr
}

const (
	loadedSegment = 1
	frameSegment  = 0x6474e550
)

// segments returns the program headers of an object that is not a fixed executable.
func (o object) segments() []segment {
	const magic, tableOffset, countOffset = 0x464c457f, 32, 56
	if runtime.Load[uint32](o.base) != magic {
		return nil
	}
	first := runtime.At[segment](o.base + runtime.Load[uintptr](o.base+tableOffset))
	return unsafe.Slice(first, runtime.Load[uint16](o.base+countOffset))
}

// segmentAt returns the loaded segment that holds an address, or nil.
func (o object) segmentAt(address uintptr) *segment {
	segments := o.segments()
	for i := range segments {
		if s := &segments[i]; s.kind == loadedSegment && address-o.base-s.address < s.size {
			return s
		}
	}
	return nil
}

// frameHeader returns the address of the .eh_frame_hdr section, or zero.
func (o object) frameHeader() uintptr {
	for _, s := range o.segments() {
		if s.kind == frameSegment {
			return o.base + s.address
		}
	}
	return 0
}

// The tags of the dynamic section.
const (
	tagStringTable     = 5
	tagSymbolTable     = 6
	tagStringTableSize = 10
	tagHashTable       = 0x6ffffef5 // in GNU's form
	tagVersionTable    = 0x6ffffff0
)

// value returns an entry of the dynamic section, or zero.
func (o object) value(tag uintptr) uintptr {
	type entry struct{ tag, value uintptr }
	for at := o.dynamic; ; at += unsafe.Sizeof(entry{}) {
		if e := runtime.Load[entry](at); e.tag == tag || e.tag == 0 {
			return e.value
		}
	}
}

// table returns the address in an entry of the dynamic section.
func (o object) table(tag uintptr) uintptr {
	address := o.value(tag)
	if address < o.base { // a read-only dynamic section is not relocated
		address += o.base
	}
	return address
}

// names returns the names of the dynamic symbols.
func (o object) names() []byte {
	return runtime.Bytes(o.table(tagStringTable), int(o.value(tagStringTableSize)))
}
