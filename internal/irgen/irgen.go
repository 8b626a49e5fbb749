// Package irgen translates checked C functions into SSA.
//
// Scalars whose address is never taken become SSA variables as the tree is
// walked; other locals get stack slots. What the IR lacks is expanded here:
// narrow and 128-bit integers, complex numbers, vectors, bit-fields, and
// records in calls, which are split into scalars as package sysv directs.
//
// Where C leaves the order of evaluation open, it follows gcc in the cases that
// programs tend to notice. For example, arguments go from right to left.
//
// Building a function again gives the same block and value ids, whatever else
// has been compiled or loaded in between.
package irgen

import (
	"minijit/internal/cc/ast"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
	"minijit/internal/util/dense"
)

// Options say how a translation unit is to be compiled.
type Options struct {
	Dialect          dialect.Traits
	Wrapv            bool // signed arithmetic wraps
	NoStrictAliasing bool // the type of an access says nothing about what it touches
	HasRound         bool // the target has ir.FRound
	Library          bool // the unit is part of the C library, which sets errno itself
	Threads          bool // the program can have several threads
	PinFloats        bool // the program can see the rounding mode and the exception flags

	// MemberKey, if set, tells members apart that have the same type and offset: those
	// with different keys are different memory. It reports false for one that may be any.
	MemberKey func(*types.Record, *types.Field) (types.Key, bool)

	// ReturnsInt reports whether the library's function of this name returns a
	// 32-bit int. Only the teaching dialects need it.
	ReturnsInt func(name string) bool
}

// A Linker provides the symbols that a function needs. It must always give the
// same answers.
type Linker interface {
	// Sym returns the symbol that an object of the function's unit stands for.
	Sym(*ast.Object) ir.Sym
	// Pointee returns the symbol that a pointer to the object leads to, which
	// differs from Sym where a function needs an adapter.
	Pointee(*ast.Object) ir.Sym
	// InLibrary reports whether the C library provides the object.
	InLibrary(*ast.Object) bool
	// Layout returns the size and alignment of the object's definition.
	Layout(*ast.Object) (size, align int64)
	// ThreadIndex returns a symbol whose value is no address, but the number under
	// which each thread keeps its copy of a thread-local object.
	ThreadIndex(*ast.Object) ir.Sym
	// Routine returns the library's function of this name.
	Routine(name string) (ir.Sym, error)
	// Literal returns a read-only symbol that holds the bytes of the run.
	Literal(*ast.Run) (ir.Sym, error)
}

// A Generator builds functions, one at a time, and reuses its storage. The
// zero Generator is ready to use.
type Generator struct {
	function

	b       ir.Builder
	vars    ir.Vars
	cleaner ir.Cleaner

	locals []storage    // by ast.Local.Index
	labels []ir.BlockID // by ast.Label.Index; Entry until a label has its block
	temps  tempPool

	spilled []bool // by ast.Local.Index, or empty; see spillRareLocals

	operands  []value            // a stack of the evaluated arguments of nested calls
	args      []ir.Value         // of the call being emitted
	params    []ir.Parameter     // likewise
	succs     []ir.BlockID       // of the switch being emitted
	succIndex dense.Table[int32] // by block: its place in succs

	// A function keeps its cases, and may pass them on, so these are never reused.
	cases dense.Arena[ir.Case]
}

// function is the state that starts afresh with each function.
type function struct {
	f       *ir.Func
	fn      *ast.Func
	linker  Linker
	options Options
	err     error // the linker's first

	resultType *types.Type
	resultAddr place // holds the pointer to a result that is returned in memory

	limbo     ir.BlockID // takes the code that cannot be reached
	breakTo   ir.BlockID
	repeatAt  ir.BlockID // where continue goes; made on demand
	dispatch  ir.BlockID // shared by the computed gotos; made on demand
	gotoIndex ir.Var     // the operand of dispatch
	loopDepth int32
	allocas   int32 // calls of alloca so far

	restricts []restrictParam
}

// Build generates the function that obj defines into f, and leaves it clean.
// An error comes from the linker.
func (g *Generator) Build(f *ir.Func, obj *ast.Object, linker Linker, options Options) error {
	options.Wrapv = options.Wrapv || obj.Is(ast.Wraps)
	options.NoStrictAliasing = options.NoStrictAliasing || obj.Is(ast.AliasesFreely)
	g.spilled = g.spilled[:0]
	g.begin(f, obj, linker, options)
	g.vars.Limit()
	g.generate(obj)
	if g.vars.GaveUp() {
		g.spillRareLocals()
		g.begin(f, obj, linker, options)
		g.generate(obj)
	}
	g.cleaner.Clean(f)
	return g.err
}

// begin starts an attempt at a function.
func (g *Generator) begin(f *ir.Func, obj *ast.Object, linker Linker, options Options) {
	g.function = function{
		f: f, fn: obj.Func, linker: linker, options: options, resultType: obj.Type.Sig.Result,
		limbo: ir.NoBlock, breakTo: ir.NoBlock, repeatAt: ir.NoBlock, dispatch: ir.NoBlock,
	}
	g.locals = dense.Zeroed(g.locals, len(g.fn.Locals))
	g.labels = dense.Zeroed(g.labels, len(g.fn.Labels))
	g.operands, g.args, g.params, g.succs = g.operands[:0], g.args[:0], g.params[:0], g.succs[:0]
	g.temps.reset()

	f.Reset(linker.Sym(obj), g.signature(obj))
	f.ReturnsTwice = g.fn.CallsSetjmp
	g.b.F, g.b.Block, g.b.PinFloats = f, ir.Entry, options.PinFloats
	g.vars.Reset(f)
}

func (g *Generator) generate(obj *ast.Object) {
	g.at(obj.Pos)
	g.receiveParams()
	g.stmt(g.fn.Body)
	g.at(g.fn.End)
	g.returnZero()
	g.finishDispatch()
	g.vars.SealAll()
}

// at attributes the instructions that follow to pos.
func (g *Generator) at(pos source.Pos) { g.b.Loc = ir.Loc(pos) }

// address returns the address of a function or static object.
func (g *Generator) address(obj *ast.Object) ir.Value { return g.f.Addr(g.linker.Sym(obj)) }

// linked returns the address of a symbol that the linker was asked to provide.
func (g *Generator) linked(sym ir.Sym, err error) ir.Value {
	if g.err == nil {
		g.err = err
	}
	return g.f.Addr(sym)
}
