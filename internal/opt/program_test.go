package opt

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"minijit/internal/ir"
)

// testProgram is a Program made of parsed or generated functions.
//
// A read-only symbol holds the bytes 1, 2, 3 and so on. An indirect call is
// likely to reach @likely, and the routines are @memset and @memmove, if the
// program names those.
type testProgram struct {
	ir.SymbolList
	bodies map[ir.Sym]*ir.Func
	tables map[ir.Sym][]byte
}

func newTestProgram(m *ir.Module) *testProgram {
	p := &testProgram{SymbolList: m.Symbols, bodies: map[ir.Sym]*ir.Func{}, tables: map[ir.Sym][]byte{}}
	for _, f := range m.Funcs {
		p.bodies[f.Sym] = f
	}
	return p
}

func (p *testProgram) lookup(name string) (ir.Sym, bool) {
	i := slices.IndexFunc(p.SymbolList, func(s ir.Symbol) bool { return s.Name == name })
	return ir.Sym(i), i >= 0
}

func (p *testProgram) Body(fn ir.Sym, f *ir.Func) bool {
	src := p.bodies[fn]
	if src == nil {
		return false
	}
	var order ir.Order
	var cloner ir.Cloner
	order.Compute(src)
	f.Reset(fn, src.Sig)
	f.ReturnsTwice, f.Resumed = src.ReturnsTwice, src.Resumed
	cloner.Reset(f, src)
	cloner.Copy(order.Blocks, ir.Entry)
	new(ir.Cleaner).Clean(f)
	return true
}

// AppendCallees knows only direct calls.
func (p *testProgram) AppendCallees(callees []ir.Sym, fn ir.Sym) []ir.Sym {
	if f := p.bodies[fn]; f != nil {
		for v := range ir.Value(len(f.Insts)) {
			if f.Op(v) != ir.Call {
				continue
			}
			if callee, direct := f.Callee(v); direct {
				callees = append(callees, callee)
			}
		}
	}
	return callees
}

// AppendCallers knows the callers of a function that is declared private.
func (p *testProgram) AppendCallers(callers []ir.Sym, fn ir.Sym) ([]ir.Sym, bool) {
	if p.Symbol(fn).Attrs&ir.SymPrivate == 0 {
		return callers, false
	}
	for caller := range ir.Sym(len(p.SymbolList)) {
		if slices.Contains(p.AppendCallees(nil, caller), fn) {
			callers = append(callers, caller)
		}
	}
	return callers, true
}

func (p *testProgram) BodySize(fn ir.Sym) (size int) {
	if f := p.bodies[fn]; f != nil {
		for b := range f.Blocks {
			size += blockSize(&f.Blocks[b])
		}
		size = max(size, 1)
	}
	return size
}

// contents returns the initial bytes of an object.
func (p *testProgram) contents(object ir.Sym) []byte {
	if table, ok := p.tables[object]; ok {
		return table
	}
	data := make([]byte, p.Symbol(object).Size)
	for i := range data {
		data[i] = byte(i + 1)
	}
	return data
}

func (p *testProgram) ReadOnlyData(object ir.Sym, offset int64, size int) (Datum, bool) {
	data := p.contents(object)
	if offset < 0 || offset > int64(len(data)-size) {
		return Datum{}, false
	}
	var word [8]byte
	copy(word[:size], data[offset:])
	return Datum{Bits: int64(binary.LittleEndian.Uint64(word[:]))}, true
}

func (p *testProgram) LikelyCallee(ir.Sym, ir.Value) (ir.Sym, bool) { return p.lookup("likely") }

func (p *testProgram) Routine(r Routine, _ ir.Sym) (ir.Sym, bool) {
	if r == SinCos {
		return p.lookup("sincos")
	}
	return p.lookup(string(r))
}

func (p *testProgram) NewTable(data []byte) (ir.Sym, bool) {
	sym, name := ir.Sym(len(p.SymbolList)), fmt.Sprintf("table.%x", data)
	if known, ok := p.lookup(name); ok {
		return known, true
	}
	p.SymbolList = append(p.SymbolList, ir.Symbol{Name: name, Size: int64(len(data)), Attrs: ir.SymReadOnly})
	p.tables[sym] = slices.Clone(data)
	return sym, true
}

// format returns the text of some of the program's functions.
func (p *testProgram) format(funcs map[ir.Sym]*ir.Func) string {
	var text strings.Builder
	for sym := range p.SymbolList {
		if f := funcs[ir.Sym(sym)]; f != nil {
			text.WriteString(ir.Format(f, p))
		}
	}
	return text.String()
}

// only returns an Optimizer that runs just the named passes, in that order, on
// the function given to Run.
func only(prog Program, names []string) (*Optimizer, error) {
	o := New(prog, Options{Verify: true})
	o.pipeline = nil
	for _, name := range names {
		id := slices.Index(PassNames(), name)
		if id < 0 {
			return nil, fmt.Errorf("no pass %q", name)
		}
		o.pipeline = append(o.pipeline, step{passID(id), anySize})
	}
	return o, nil
}
