package engine

import "minijit/runtime/libc"

// promoteStub sends all calls of a hot Go stub to its twin in C, which saves
// the crossing. If the twin cannot be had, the stub goes on serving.
func (e *Engine) promoteStub(stub, twin libc.Symbol) {
	from, _ := e.image.LookupLibrary(stub.Name)
	to, _ := e.image.LookupLibrary(twin.Name)
	entry, err := e.entry(from)
	if err != nil || e.connect(entry+1, to) != nil {
		return
	}
	e.memory.Writable(entry, jumpSize)[0] = jumpOpcode
	for _, site := range e.function(from).callers {
		_ = e.connect(site, to) // a site that is left alone still reaches the twin, through the stub
	}
}
