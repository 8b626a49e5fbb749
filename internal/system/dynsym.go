package system

import (
	"iter"
	"unsafe"

	"minijit/runtime"
)

// This file searches the symbol tables of shared objects without the dynamic linker.

// A symbol is an entry of an ELF symbol table.
type symbol struct {
	name     uint32
	info, _  uint8  // the low four bits of info are its type
	section  uint16 // or zero, if another object defines it
	value, _ uintptr
}

func (o object) symbolAddress(index uint32) uintptr {
	return o.table(tagSymbolTable) + unsafe.Sizeof(symbol{})*uintptr(index)
}

func (o object) isNamed(index uint32, name string) bool {
	return string(runtime.CString(o.table(tagStringTable)+uintptr(runtime.Load[symbol](o.symbolAddress(index)).name))) == name
}

// hashHeader starts a hash table in GNU's form.
type hashHeader struct{ buckets, firstSymbol, filterWords, _ uint32 }

// symbolsNamed yields the index of each version of a dynamic symbol.
func (o object) symbolsNamed(name string) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		if o.value(tagHashTable) == 0 {
			return
		}
		table, hash := o.table(tagHashTable), uint32(5381)
		for _, c := range []byte(name) {
			hash = hash*33 + uint32(c)
		}
		h := runtime.Load[hashHeader](table)
		buckets := table + unsafe.Sizeof(h) + 8*uintptr(h.filterWords)
		chains := buckets + 4*uintptr(h.buckets)
		for i := runtime.Load[uint32](buckets + 4*uintptr(hash%h.buckets)); i != 0; i++ {
			if o.isNamed(i, name) && !yield(i) {
				return
			}
			if isLast := runtime.Load[uint32](chains+4*uintptr(i-h.firstSymbol))&1 != 0; isLast {
				return
			}
		}
	}
}

// definition returns the address of the default version of a function or variable, or zero.
func (o object) definition(name string) uintptr {
	const typeMask, threadLocal, indirect, hiddenVersion = 0xF, 6, 10, 0x8000
	for index := range o.symbolsNamed(name) {
		s := runtime.Load[symbol](o.symbolAddress(index))
		isHidden := o.value(tagVersionTable) != 0 && runtime.Load[uint16](o.table(tagVersionTable)+2*uintptr(index))&hiddenVersion != 0
		switch {
		case s.section == 0 || isHidden || s.info&typeMask == threadLocal:
		case s.info&typeMask == indirect: // it chooses among versions for different processors
			return loader.Call(o.base + s.value)
		default:
			return o.base + s.value
		}
	}
	return 0
}

// imports reports whether an object needs a name from another.
func (o object) imports(name string) bool {
	if o.value(tagHashTable) == 0 {
		return false
	}
	// Such symbols come before those in the hash table.
	for index := range runtime.Load[hashHeader](o.table(tagHashTable)).firstSymbol {
		if o.isNamed(index, name) {
			return true
		}
	}
	return false
}

// A scope is a list of objects that are never unloaded. Unlike dlsym, it can be searched while
// the program holds the lock of the dynamic linker or of the heap, and is waiting for the compiler.
type scope []object

// currentScope returns the objects that are loaded, but for the kernel's, whose functions set no errno.
func (l *Library) currentScope() (s scope) {
	const kernelObjectTag = 33 // AT_SYSINFO_EHDR
	kernelObject := loader.Call(l.inGlibc("getauxval"), kernelObjectTag)
	for o := range l.allObjects() {
		if kernelObject == 0 || o.base != kernelObject {
			s = append(s, o)
		}
	}
	return s
}

// find returns the first definition of a name, or zero.
func (s scope) find(name string) uintptr {
	for _, o := range s {
		if address := o.definition(name); address != 0 {
			return address
		}
	}
	return 0
}
