package ir

import "fmt"

// Verify checks that f is clean and well formed: its edges, the types of its
// operands, and that definitions dominate their uses.
func Verify(f *Func, syms Symbols) error {
	c := verifier{f: f, syms: syms, position: make([]int, len(f.Insts))}
	c.Reset(f)
	for _, step := range []func(BlockID) error{c.checkEdges, c.checkLists, c.checkInsts} {
		for b := range f.Blocks {
			if err := step(BlockID(b)); err != nil {
				return fmt.Errorf("b%d: %w", b, err)
			}
		}
	}
	return nil
}

type verifier struct {
	Analysis
	f        *Func
	syms     Symbols
	position []int // by value: its place in its block, from 1; zero if in none
}

func (c *verifier) checkEdges(b BlockID) error {
	f, blk := c.f, c.f.Block(b)
	for i, e := range blk.Succs {
		preds := f.Blocks[e.Block].Preds
		if int(e.Index) >= len(preds) || preds[e.Index].Block != b || int(preds[e.Index].Index) != i {
			return fmt.Errorf("successor %d does not lead back", i)
		}
		if !(e.Weight >= 0) {
			return fmt.Errorf("successor %d has weight %v", i, e.Weight)
		}
	}
	for i, e := range blk.Preds {
		succs := f.Blocks[e.Block].Succs
		if int(e.Index) >= len(succs) || succs[e.Index].Block != b || int(succs[e.Index].Index) != i {
			return fmt.Errorf("predecessor %d does not lead here", i)
		}
	}
	switch reachable := c.Order().Reachable(b); {
	case b == Entry && len(blk.Preds) > 0:
		return fmt.Errorf("the entry has predecessors")
	case reachable && !f.Op(blk.Term).IsTerminator():
		return fmt.Errorf("no terminator")
	case !reachable && (blk.Term != None || len(blk.Insts)+len(blk.Phis) > 0):
		return fmt.Errorf("unreachable but not empty")
	}
	return nil
}

// checkLists checks that each instruction is listed once, in its proper place.
func (c *verifier) checkLists(b BlockID) error {
	f, blk := c.f, c.f.Block(b)
	n, previous := 0, None
	for v := range f.Values(b) {
		n++
		in := f.Inst(v)
		switch {
		case in.Op == Invalid || in.Op == Copy || in.Op.IsFloating():
			return fmt.Errorf("lists a %v", in.Op)
		case c.position[v] != 0 || in.Block != b:
			return fmt.Errorf("lists a %v of b%d", in.Op, in.Block)
		case (in.Op == Phi) != (n <= len(blk.Phis)), in.Op.IsTerminator() != (v == blk.Term),
			in.Op == Param && (b != Entry || n > 1 && f.Op(previous) != Param),
			in.Op == Second && (in.Args[0] != previous || f.Op(previous) != Call):
			return fmt.Errorf("misplaced %v", in.Op)
		}
		c.position[v], previous = n, v
	}
	return nil
}

func (c *verifier) checkInsts(b BlockID) error {
	for v := range c.f.Values(b) {
		for _, check := range []func(Value) error{c.checkOperands, c.checkShape, c.checkDetails} {
			if err := check(v); err != nil {
				return fmt.Errorf("%s: %w", newPrinter(c.f, c.syms).describe(v), err)
			}
		}
	}
	return nil
}

func (c *verifier) checkOperands(v Value) error {
	f, in := c.f, c.f.Inst(v)
	preds := f.Blocks[in.Block].Preds
	if in.Op == Phi && len(f.Args(v)) != len(preds) {
		return fmt.Errorf("%d operands for %d predecessors", len(f.Args(v)), len(preds))
	}
	for i, arg := range f.Args(v) {
		def := f.Inst(arg)
		switch {
		case def.Op == Const && def.Type == I32 && def.Aux != I32.Wrap(def.Aux):
			return fmt.Errorf("operand %d is not sign-extended", i)
		case def.Op.IsFloating():
		case c.position[arg] == 0:
			return fmt.Errorf("operand %d (%v) is in no block", i, def.Op)
		case in.Op == Phi:
			if !c.Dominators().Dominates(def.Block, preds[i].Block) {
				return fmt.Errorf("operand %d does not dominate its edge", i)
			}
		case !c.Dominators().Dominates(def.Block, in.Block), def.Block == in.Block && c.position[arg] >= c.position[v]:
			return fmt.Errorf("operand %d does not dominate its use", i)
		}
	}
	return nil
}

func (c *verifier) checkShape(v Value) error {
	f, in, args := c.f, c.f.Inst(v), c.f.Args(v)
	shape := opTable[in.Op].shape
	if shape == variadic {
		return c.checkTypes(args, c.operandTypes(v))
	}
	if len(args) != len(shape)-1 {
		return fmt.Errorf("has %d operands, needs %d", len(args), len(shape)-1)
	}
	if !fitsShape(shape[0], in.Type, Void, Void) {
		return fmt.Errorf("cannot have type %v", in.Type)
	}
	previous := Void
	for i, arg := range args {
		if !fitsShape(shape[i+1], f.Type(arg), in.Type, previous) {
			return fmt.Errorf("operand %d cannot have type %v", i, f.Type(arg))
		}
		previous = f.Type(arg)
	}
	return nil
}

func fitsShape(letter byte, t, result, previous Type) bool {
	switch letter {
	case '-':
		return t == Void
	case 'w':
		return t == I32
	case 'l':
		return t == I64
	case 'i':
		return t.IsInt()
	case 'f':
		return t.IsFloat()
	case 'v':
		return t.IsVector()
	case '=':
		return t == result
	case '^':
		return t == previous
	}
	return t != Void
}

// operandTypes returns the types that a Phi, Call or Return takes.
func (c *verifier) operandTypes(v Value) (types []Type) {
	f := c.f
	switch f.Op(v) {
	case Phi:
		for range f.Args(v) {
			types = append(types, f.Type(v))
		}
	case Call:
		types = append(types, I64)
		for _, p := range f.CallSignature(v).Params {
			types = append(types, p.Type)
		}
	case Return:
		types = f.Sig.Results[:f.Sig.NumResults()]
	}
	return types
}

func (c *verifier) checkTypes(args []Value, want []Type) error {
	if len(args) != len(want) {
		return fmt.Errorf("has %d operands, needs %d", len(args), len(want))
	}
	for i, arg := range args {
		if t := c.f.Type(arg); t != want[i] {
			return fmt.Errorf("operand %d has type %v, needs %v", i, t, want[i])
		}
	}
	return nil
}

// checkDetails checks what a shape cannot express.
func (c *verifier) checkDetails(v Value) error {
	f, in := c.f, c.f.Inst(v)
	succs := len(f.Blocks[in.Block].Succs)
	ok := true
	switch in.Op {
	case Param:
		ok = int(in.Aux) < len(f.Sig.Params) && f.Sig.Params[in.Aux].Type == in.Type
	case Call:
		ok = in.Type == f.CallSignature(v).Results[0]
	case Second:
		ok = in.Type == f.CallSignature(in.Args[0]).Results[1]
	case Bitcast:
		from := f.Type(in.Args[0])
		ok = from != in.Type && from.Size() == in.Type.Size()
	case Select, FRound:
		ok = in.Type != F80 && !in.Type.IsVector()
	case Load, AtomicSwap, AtomicAdd, AtomicCas:
		ok = validWidth(in.Type, in.Width)
	case Store:
		ok = validWidth(f.Type(in.Args[1]), in.Width)
	case VaStart:
		ok = f.Sig.Variadic
	case Jump:
		ok = succs == 1
	case Branch:
		ok = succs == 2
	case Switch:
		ok = succs > 0 && validCases(f.Cases(v), f.Type(in.Args[0]), succs)
	case Return, Unreachable, Trap:
		ok = succs == 0
	default:
		ok = !in.Op.IsVector() || validVectorOp(f, in)
	}
	if !ok {
		return fmt.Errorf("malformed %v", in.Op)
	}
	return nil
}

func validWidth(t Type, width uint8) bool {
	return int(width) == t.Size() || t == I32 && (width == 1 || width == 2)
}

func validCases(cases []Case, t Type, succs int) bool {
	for i, c := range cases {
		if c.Lo > c.Hi || t.Wrap(c.Lo) != c.Lo || t.Wrap(c.Hi) != c.Hi || int(c.Succ) >= succs || i > 0 && cases[i-1].Hi >= c.Lo {
			return false
		}
	}
	return true
}
