package sema

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/libfunc"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// A builtin is a function that the compiler provides. Those that take a type or
// leave an operand unevaluated are syntax, and belong to the parser; those that
// are library functions under another name are in libraryTable.
type builtin struct {
	name    string
	minArgs int8
	maxArgs int8
	check   func(*Checker, *builtinCall) ast.Expr

	// Parameters for check.
	kind types.Kind
	id   ast.BuiltinID
	op   ast.Op
}

// A builtinCall is a use of a builtin. Its arguments are values, and none is invalid.
type builtinCall struct {
	*builtin
	pos   source.Pos
	args  []ast.Expr
	setup ast.Expr // to be evaluated before the result
}

const manyArgs = 127

const (
	kindU16        = types.KindUShort
	kindU32        = types.KindUInt
	kindU64        = types.KindULong
	kindFloat      = types.KindFloat
	kindDouble     = types.KindDouble
	kindLongDouble = types.KindLongDouble
)

var builtins = [...]builtin{
	{"__builtin_expect", 2, 2, (*Checker).expect, 0, 0, 0},
	{"__builtin_expect_with_probability", 3, 3, (*Checker).expect, 0, 0, 0},
	{"__builtin_unreachable", 0, 0, (*Checker).statementBuiltin, 0, ast.Unreachable, 0},
	{"__builtin_trap", 0, 0, (*Checker).statementBuiltin, 0, ast.Trap, 0},
	{"__builtin_prefetch", 1, 3, (*Checker).ignoreArguments, 0, 0, 0},
	{"__builtin___clear_cache", 2, 2, (*Checker).ignoreArguments, 0, 0, 0},
	{"__builtin_assume_aligned", 2, 3, (*Checker).firstPointer, 0, 0, 0},
	{"__builtin_extract_return_addr", 1, 1, (*Checker).firstPointer, 0, 0, 0},
	{"__builtin_object_size", 2, 2, (*Checker).objectSize, 0, 0, 0},
	{"__builtin_dynamic_object_size", 2, 2, (*Checker).objectSize, 0, 0, 0},
	{"__builtin_classify_type", 1, 1, (*Checker).classifyType, 0, 0, 0},
	{"__builtin_alloca", 1, 1, (*Checker).alloca, 0, 0, 0},
	{"__builtin_frame_address", 1, 1, (*Checker).frameQuery, 0, ast.FrameAddress, 0},
	{"__builtin_return_address", 1, 1, (*Checker).frameQuery, 0, ast.ReturnAddress, 0},
	{"__builtin_setjmp", 1, 1, (*Checker).setjmp, 0, 0, 0},
	{"__builtin_longjmp", 2, 2, (*Checker).longjmp, 0, 0, 0},
	{"__builtin_va_start", 1, 2, (*Checker).vaStart, 0, 0, 0},
	{"__builtin_va_copy", 2, 2, (*Checker).vaCopy, 0, 0, 0},
	{"__builtin_va_end", 1, 1, (*Checker).ignoreArguments, 0, 0, 0},

	{"__builtin_clz", 1, 1, (*Checker).countBits, kindU32, ast.Clz, 0},
	{"__builtin_clzl", 1, 1, (*Checker).countBits, kindU64, ast.Clz, 0},
	{"__builtin_clzll", 1, 1, (*Checker).countBits, kindU64, ast.Clz, 0},
	{"__builtin_ctz", 1, 1, (*Checker).countBits, kindU32, ast.Ctz, 0},
	{"__builtin_ctzl", 1, 1, (*Checker).countBits, kindU64, ast.Ctz, 0},
	{"__builtin_ctzll", 1, 1, (*Checker).countBits, kindU64, ast.Ctz, 0},
	{"__builtin_popcount", 1, 1, (*Checker).countBits, kindU32, ast.Popcount, 0},
	{"__builtin_popcountl", 1, 1, (*Checker).countBits, kindU64, ast.Popcount, 0},
	{"__builtin_popcountll", 1, 1, (*Checker).countBits, kindU64, ast.Popcount, 0},
	{"__builtin_parity", 1, 1, (*Checker).parity, kindU32, 0, 0},
	{"__builtin_parityl", 1, 1, (*Checker).parity, kindU64, 0, 0},
	{"__builtin_parityll", 1, 1, (*Checker).parity, kindU64, 0, 0},
	{"__builtin_ffs", 1, 1, (*Checker).ffs, kindU32, 0, 0},
	{"__builtin_ffsl", 1, 1, (*Checker).ffs, kindU64, 0, 0},
	{"__builtin_ffsll", 1, 1, (*Checker).ffs, kindU64, 0, 0},
	{"__builtin_clrsb", 1, 1, (*Checker).clrsb, kindU32, 0, 0},
	{"__builtin_clrsbl", 1, 1, (*Checker).clrsb, kindU64, 0, 0},
	{"__builtin_clrsbll", 1, 1, (*Checker).clrsb, kindU64, 0, 0},
	{"__builtin_bswap16", 1, 1, (*Checker).bswap, kindU16, 0, 0},
	{"__builtin_bswap32", 1, 1, (*Checker).bswap, kindU32, 0, 0},
	{"__builtin_bswap64", 1, 1, (*Checker).bswap, kindU64, 0, 0},

	{"__builtin_add_overflow", 3, 3, (*Checker).overflow, 0, 0, ast.Add},
	{"__builtin_sub_overflow", 3, 3, (*Checker).overflow, 0, 0, ast.Sub},
	{"__builtin_mul_overflow", 3, 3, (*Checker).overflow, 0, 0, ast.Mul},
	{"__builtin_add_overflow_p", 3, 3, (*Checker).wouldOverflow, 0, 0, ast.Add},
	{"__builtin_sub_overflow_p", 3, 3, (*Checker).wouldOverflow, 0, 0, ast.Sub},
	{"__builtin_mul_overflow_p", 3, 3, (*Checker).wouldOverflow, 0, 0, ast.Mul},
	{"__builtin_sadd_overflow", 3, 3, (*Checker).overflow, types.KindInt, 0, ast.Add},
	{"__builtin_ssub_overflow", 3, 3, (*Checker).overflow, types.KindInt, 0, ast.Sub},
	{"__builtin_smul_overflow", 3, 3, (*Checker).overflow, types.KindInt, 0, ast.Mul},
	{"__builtin_saddl_overflow", 3, 3, (*Checker).overflow, types.KindLong, 0, ast.Add},
	{"__builtin_ssubl_overflow", 3, 3, (*Checker).overflow, types.KindLong, 0, ast.Sub},
	{"__builtin_smull_overflow", 3, 3, (*Checker).overflow, types.KindLong, 0, ast.Mul},
	{"__builtin_saddll_overflow", 3, 3, (*Checker).overflow, types.KindLong, 0, ast.Add},
	{"__builtin_ssubll_overflow", 3, 3, (*Checker).overflow, types.KindLong, 0, ast.Sub},
	{"__builtin_smulll_overflow", 3, 3, (*Checker).overflow, types.KindLong, 0, ast.Mul},
	{"__builtin_uadd_overflow", 3, 3, (*Checker).overflow, kindU32, 0, ast.Add},
	{"__builtin_usub_overflow", 3, 3, (*Checker).overflow, kindU32, 0, ast.Sub},
	{"__builtin_umul_overflow", 3, 3, (*Checker).overflow, kindU32, 0, ast.Mul},
	{"__builtin_uaddl_overflow", 3, 3, (*Checker).overflow, kindU64, 0, ast.Add},
	{"__builtin_usubl_overflow", 3, 3, (*Checker).overflow, kindU64, 0, ast.Sub},
	{"__builtin_umull_overflow", 3, 3, (*Checker).overflow, kindU64, 0, ast.Mul},
	{"__builtin_uaddll_overflow", 3, 3, (*Checker).overflow, kindU64, 0, ast.Add},
	{"__builtin_usubll_overflow", 3, 3, (*Checker).overflow, kindU64, 0, ast.Sub},
	{"__builtin_umulll_overflow", 3, 3, (*Checker).overflow, kindU64, 0, ast.Mul},

	{"__builtin_inf", 0, 0, (*Checker).infinity, kindDouble, 0, 0},
	{"__builtin_inff", 0, 0, (*Checker).infinity, kindFloat, 0, 0},
	{"__builtin_infl", 0, 0, (*Checker).infinity, kindLongDouble, 0, 0},
	{"__builtin_huge_val", 0, 0, (*Checker).infinity, kindDouble, 0, 0},
	{"__builtin_huge_valf", 0, 0, (*Checker).infinity, kindFloat, 0, 0},
	{"__builtin_huge_vall", 0, 0, (*Checker).infinity, kindLongDouble, 0, 0},
	{"__builtin_nan", 1, 1, (*Checker).nan, kindDouble, 0, 0},
	{"__builtin_nanf", 1, 1, (*Checker).nan, kindFloat, 0, 0},
	{"__builtin_nanl", 1, 1, (*Checker).nan, kindLongDouble, 0, 0},
	{"__builtin_isnan", 1, 1, (*Checker).isNaN, 0, 0, 0},
	{"__builtin_isnanf", 1, 1, (*Checker).isNaN, 0, 0, 0},
	{"__builtin_isnanl", 1, 1, (*Checker).isNaN, 0, 0, 0},
	{"__builtin_isinf", 1, 1, (*Checker).isInf, 0, 0, ast.Or},
	{"__builtin_isinff", 1, 1, (*Checker).isInf, 0, 0, ast.Or},
	{"__builtin_isinfl", 1, 1, (*Checker).isInf, 0, 0, ast.Or},
	{"__builtin_isinf_sign", 1, 1, (*Checker).isInf, 0, 0, ast.Sub},
	{"__builtin_isfinite", 1, 1, (*Checker).isFinite, 0, 0, 0},
	{"__builtin_finite", 1, 1, (*Checker).isFinite, 0, 0, 0},
	{"__builtin_isnormal", 1, 1, (*Checker).isNormal, 0, 0, 0},
	{"__builtin_fpclassify", 6, 6, (*Checker).fpClassify, 0, 0, 0},
	{"__builtin_signbit", 1, 1, (*Checker).signBit, 0, 0, 0},
	{"__builtin_signbitf", 1, 1, (*Checker).signBit, 0, 0, 0},
	{"__builtin_signbitl", 1, 1, (*Checker).signBit, 0, 0, 0},
	{"__builtin_isgreater", 2, 2, (*Checker).quietCompare, 0, 0, ast.Gt},
	{"__builtin_isgreaterequal", 2, 2, (*Checker).quietCompare, 0, 0, ast.Ge},
	{"__builtin_isless", 2, 2, (*Checker).quietCompare, 0, 0, ast.Lt},
	{"__builtin_islessequal", 2, 2, (*Checker).quietCompare, 0, 0, ast.Le},
	{"__builtin_islessgreater", 2, 2, (*Checker).isLessGreater, 0, 0, 0},
	{"__builtin_isunordered", 2, 2, (*Checker).isUnordered, 0, 0, 0},
	{"__builtin_complex", 2, 2, (*Checker).complexFromParts, 0, 0, 0},
	{"__builtin_conj", 1, 1, (*Checker).conjugate, kindDouble, 0, 0},
	{"__builtin_conjf", 1, 1, (*Checker).conjugate, kindFloat, 0, 0},
	{"__builtin_conjl", 1, 1, (*Checker).conjugate, kindLongDouble, 0, 0},

	{"__atomic_load_n", 2, 2, (*Checker).atomicLoad, 0, 0, 0},
	{"__atomic_load", 3, 3, (*Checker).atomicLoadInto, 0, 0, 0},
	{"__atomic_store_n", 3, 3, (*Checker).atomicWrite, 0, ast.AtomicStore, 0},
	{"__atomic_store", 3, 3, (*Checker).atomicStoreFrom, 0, ast.AtomicStore, 0},
	{"__atomic_exchange_n", 3, 3, (*Checker).atomicWrite, 0, ast.AtomicExchange, 0},
	{"__atomic_exchange", 4, 4, (*Checker).atomicExchangeInto, 0, ast.AtomicExchange, 0},
	{"__atomic_compare_exchange_n", 6, 6, (*Checker).compareExchange, 0, 0, 0},
	{"__atomic_compare_exchange", 6, 6, (*Checker).compareExchangeFrom, 0, 0, 0},
	{"__atomic_fetch_add", 3, 3, (*Checker).fetchThenOp, 0, 0, ast.Add},
	{"__atomic_fetch_sub", 3, 3, (*Checker).fetchThenOp, 0, 0, ast.Sub},
	{"__atomic_fetch_and", 3, 3, (*Checker).fetchThenOp, 0, 0, ast.And},
	{"__atomic_fetch_or", 3, 3, (*Checker).fetchThenOp, 0, 0, ast.Or},
	{"__atomic_fetch_xor", 3, 3, (*Checker).fetchThenOp, 0, 0, ast.Xor},
	{"__atomic_fetch_nand", 3, 3, (*Checker).fetchThenOp, 0, 0, ast.Nand},
	{"__atomic_add_fetch", 3, 3, (*Checker).opThenFetch, 0, 0, ast.Add},
	{"__atomic_sub_fetch", 3, 3, (*Checker).opThenFetch, 0, 0, ast.Sub},
	{"__atomic_and_fetch", 3, 3, (*Checker).opThenFetch, 0, 0, ast.And},
	{"__atomic_or_fetch", 3, 3, (*Checker).opThenFetch, 0, 0, ast.Or},
	{"__atomic_xor_fetch", 3, 3, (*Checker).opThenFetch, 0, 0, ast.Xor},
	{"__atomic_nand_fetch", 3, 3, (*Checker).opThenFetch, 0, 0, ast.Nand},
	{"__atomic_test_and_set", 2, 2, (*Checker).testAndSet, 0, 0, 0},
	{"__atomic_clear", 2, 2, (*Checker).clearFlag, 0, 0, 0},
	{"__atomic_thread_fence", 1, 1, (*Checker).fence, 0, ast.AtomicFence, 0},
	{"__atomic_signal_fence", 1, 1, (*Checker).fence, 0, ast.Barrier, 0},
	{"__atomic_always_lock_free", 2, 2, (*Checker).isLockFree, 0, 0, 0},
	{"__atomic_is_lock_free", 2, 2, (*Checker).isLockFree, 0, 0, 0},

	{"__sync_fetch_and_add", 2, manyArgs, (*Checker).fetchThenOp, 0, 0, ast.Add},
	{"__sync_fetch_and_sub", 2, manyArgs, (*Checker).fetchThenOp, 0, 0, ast.Sub},
	{"__sync_fetch_and_and", 2, manyArgs, (*Checker).fetchThenOp, 0, 0, ast.And},
	{"__sync_fetch_and_or", 2, manyArgs, (*Checker).fetchThenOp, 0, 0, ast.Or},
	{"__sync_fetch_and_xor", 2, manyArgs, (*Checker).fetchThenOp, 0, 0, ast.Xor},
	{"__sync_fetch_and_nand", 2, manyArgs, (*Checker).fetchThenOp, 0, 0, ast.Nand},
	{"__sync_add_and_fetch", 2, manyArgs, (*Checker).opThenFetch, 0, 0, ast.Add},
	{"__sync_sub_and_fetch", 2, manyArgs, (*Checker).opThenFetch, 0, 0, ast.Sub},
	{"__sync_and_and_fetch", 2, manyArgs, (*Checker).opThenFetch, 0, 0, ast.And},
	{"__sync_or_and_fetch", 2, manyArgs, (*Checker).opThenFetch, 0, 0, ast.Or},
	{"__sync_xor_and_fetch", 2, manyArgs, (*Checker).opThenFetch, 0, 0, ast.Xor},
	{"__sync_nand_and_fetch", 2, manyArgs, (*Checker).opThenFetch, 0, 0, ast.Nand},
	{"__sync_val_compare_and_swap", 3, manyArgs, (*Checker).valueCompareAndSwap, 0, 0, 0},
	{"__sync_bool_compare_and_swap", 3, manyArgs, (*Checker).boolCompareAndSwap, 0, 0, 0},
	{"__sync_lock_test_and_set", 2, manyArgs, (*Checker).atomicWrite, 0, ast.AtomicExchange, 0},
	{"__sync_lock_release", 1, manyArgs, (*Checker).lockRelease, 0, 0, 0},
	{"__sync_synchronize", 0, 0, (*Checker).fence, 0, ast.AtomicFence, 0},
}

func findBuiltin(name string) *builtin {
	if strings.HasPrefix(name, "__") {
		for i := range builtins {
			if builtins[i].name == name {
				return &builtins[i]
			}
		}
	}
	return nil
}

// HasBuiltin reports whether name is a builtin function.
func HasBuiltin(name string) bool {
	if stem, ok := strings.CutPrefix(name, "__builtin_"); ok {
		if f, _ := libfunc.Lookup(stem); f.Signature != "" {
			return true
		}
	}
	return findBuiltin(name) != nil
}

func (c *Checker) callBuiltin(b *builtin, pos source.Pos, args []ast.Expr) ast.Expr {
	switch {
	case len(args) < int(b.minArgs):
		return c.badf(pos, "too few arguments to '%s'", b.name)
	case len(args) > int(b.maxArgs):
		return c.badf(pos, "too many arguments to '%s'", b.name)
	}
	for i := range args {
		if args[i] = c.rvalue(args[i]); isBad(args[i]) {
			return args[i]
		}
	}
	call := builtinCall{builtin: b, pos: pos, args: args}
	result := b.check(c, &call)
	return c.sequence(call.setup, result)
}

func (c *Checker) builtin(id ast.BuiltinID, t *types.Type, pos source.Pos, args ...ast.Expr) *ast.Builtin {
	return c.nodes.builtins.New(ast.Builtin{Typed: typed(t, pos), ID: id, Args: c.nodes.exprs.Clone(args)})
}

// argument returns argument i of a builtin converted to t.
func (c *Checker) argument(call *builtinCall, i int, t *types.Type) ast.Expr {
	return c.assignable(call.args[i], t, purpose{kind: passing, argument: i + 1})
}

// evaluateFrom evaluates the arguments from i on for their effects alone.
func (c *Checker) evaluateFrom(call *builtinCall, i int) {
	for _, arg := range call.args[i:] {
		if !fold.IsConstant(arg) {
			call.setup = c.sequence(call.setup, arg)
		}
	}
}

func (c *Checker) expect(call *builtinCall) ast.Expr {
	x, likely := c.argument(call, 0, types.Long), c.argument(call, 1, types.Long)
	if fold.IsConstant(x) || !fold.IsConstant(likely) {
		c.evaluateFrom(call, 1)
		return c.convertExactly(x, types.Long)
	}
	return c.builtin(ast.Expect, types.Long, call.pos, x, likely)
}

func (c *Checker) statementBuiltin(call *builtinCall) ast.Expr {
	return c.builtin(call.id, types.Void, call.pos)
}

func (c *Checker) ignoreArguments(call *builtinCall) ast.Expr {
	c.evaluateFrom(call, 0)
	return c.zero(types.Void, call.pos)
}

func (c *Checker) firstPointer(call *builtinCall) ast.Expr {
	c.evaluateFrom(call, 1)
	return c.Cast(call.pos, TypeName{Type: types.VoidPtr}, call.args[0])
}

// classifyType returns gcc's number for the class of the argument's type.
func (c *Checker) classifyType(call *builtinCall) ast.Expr {
	class := int64(-1)
	switch t := call.args[0].Type(); {
	case t.IsInteger():
		class = 1
	case t.IsPointer():
		class = 5
	case t.IsFloat():
		class = 8
	case t.IsComplex():
		class = 9
	case t.Kind == types.KindStruct:
		class = 12
	case t.Kind == types.KindUnion:
		class = 13
	}
	return c.intConst(c.intType, class, call.pos)
}

func (c *Checker) alloca(call *builtinCall) ast.Expr {
	return c.builtin(ast.Alloca, types.VoidPtr, call.pos, c.argument(call, 0, types.ULong))
}

func (c *Checker) frameQuery(call *builtinCall) ast.Expr {
	if level, ok := c.integerConstant(call.args[0], "the level"); ok && !level.IsZero() {
		return c.badf(call.pos, "'%s' is not supported for any level but 0", call.name)
	}
	if call.id == ast.ReturnAddress {
		c.input.readsReturnAddress = true
	}
	return c.builtin(call.id, types.VoidPtr, call.pos)
}

// jumpSlot returns the first word of the buffer of __builtin_setjmp. That
// buffer is too small for the library's setjmp, so it points to one that is not.
func (c *Checker) jumpSlot(call *builtinCall) ast.Expr {
	slot := c.types.Pointer(c.types.Aliasing(types.VoidPtr))
	return c.Deref(call.pos, c.convertExactly(c.argument(call, 0, types.VoidPtr), slot))
}

func (c *Checker) setjmp(call *builtinCall) ast.Expr {
	const jmpBufWords = 25
	buffer := c.rvalue(c.temporary(c.types.Array(types.Long, jmpBufWords), call.pos))
	return c.callLibrary("_setjmp", call.pos, c.Assign(call.pos, c.jumpSlot(call), buffer))
}

func (c *Checker) longjmp(call *builtinCall) ast.Expr {
	return c.callLibrary("longjmp", call.pos, c.jumpSlot(call), call.args[1])
}

// vaListPointer checks that the value e is a va_list, which has decayed.
func (c *Checker) vaListPointer(e ast.Expr) ast.Expr {
	if t := e.Type(); !t.IsInvalid() && (!t.IsPointer() || t.Elem.Record != c.vaList.Record) {
		return c.badf(e.Pos(), "expected a 'va_list', not '%s'", typeOf(e))
	}
	return e
}

func (c *Checker) vaStart(call *builtinCall) ast.Expr {
	if !c.InFunction() || !c.fn.variadic {
		return c.badf(call.pos, "'va_start' is used in a function without '...'")
	}
	return c.builtin(ast.VaStart, types.Void, call.pos, c.vaListPointer(call.args[0]))
}

func (c *Checker) vaCopy(call *builtinCall) ast.Expr {
	to := c.Deref(call.pos, c.vaListPointer(call.args[0]))
	from := c.Deref(call.pos, c.vaListPointer(call.args[1]))
	return c.convert(c.store(call.pos, to, from), types.Void)
}

// VaArg returns va_arg(list, name).
func (c *Checker) VaArg(pos source.Pos, list ast.Expr, name TypeName) ast.Expr {
	t := name.Type.Unqualified()
	switch list = c.vaListPointer(c.rvalue(list)); {
	case isBad(list) || t.IsInvalid() || !c.checkValueType(t, pos):
		return Bad(pos)
	case !t.IsComplete() || t.IsArray() || t.IsFunc():
		return c.badf(pos, "'va_arg' cannot read type '%s'", t)
	}
	c.noteOverlay(t)
	passed := c.promotedArgument(t)
	if passed != t {
		c.warnf(diag.Varargs, pos, "'%s' is promoted to '%s' when passed through '...'", t, passed)
	}
	return c.sequence(name.sizes, c.convert(c.builtin(ast.VaArg, passed, pos, list), t))
}

func (c *Checker) objectSize(call *builtinCall) ast.Expr {
	kind := c.boundedConstant(call.args[1], "the kind of size", 0, 3)
	size := fold.BytesLeft(c.argument(call, 0, c.types.Pointer(c.types.Qualified(types.Void, types.Const|types.Volatile))), kind&1 != 0, kind < 2)
	return c.intConst(types.ULong, int64(size), call.pos)
}
