package ir

// Builder appends instructions to a block, ahead of its terminator. Its
// constructors fold: they may return an existing value or build something
// simpler than what was asked for.
type Builder struct {
	F     *Func
	Block BlockID
	Loc   Loc // given to each new instruction
	// PinFloats pins each new operation that touches the floating-point environment.
	PinFloats bool

	pending []Value
}

// Emit appends in, which is neither a Phi, a Call nor a terminator, or
// returns a simpler equivalent.
func (b *Builder) Emit(in Inst) Value {
	if b.PinFloats && b.F.TouchesFloatEnv(&in) {
		in.Flags |= Volatile
	}
	if in.Op.IsPure() {
		if v := b.Fold(&in); v != None {
			return v
		}
	}
	return b.append(in)
}

func (b *Builder) append(in Inst) Value {
	in.Block, in.Loc = b.Block, b.Loc
	v := b.F.NewValue(in)
	blk := b.F.Block(b.Block)
	blk.Insts = append(blk.Insts, v)
	return v
}

// Rewrite calls visit on each instruction of a block, between its phis and
// terminator, with the operands resolved and b set to emit ahead of it. If
// visit returns another value than None or v, that replaces the instruction.
// visit may also Remove v.
func (b *Builder) Rewrite(block BlockID, visit func(v Value) Value) {
	f := b.F
	b.pending = append(b.pending[:0], f.Blocks[block].Insts...)
	f.Blocks[block].Insts = f.Blocks[block].Insts[:0]
	b.Block = block
	for _, v := range b.pending {
		if op := f.Op(v); op == Invalid || op == Copy {
			continue
		}
		f.ResolveArgs(v)
		b.Loc = f.Insts[v].Loc
		if w := visit(v); w != None && w != v {
			f.Replace(v, w)
		} else if f.Op(v) != Invalid {
			f.Blocks[block].Insts = append(f.Blocks[block].Insts, v)
		}
	}
}

// Param returns parameter i. Parameters come first in the entry block.
func (b *Builder) Param(i int) Value {
	return b.append(Inst{Op: Param, Type: b.F.Sig.Params[i].Type, Aux: int64(i)})
}

// Unary returns op x, which has the type of x.
func (b *Builder) Unary(op Op, x Value) Value { return b.Convert(op, b.F.Type(x), x) }

// Convert returns op x, which has the type t.
func (b *Builder) Convert(op Op, t Type, x Value) Value {
	return b.Emit(Inst{Op: op, Type: t, Args: [3]Value{x}})
}

// Binary returns x op y, which has the type of x.
func (b *Builder) Binary(op Op, x, y Value) Value { return b.Arith(op, 0, x, y) }

// Arith is Binary with flags.
func (b *Builder) Arith(op Op, flags Flags, x, y Value) Value {
	return b.Emit(Inst{Op: op, Type: b.F.Type(x), Flags: flags, Args: [3]Value{x, y}})
}

// BinaryInt returns x op c for a constant c.
func (b *Builder) BinaryInt(op Op, x Value, c int64) Value {
	t := b.F.Type(x)
	if op.IsShift() {
		t = I32
	}
	return b.Binary(op, x, b.F.Int(t, c))
}

// Offset returns the pointer p moved by a constant number of bytes.
func (b *Builder) Offset(p Value, bytes int64) Value {
	if bytes == 0 {
		return p
	}
	return b.BinaryInt(PtrAdd, p, bytes)
}

// Cmp returns 1 if x and y are in the relation c, else 0.
func (b *Builder) Cmp(c Cond, x, y Value) Value {
	return b.Emit(Inst{Op: Cmp, Type: I32, Args: [3]Value{x, y}, Aux: int64(c)})
}

// Select returns x if cond is not zero, else y.
func (b *Builder) Select(cond, x, y Value) Value {
	return b.Emit(Inst{Op: Select, Type: b.F.Type(x), Args: [3]Value{cond, x, y}})
}

// Access describes a load or store. The zero Access is an ordinary one of the
// value's whole size, about which nothing is promised.
type Access struct {
	Width uint8 // 1 or 2 for a narrow I32
	Flags Flags
	Alias Alias
}

func (a Access) width(t Type) uint8 {
	if a.Width != 0 {
		return a.Width
	}
	return uint8(t.Size())
}

// Access returns the description of a Load or Store.
func (in *Inst) Access() Access { return Access{in.Width, in.Flags, in.Alias()} }

// Load returns the value of type t at p.
func (b *Builder) Load(t Type, p Value, a Access) Value {
	return b.append(Inst{Op: Load, Type: t, Flags: a.Flags, Width: a.width(t), Args: [3]Value{p}, Aux: int64(a.Alias)})
}

// Store writes x at p.
func (b *Builder) Store(p, x Value, a Access) Value {
	width := a.width(b.F.Type(x))
	x = b.F.lowBytes(x, width)
	return b.append(Inst{Op: Store, Flags: a.Flags, Width: width, Args: [3]Value{p, x}, Aux: int64(a.Alias)})
}

// MemCopy copies size bytes.
func (b *Builder) MemCopy(to, from Value, size int64, flags Flags) {
	if size > 0 {
		b.append(Inst{Op: MemCopy, Flags: flags, Args: [3]Value{to, from}, Aux: size})
	}
}

// MemZero clears size bytes.
func (b *Builder) MemZero(to Value, size int64, flags Flags) {
	if size > 0 {
		b.append(Inst{Op: MemZero, Flags: flags, Args: [3]Value{to}, Aux: size})
	}
}

// Call calls callee and returns its results, padded with None, and the call.
func (b *Builder) Call(callee Value, sig Signature, args ...Value) (results [2]Value, call Value) {
	f := b.F
	call = b.append(Inst{Op: Call, Type: sig.Results[0], Aux: int64(f.AddSignature(sig))})
	n := Value(1 + len(args))
	f.Insts[call].Args = [3]Value{spanStart: Value(len(f.operands)), spanLen: n, spanCap: n}
	f.operands = append(append(f.operands, callee), args...)
	if sig.Results[0] != Void {
		results[0] = call
	}
	if t := sig.Results[1]; t != Void {
		results[1] = b.append(Inst{Op: Second, Type: t, Args: [3]Value{call}})
	}
	return results, call
}

func (b *Builder) terminate(in Inst) {
	in.Block, in.Loc = b.Block, b.Loc
	b.F.Blocks[b.Block].Term = b.F.NewValue(in)
}

// Jump ends the block with a jump.
func (b *Builder) Jump(to BlockID) {
	b.terminate(Inst{Op: Jump})
	b.F.AddEdge(b.Block, to, 0)
}

// Branch ends the block with a two-way branch, or with a jump if cond is a
// constant.
func (b *Builder) Branch(cond Value, then, otherwise BlockID) {
	b.WeightedBranch(cond, then, otherwise, 0, 0)
}

// WeightedBranch is Branch with the weights of the two edges.
func (b *Builder) WeightedBranch(cond Value, then, otherwise BlockID, thenWeight, otherwiseWeight float32) {
	if c, ok := b.F.IntConst(cond); ok {
		if c == 0 {
			then = otherwise
		}
		b.Jump(then)
		return
	}
	b.terminate(Inst{Op: Branch, Args: [3]Value{cond}})
	b.F.AddEdge(b.Block, then, thenWeight)
	b.F.AddEdge(b.Block, otherwise, otherwiseWeight)
}

// Switch ends the block with a multi-way branch. succs[0] is the default, and
// the cases, sorted and disjoint, index succs. It keeps the slice of cases.
func (b *Builder) Switch(x Value, cases []Case, succs []BlockID) {
	f := b.F
	f.Switches = append(f.Switches, cases)
	b.terminate(Inst{Op: Switch, Args: [3]Value{x}, Aux: int64(len(f.Switches) - 1)})
	for _, succ := range succs {
		f.AddEdge(b.Block, succ, 0)
	}
}

// Return ends the block with a return of the results, which may be padded
// with None.
func (b *Builder) Return(results ...Value) {
	in := Inst{Op: Return}
	copy(in.Args[:], results)
	b.terminate(in)
}

// Unreachable ends a block whose end no correct program reaches.
func (b *Builder) Unreachable() { b.terminate(Inst{Op: Unreachable}) }

// Trap ends the block with a fault.
func (b *Builder) Trap() { b.terminate(Inst{Op: Trap}) }
