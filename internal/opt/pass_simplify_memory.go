package opt

import (
	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

// loadConstant returns what a load from read-only data gives, or None.
func (s *simplifier) loadConstant(in *ir.Inst) ir.Value {
	f := s.f
	addr := alias.AddressOf(f, in.Args[0])
	base := f.Inst(addr.Base)
	if base.Op != ir.Addr || addr.Index != ir.None || in.Flags&ir.Volatile != 0 || in.Type == ir.F80 {
		return ir.None
	}
	if s.attrs(base.Sym())&ir.SymReadOnly == 0 {
		return ir.None
	}
	switch datum, ok := s.o.prog.ReadOnlyData(base.Sym(), addr.Offset, int(in.Width)); {
	case !ok, datum.IsAddress && in.Type != ir.I64:
		return ir.None
	case datum.IsAddress:
		return s.b.Offset(f.Addr(datum.Sym), datum.Bits)
	default:
		return f.Floating(ir.Const, in.Type, in.Type.Wrap(datum.Bits))
	}
}

// simplifyStore drops operations that make no difference to the stored bytes.
func (s *simplifier) simplifyStore(in *ir.Inst) {
	if in.Width < 4 {
		in.Args[1] = s.demand(in.Args[1], 1<<(8*in.Width)-1, demandDepth)
	} else if x, _, ok := s.operands(in.Args[1], ir.Bitcast); ok {
		in.Args[1] = x
	}
}
