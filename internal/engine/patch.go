package engine

import (
	"encoding/binary"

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
)

// entry returns the entry stub of a function, making it if need be.
func (e *Engine) entry(sym ir.Sym) (addr uintptr, err error) {
	info := e.image.Info(sym)
	return e.stubOf(sym, func() (uintptr, error) {
		if info.Kind == link.Stub {
			return e.newHostStub(info.ID, stubAlignment)
		}
		align := stubAlignment
		if info.Object != nil { // the stub is the function's address
			align = max(align, int(info.Object.Align))
		}
		// The stub's first instruction will be overwritten by a jump to the code.
		return e.newHostStub(hostID(compileRequest, uint32(sym)), align)
	})
}

// stubOf returns the stub of a function, calling create if it has none.
func (e *Engine) stubOf(sym ir.Sym, create func() (uintptr, error)) (addr uintptr, err error) {
	fn := e.function(sym)
	e.mu.Lock()
	defer e.mu.Unlock()
	if fn.stub == 0 {
		if fn.stub, err = create(); err == nil {
			e.stubs[fn.stub] = sym
		}
	}
	return fn.stub, err
}

func (e *Engine) newHostStub(id uint32, align int) (uintptr, error) {
	addr, err := e.memory.AllocCode(runtime.HostStubSize, align)
	if err == nil {
		runtime.PutHostStub(e.memory.Writable(addr, runtime.HostStubSize), id)
	}
	return addr, err
}

// newVeneer returns code that jumps to a target beyond the reach of a call.
func (e *Engine) newVeneer(target uintptr) (uintptr, error) {
	const jumpThroughNextWord = "\xFF\x25\x00\x00\x00\x00"
	veneer := binary.LittleEndian.AppendUint64([]byte(jumpThroughNextWord), uint64(target))
	addr, err := e.memory.AllocCode(len(veneer), stubAlignment)
	if err == nil {
		copy(e.memory.Writable(addr, len(veneer)), veneer)
	}
	return addr, err
}

// aim points the displacement at site to target, if that is within reach.
func (e *Engine) aim(site, target uintptr) bool {
	return encoder.Aim(e.memory.Writable(site, 4), uint64(site), uint64(target))
}

// connect aims a direct call at the best code for a symbol, now and in future.
func (e *Engine) connect(site uintptr, sym ir.Sym) error {
	fn := e.function(sym)
	fn.callers = append(fn.callers, site)
	if fn.code != nil {
		e.aim(site, fn.code.addr)
		return nil
	}
	target, err := e.image.Address(sym)
	if err != nil || e.aim(site, target) {
		return err
	}
	if target, err = e.stubOf(sym, func() (uintptr, error) { return e.newVeneer(target) }); err == nil {
		e.aim(site, target)
	}
	return err
}

// redirect makes c the code that all calls of fn reach.
func (e *Engine) redirect(fn *function, c *code) error {
	stub, err := e.entry(fn.sym)
	if err != nil {
		return err
	}
	fn.code = c
	e.memory.Writable(stub, jumpSize)[0] = jumpOpcode
	e.aim(stub+1, c.addr)
	for _, site := range fn.callers {
		e.aim(site, c.addr)
	}
	return nil
}
