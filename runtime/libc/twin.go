package libc

import "strings"

// Some stubs have a twin in embedded C, which serves the common cases without the
// cost of calling Go and passes the rest to another stub. A twin has to be compiled,
// so it pays only in a program that calls the function often.

// twinPrefix and a stub's name make the name of its twin.
const twinPrefix = "__hot_"

// promoteAfter is about how many calls to Go take as long as compiling a twin.
const promoteAfter = 10000

// PublicName returns the name of the stub that a twin stands in for, and any other name as it is.
func PublicName(name string) string { return strings.TrimPrefix(name, twinPrefix) }

// count notes a call to a stub, and offers its twin once it is hot.
func (l *Library) count(id uint32) {
	if l.calls[id] == promoteAfter {
		return
	}
	if l.calls[id]++; l.calls[id] == promoteAfter && l.promote != nil {
		stub, _ := Lookup(stubs[id].name)
		if twin, ok := Lookup(twinPrefix + stub.Name); ok {
			l.promote(stub, twin)
		}
	}
}
