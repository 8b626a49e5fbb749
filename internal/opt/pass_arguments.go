package opt

import (
	"maps"
	"slices"

	"minijit/internal/ir"
)

// bindArguments replaces a parameter by a constant if every call in the program
// passes that constant, either directly or by handing on a parameter that always has it:
//
//	static int f(int n, int d) { return n ? f(n / d, d) + 1 : 0; }     // d is 8
//	int main(void) { return f(1000, 8) + f(10, 8); }
//
// The function keeps its signature, so its callers do not change. Reading them takes
// time, so the pass asks only about parameters that promise a clear gain.
func bindArguments(u *unit) (changed bool) {
	for v, c := range u.constantParams {
		u.f.Replace(v, u.f.Floating(c.Op, c.Type, c.Aux))
		changed = true
	}
	return changed
}

// ConstantParams returns the Params of the clean function f that Run would replace,
// each with its Const or Addr.
func (o *Optimizer) ConstantParams(f *ir.Func) map[ir.Value]ir.Inst {
	if o.disabled(passArguments) {
		return nil
	}
	o.root.reset(o, f)
	return maps.Collect(o.root.constantParams)
}

func (u *unit) constantParams(yield func(ir.Value, ir.Inst) bool) {
	f, s := u.f, &u.arguments
	s.prog, s.budget = u.o.prog, callerBudget
	for _, v := range u.decisiveParams() {
		if c, ok := s.constant(parameter{f.Sym, int(f.Inst(v).Aux)}, &f.Sig); ok && !yield(v, c) {
			return
		}
	}
}

// callerBudget is how many instructions of callers may be read for one function.
const callerBudget = 3000

// decisiveParams returns the parameters that serve as a divisor, a callee or the like,
// or that a loop compares with. Those of a resumed function are not the original's.
func (u *unit) decisiveParams() (params []ir.Value) {
	f := u.f
	if f.Resumed {
		return nil
	}
	for _, b := range u.Order().Blocks {
		for v := range f.Values(b) {
			for i, arg := range f.Args(v) {
				if in := f.Inst(arg); in.Op != ir.Param || in.Flags&ir.Restrict != 0 || f.Sig.Params[in.Aux].ByVal != 0 {
					continue
				}
				decisive := constantBonus(f, v, i) >= decisiveBonus || f.Op(v) == ir.Cmp && u.Loops().Depth(b) > 0
				if decisive && !slices.Contains(params, arg) {
					params = append(params, arg)
				}
			}
		}
	}
	return params
}

// parameter names a parameter of any function.
type parameter struct {
	fn    ir.Sym
	index int
}

// argumentSearch follows a parameter back through the callers of its function.
type argumentSearch struct {
	prog    Program
	budget  int
	caller  ir.Func
	callers []ir.Sym

	sources []argumentSource // the parameters whose values can reach the first of them
	found   ir.Inst          // the constant that they have been passed, if any yet
}

type argumentSource struct {
	parameter
	params []ir.Parameter // of its function
}

// constant returns the Const or Addr that is the only value ever passed for p.
func (s *argumentSearch) constant(p parameter, sig *ir.Signature) (c ir.Inst, ok bool) {
	s.sources, s.found = append(s.sources[:0], argumentSource{p, sig.Params}), ir.Inst{}
	for i := 0; i < len(s.sources); i++ {
		if s.callers, ok = s.prog.AppendCallers(s.callers[:0], s.sources[i].fn); !ok {
			return c, false
		}
		for _, caller := range s.callers {
			s.budget -= s.prog.BodySize(caller)
			if s.budget < 0 || !s.prog.Body(caller, &s.caller) || !s.visitCalls(s.sources[i]) {
				return c, false
			}
		}
	}
	return s.found, s.found.Op != ir.Invalid
}

// visitCalls notes what the current caller passes for a parameter, and reports
// whether that may still be one constant.
func (s *argumentSearch) visitCalls(to argumentSource) bool {
	f := &s.caller
	for b := range f.Blocks {
		for _, v := range f.Blocks[b].Insts {
			if f.Op(v) != ir.Call {
				continue
			}
			if callee, direct := f.Callee(v); !direct || callee != to.fn {
				continue
			}
			if !slices.Equal(f.CallSignature(v).Params, to.params) || !s.note(f.Inst(f.Args(v)[1+to.index])) {
				return false
			}
		}
	}
	return true
}

// note takes account of one argument in the current caller.
func (s *argumentSearch) note(arg *ir.Inst) bool {
	switch f := &s.caller; {
	case arg.Op == ir.Const, arg.Op == ir.Addr:
		c := ir.Inst{Op: arg.Op, Type: arg.Type, Aux: arg.Aux}
		if s.found.Op == ir.Invalid {
			s.found = c
		}
		return s.found == c
	case arg.Op == ir.Param && f.Sig.Params[arg.Aux].ByVal == 0:
		p := parameter{f.Sym, int(arg.Aux)}
		if !slices.ContainsFunc(s.sources, func(known argumentSource) bool { return known.parameter == p }) {
			s.sources = append(s.sources, argumentSource{p, slices.Clone(f.Sig.Params)})
		}
		return true
	}
	return false
}
