package code

import (
	"encoding/binary"
	"sync/atomic"
	"unsafe"

	"minijit/encoder"
	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/runtime"
)

// This file makes entry stubs, and aims them and direct calls at code.

const (
	stubAlignment = 8
	jumpSize      = 5
	jumpOpcode    = 0xE9

	requestStubSize = max(runtime.HostStubSize, runtime.RelayStubSize)
)

// Entry returns the entry stub of a function, making it if need be.
func (t *Table) Entry(sym ir.Sym) (addr uintptr, err error) {
	info := t.image.Info(sym)
	return t.stubOf(sym, func() (uintptr, error) {
		if info.Kind == link.Stub {
			return t.NewHostStub(info.ID)
		}
		align := stubAlignment
		if info.Object != nil { // the stub is the function's address
			align = max(align, int(info.Object.Align))
		}
		stub, err := t.memory.AllocCode(requestStubSize, align)
		if err == nil {
			t.putRequest(stub, sym)
		}
		return stub, err
	})
}

// putRequest makes a stub ask for its function's code. Its first instruction is long
// enough to be overwritten by a jump.
func (t *Table) putRequest(stub uintptr, sym ir.Sym) {
	if bytes := t.memory.Writable(stub, requestStubSize); t.relayed {
		runtime.PutRelayStub(bytes)
	} else {
		runtime.PutHostStub(bytes, t.request(sym))
	}
}

// UseRelay makes all stubs ask for code by calling a C function with their own address,
// and not by calling Go. No C may be running.
func (t *Table) UseRelay(handler uintptr) {
	runtime.SetRelayHandler(handler)
	t.relayed = true
	for _, sym := range t.Referenced() {
		if fn := t.function(sym); fn.best == nil && t.image.Info(sym).Kind == link.Source {
			t.putRequest(fn.stub, sym)
		}
	}
}

// stubOf returns the stub of a function, calling create if it has none.
func (t *Table) stubOf(sym ir.Sym, create func() (uintptr, error)) (addr uintptr, err error) {
	fn := t.function(sym)
	t.mu.Lock()
	defer t.mu.Unlock()
	if fn.stub == 0 {
		if fn.stub, err = create(); err == nil {
			t.stubs[fn.stub] = sym
		}
	}
	return fn.stub, err
}

// NewHostStub returns code that makes a host call.
func (t *Table) NewHostStub(id uint32) (uintptr, error) {
	addr, err := t.memory.AllocCode(runtime.HostStubSize, stubAlignment)
	if err == nil {
		runtime.PutHostStub(t.memory.Writable(addr, runtime.HostStubSize), id)
	}
	return addr, err
}

// newVeneer returns code that jumps to a target beyond the reach of a call.
func (t *Table) newVeneer(target uintptr) (uintptr, error) {
	const jumpThroughNextWord = "\xFF\x25\x00\x00\x00\x00"
	veneer := binary.LittleEndian.AppendUint64([]byte(jumpThroughNextWord), uint64(target))
	addr, err := t.memory.AllocCode(len(veneer), stubAlignment)
	if err == nil {
		copy(t.memory.Writable(addr, len(veneer)), veneer)
	}
	return addr, err
}

// aim points the displacement at site to target, if that is within reach.
func (t *Table) aim(site, target uintptr) bool {
	var displacement [4]byte
	if !encoder.Aim(displacement[:], uint64(site), uint64(target)) {
		return false
	}
	t.overwrite(site, displacement[:])
	return true
}

// jump makes a stub jump to code.
func (t *Table) jump(stub, target uintptr) {
	instruction := [jumpSize]byte{jumpOpcode}
	encoder.Aim(instruction[1:], uint64(stub+1), uint64(target))
	t.overwrite(stub, instruction[:])
}

// overwrite changes code. If the bytes lie within an aligned word, it does so with one store.
func (t *Table) overwrite(addr uintptr, bytes []byte) {
	const wordSize = 8
	offset := int(addr % wordSize)
	if offset+len(bytes) > wordSize {
		copy(t.memory.Writable(addr, len(bytes)), bytes)
		return
	}
	word := t.memory.Writable(addr-uintptr(offset), wordSize)
	changed := [wordSize]byte(word)
	copy(changed[offset:], bytes)
	runtime.StoreRelease((*atomic.Uintptr)(unsafe.Pointer(&word[0])), uintptr(binary.LittleEndian.Uint64(changed[:])))
}

// connect aims a direct call at the best code for a symbol, now and in future.
func (t *Table) connect(site uintptr, sym ir.Sym) error {
	fn := t.function(sym)
	fn.callers = append(fn.callers, site)
	if fn.best != nil {
		t.aim(site, fn.best.Addr)
		return nil
	}
	target, err := t.image.Address(sym)
	if err != nil || t.aim(site, target) {
		return err
	}
	if target, err = t.stubOf(sym, func() (uintptr, error) { return t.newVeneer(target) }); err == nil {
		t.aim(site, target)
	}
	return err
}

// connectToStub aims a direct call at the entry stub of a symbol, for good.
func (t *Table) connectToStub(site uintptr, sym ir.Sym) error {
	if t.image.Info(sym).Kind == link.Native {
		return t.connect(site, sym)
	}
	stub, err := t.Entry(sym)
	if err == nil {
		t.aim(site, stub)
	}
	return err
}

// redirect makes p the code that all calls of its function reach.
func (t *Table) redirect(p *Piece) error {
	stub, err := t.Entry(p.Sym)
	if err != nil {
		return err
	}
	fn := t.function(p.Sym)
	fn.best = p
	t.jump(stub, p.Addr)
	for _, site := range fn.callers {
		t.aim(site, p.Addr)
	}
	return nil
}

// Forward sends all calls of a function that is written in Go to another function.
// If that fails, they go on as before.
func (t *Table) Forward(from, to ir.Sym) {
	stub, err := t.Entry(from)
	if err != nil || t.connect(stub+1, to) != nil {
		return
	}
	t.memory.Writable(stub, jumpSize)[0] = jumpOpcode
	for _, site := range t.function(from).callers {
		_ = t.connect(site, to) // a site that is left alone still gets there, through the stub
	}
}

// Forget makes the next call of a function that has code ask for code again.
func (t *Table) Forget(sym ir.Sym) {
	fn := t.function(sym)
	t.putRequest(fn.stub, sym)
	// The calls go through the stub for good, so that a function with many callers
	// is cheap to define again and again.
	for _, site := range fn.callers {
		t.aim(site, fn.stub)
	}
	fn.best, fn.callers = nil, nil
}
