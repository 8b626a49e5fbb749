package tiering

import (
	"minijit/internal/ir"
	"minijit/internal/link"
	"minijit/internal/opt"
	"minijit/internal/x64"
	"minijit/lower"
)

// program is a compiler's view of the rest of the program. It implements
// opt.Program and lower.Program.
type program struct{ *compiler }

func (p program) Symbol(sym ir.Sym) ir.Symbol { return p.manager.image.Symbol(sym) }

func (p program) IsLow(sym ir.Sym, offset int64) bool {
	return lower.IsLow(p.address(x64.Sym(sym)) + uint64(offset))
}

// An addressCache remembers the addresses of recent symbols, for which selection
// and placing ask many times. Symbol 0 has no address, so the zero cache is empty.
type addressCache [16]struct {
	sym     x64.Sym
	address uint64
}

func (p program) address(sym x64.Sym) uint64 {
	entry := &p.addresses[uint(sym)%uint(len(p.addresses))]
	if entry.sym != sym {
		entry.sym, entry.address = sym, uint64(must(p.manager.image.Address(ir.Sym(sym))))
	}
	return entry.address
}

func (p program) Body(sym ir.Sym, f *ir.Func) bool {
	p.manager.function(sym).readByOptimiser.Store(true)
	if info := p.manager.image.Info(sym); info.Kind != link.Source || !info.Func {
		return false
	}
	p.build(p.manager.function(sym), f, true)
	return true
}

func (p program) BodySize(sym ir.Sym) int {
	const limit = 5000 // beyond what any pass would look into
	fn := p.manager.function(sym)
	fn.readByOptimiser.Store(true)
	if fn.bodySize.Load() == 0 {
		if size, ok := p.manager.image.Size(sym, limit); ok {
			fn.bodySize.Store(int32(max(size, 1)))
		}
	}
	return int(fn.bodySize.Load())
}

func (p program) AppendCallees(callees []ir.Sym, fn ir.Sym) []ir.Sym {
	return p.manager.image.AppendCallees(callees, fn)
}

func (p program) AppendCallers(callers []ir.Sym, fn ir.Sym) ([]ir.Sym, bool) {
	return p.manager.image.AppendCallers(callers, fn)
}

func (p program) ReadOnlyData(object ir.Sym, offset int64, size int) (opt.Datum, bool) {
	c, ok := p.manager.image.ReadConstant(object, offset, size)
	return opt.Datum{Bits: c.Bits, Sym: c.Base, IsAddress: c.HasBase}, ok
}

func (p program) LikelyCallee(caller ir.Sym, call ir.Value) (ir.Sym, bool) {
	profile := p.manager.function(caller).profile.Load()
	if profile == nil {
		return 0, false
	}
	target, ok := profile.LikelyTarget(call, counters(profile))
	if !ok {
		return 0, false
	}
	callee, ok := p.manager.code.FunctionAt(target)
	p.manager.function(callee).readByOptimiser.Store(true)
	return callee, ok
}

// Routine never refuses on account of the caller, as none of these could call itself.
func (p program) Routine(r opt.Routine, _ ir.Sym) (ir.Sym, bool) {
	return p.manager.image.LookupLibrary(string(r))
}

func (p program) NewTable(data []byte) (ir.Sym, bool) {
	sym, err := p.manager.image.NewConstant(data)
	return sym, err == nil
}
