package sema

import (
	"fmt"

	"minijit/internal/cc/arena"
	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/scan"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// Limits on the size of things, in bytes.
const (
	maxTypeSize   = 1 << 59 // so that offsets in bits fit an int64
	maxObjectSize = 1 << 40
	maxAlignment  = 1 << 28
)

// Limits on what takes quadratic work to compile.
const (
	maxArguments = 2000    // of a call
	maxCleanups  = 200_000 // in a function, counting each once for every way out of its scope
)

// A Checker holds the state of one translation unit.
type Checker struct {
	dialect  dialect.Traits
	names    *token.Names
	diags    *diag.List
	literals scan.Literals
	muted    bool // the parser is unwinding from a syntax error

	types      types.Table
	intType    *types.Type // what the keyword int means
	vaList     *types.Type // the structure that a va_list is an array of
	nodes      nodes
	outerNodes nodes // set aside during a function that has arenas of its own; see prune.go

	scopes
	input  input
	policy Policy   // nil unless the session is interactive
	fn     function // the function being defined, if fn.entity is set

	entities  []*Entity          // everything with linkage; see binding.linked
	listed    []*ast.Object      // by ID
	refStamps []int32            // by ID: the last list of references that took the object
	constants map[any]knownValue // by *ast.Local or *ast.Object
	lowered   map[any]int32      // likewise: alignments that are less than the type's
	vlaSizes  []*ast.Local       // by types.Type.SizeID
	indexes   map[*types.Record]fieldIndex
	stamp     int32 // source of fresh marks for refStamps and binding.stamp
	pack      packState

	// pragmaFlags is for the functions defined from here on. Its flags only give
	// undefined behaviour a meaning, so nothing needs to take them back.
	pragmaFlags ast.Flags

	hasConstexpr bool      // some object is constexpr
	static       bool      // in a static initialiser
	openParams   int       // depth of parameter lists
	skipping     int       // depth of code that will never be evaluated
	lastParen    ast.Expr  // the latest expression to be put in parentheses
	mustUseCall  *ast.Call // the latest call of a function whose result must be used

	// Stacks shared by nested constructs.
	derivations []derivation
	params      []symbol
	locals      []*ast.Local
	alive       []*ast.Local // those that die with a block that is still open
	refs        []reference
	stmts       []ast.Stmt
	fields      []types.Field
	fieldPos    []source.Pos
	typeList    []*types.Type
	objectList  []*ast.Object
	text        []byte
	freeInits   []*Initializer
}

// nodes holds an arena for each common part of the tree.
type nodes struct {
	intConsts   arena.Of[ast.IntConst]
	floatConsts arena.Of[ast.FloatConst]
	localRefs   arena.Of[ast.LocalRef]
	globalRefs  arena.Of[ast.GlobalRef]
	derefs      arena.Of[ast.Deref]
	members     arena.Of[ast.Member]
	addrOfs     arena.Of[ast.AddrOf]
	converts    arena.Of[ast.Convert]
	unaries     arena.Of[ast.Unary]
	binaries    arena.Of[ast.Binary]
	compares    arena.Of[ast.Compare]
	logicals    arena.Of[ast.Logical]
	ptrAdds     arena.Of[ast.PtrAdd]
	assigns     arena.Of[ast.Assign]
	updates     arena.Of[ast.Update]
	conds       arena.Of[ast.Cond]
	commas      arena.Of[ast.Comma]
	calls       arena.Of[ast.Call]
	builtins    arena.Of[ast.Builtin]
	exprs       arena.Of[ast.Expr]

	blocks    arena.Of[ast.Block]
	exprStmts arena.Of[ast.ExprStmt]
	ifs       arena.Of[ast.If]
	loops     arena.Of[ast.Loop]
	labels    arena.Of[ast.Label]
	gotos     arena.Of[ast.Goto]
	breaks    arena.Of[ast.Break]
	returns   arena.Of[ast.Return]
	stmts     arena.Of[ast.Stmt]

	objects    arena.Of[ast.Object]
	objectRefs arena.Of[*ast.Object]
	funcs      arena.Of[ast.Func]
	locals     arena.Of[ast.Local]
	localLists arena.Of[*ast.Local]
	inits      arena.Of[ast.Init]
	runs       arena.Of[ast.Run]
	bytes      arena.Of[byte]
}

// New returns a Checker for an empty translation unit.
func New(std dialect.Std, names *token.Names, diags *diag.List) *Checker {
	c := &Checker{dialect: std.Traits(), names: names, diags: diags, intType: types.Int}
	c.literals = scan.Literals{Names: names, Diags: diags}
	if c.dialect.WideInt {
		c.intType = types.WideInt
	}
	c.symbols = make([]symbol, 1, 32)
	c.predeclare()
	return c
}

// Inherit gives a new Checker the memory of one that is no longer needed.
func (c *Checker) Inherit(old *Checker) {
	clear(old.bindings)
	copy(old.bindings, c.bindings)
	if len(old.bindings) > len(c.bindings) {
		c.bindings = old.bindings
	}
	c.symbols = append(old.symbols[:0], c.symbols...)
	c.entities, c.refStamps = old.entities[:0], old.refStamps[:0]
}

func (c *Checker) predeclare() {
	c.vaList = c.types.NewRecord(types.KindStruct, "__va_list_tag")
	c.vaList.Record.Layout([]types.Field{
		{Name: "gp_offset", Type: types.UInt},
		{Name: "fp_offset", Type: types.UInt},
		{Name: "overflow_arg_area", Type: types.VoidPtr},
		{Name: "reg_save_area", Type: types.VoidPtr},
	}, 0, 0)
	typedef := func(name string, t *types.Type) {
		c.bind(symbol{kind: typedefSymbol, name: c.names.Intern(name), typ: t})
	}
	typedef("__builtin_va_list", c.types.Array(c.vaList, 1))
	typedef("__int128_t", types.Int128)
	typedef("__uint128_t", types.UInt128)
}

// Mute silences the checker while the parser unwinds from a syntax error, and
// turns it on again afterwards.
func (c *Checker) Mute(muted bool) {
	c.muted = muted
	c.fn.damaged, c.fn.skipped = true, true
}

func (c *Checker) errorf(pos source.Pos, format string, args ...any) {
	c.fn.damaged = true
	if !c.muted {
		c.diags.Errorf(pos, format, args...)
	}
}

// unsupportedf reports valid C that cannot be compiled. In an inline function of
// a system header, that is an error only for a program that uses the function.
func (c *Checker) unsupportedf(pos source.Pos, format string, args ...any) {
	if e := c.fn.entity; e == nil || !e.Is(ast.Inline) || !c.diags.Files().InSystemHeader(e.Pos) {
		c.errorf(pos, format, args...)
	} else if e.Unusable == "" {
		e.Unusable = fmt.Sprintf(format, args...)
	}
}

// badf reports an error and returns an expression to stand for the culprit.
func (c *Checker) badf(pos source.Pos, format string, args ...any) ast.Expr {
	c.errorf(pos, format, args...)
	return Bad(pos)
}

func (c *Checker) warnf(group diag.Group, pos source.Pos, format string, args ...any) {
	if !c.muted {
		c.diags.Warnf(group, pos, format, args...)
	}
}

// laxf reports something that C compilers let pass with a warning, but the
// type system of Mini-C does not.
func (c *Checker) laxf(group diag.Group, pos source.Pos, format string, args ...any) {
	if c.dialect.StrictTypes {
		c.errorf(pos, format, args...)
	} else {
		c.warnf(group, pos, format, args...)
	}
}

func (c *Checker) notef(pos source.Pos, format string, args ...any) {
	if !c.muted && pos != source.NoPos {
		c.diags.Notef(pos, format, args...)
	}
}

// Bad returns the expression that stands for one with an error.
func Bad(pos source.Pos) ast.Expr {
	return &ast.Bad{Typed: typed(types.Invalid, pos)}
}

func isBad(e ast.Expr) bool { return e.Type().IsInvalid() }

func typed(t *types.Type, pos source.Pos) ast.Typed { return ast.Typed{T: t, At: pos} }

func placed(pos source.Pos) ast.Placed { return ast.Placed{At: pos} }

// typeOf returns the type of the value of e.
func typeOf(e ast.Expr) *types.Type { return e.Type().Unqualified() }

func (c *Checker) newStamp() int32 {
	c.stamp++
	return c.stamp
}
