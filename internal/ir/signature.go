package ir

import "slices"

// Parameter describes one argument. If ByVal is not zero, the argument is a
// pointer to that many bytes, which are copied to the stack with the given
// alignment, and the callee's Param is the address of its own copy.
type Parameter struct {
	Type  Type
	Align int32
	ByVal int64
}

// Signature describes a function, or one call with all of its arguments.
// Small records have been split into scalars by then.
type Signature struct {
	Params   []Parameter
	Results  [2]Type // padded with Void
	Variadic bool
}

// NumResults returns how many results there are.
func (s *Signature) NumResults() int {
	switch {
	case s.Results[0] == Void:
		return 0
	case s.Results[1] == Void:
		return 1
	}
	return 2
}

// Equal reports whether s and t are the same.
func (s *Signature) Equal(t *Signature) bool {
	return s.Results == t.Results && s.Variadic == t.Variadic && slices.Equal(s.Params, t.Params)
}

// SigID names the signature of a call.
type SigID int32

// AddSignature records a copy of sig for use by calls.
func (f *Func) AddSignature(sig Signature) SigID {
	start := len(f.parameters)
	f.parameters = append(f.parameters, sig.Params...)
	sig.Params = slices.Clip(f.parameters[start:])
	f.sigs = append(f.sigs, sig)
	return SigID(len(f.sigs) - 1)
}

// CallSignature returns the signature of a Call.
func (f *Func) CallSignature(call Value) *Signature { return &f.sigs[f.Insts[call].Aux] }
