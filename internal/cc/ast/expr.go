package ast

import (
	"minijit/internal/cc/constant"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// An Expr is an expression.
//
// LocalRef, GlobalRef, Deref, CompoundLit, and Member or Part of one of them
// are lvalues. An lvalue stands for its location as the X of AddrOf, Assign,
// Update, Member and Part. Anywhere else it is loaded, as the qualifiers of its
// type demand; arrays and functions occur there only under an AddrOf.
//
// "Same type" below means the same representation: qualifiers, the targets of
// pointers, and long against long long may differ.
//
// A condition is any integer, real floating or pointer value, tested against zero.
type Expr interface {
	Type() *types.Type
	Pos() source.Pos
}

// Typed is the part common to all expressions.
type Typed struct {
	T  *types.Type
	At source.Pos

	// Folded marks a constant that the checker has worked out, but that C does
	// not count as an integer constant expression or a null pointer constant.
	Folded bool
}

// Type returns the type of the expression.
func (t *Typed) Type() *types.Type { return t.T }

// Pos returns the position of the expression's operator or only token.
func (t *Typed) Pos() source.Pos { return t.At }

type (
	// IntConst is an integer of at most 64 bits, or a pointer with a numeric
	// value. Value is sign- or zero-extended according to the type.
	IntConst struct {
		Typed
		Value int64
	}

	// Int128Const is a constant of type __int128 or unsigned __int128.
	Int128Const struct {
		Typed
		Value constant.Int128
	}

	// FloatConst is a real floating constant, already rounded to its type.
	FloatConst struct {
		Typed
		Value constant.Float
	}

	// LocalRef names a local.
	LocalRef struct {
		Typed
		Local *Local
	}

	// GlobalRef names a static object, a string literal or a function.
	GlobalRef struct {
		Typed
		Object *Object
	}

	// Deref is *X. If its type is void, only X is evaluated.
	Deref struct {
		Typed
		X Expr
	}

	// Member is X.Field, one step at a time through anonymous members. X may be
	// a value that is not an lvalue. A bit-field has its declared type.
	Member struct {
		Typed
		X     Expr
		Field *types.Field

		// Punned is set if this step or one before it in X goes through a union
		// or a may_alias type, so that the type of the access proves nothing.
		Punned bool
		// Packed is set if the member may be misaligned.
		Packed bool
	}

	// Part is the real or imaginary part of the complex X, an lvalue if X is one.
	Part struct {
		Typed
		X    Expr
		Imag bool
	}

	// CompoundLit initialises Local each time it is evaluated, and names it.
	CompoundLit struct {
		Typed
		Local *Local
		Init  *Init
	}

	// AddrOf is &X, and also the decay of an array or function. X may be a
	// struct or vector value that is not an lvalue, or a member of one, as in
	// f().array[1]; it then lives in a temporary.
	AddrOf struct {
		Typed
		X Expr
	}

	// Convert converts X to another type: between any two scalar types (to _Bool
	// by comparing with zero), or from anything to void. If either type is a
	// vector, the other is a vector or integer of the same size and the bits are
	// kept. The types may also be the same, struct types included.
	Convert struct {
		Typed
		X Expr
	}

	// Splat is the vector with X, which has the lane type, in every lane.
	Splat struct {
		Typed
		X Expr
	}

	// MakeComplex is Re + Im×i. Both have the element type.
	MakeComplex struct {
		Typed
		Re, Im Expr
	}

	// Unary is Neg, Not or Conj of an X of the same type, or LogNot of a
	// condition, which gives 0 or 1.
	Unary struct {
		Typed
		Op Op
		X  Expr
	}

	// Binary is an arithmetic or bitwise operation on integer, floating, complex
	// or vector operands of the same type as the result. There are two
	// exceptions. A scalar shift count has any integer type from int to 64 bits.
	// Complex floating Add, Sub and Mul may have one real operand of the element
	// type, and Div a real Y (C17 G.5).
	Binary struct {
		Typed
		Op   Op
		X, Y Expr
	}

	// Compare compares operands of one type and gives 0 or 1. Pointers compare
	// as unsigned; complex numbers have only Eq and Ne. Vectors give a vector of
	// signed integers of the lanes' size, each 0 or -1.
	Compare struct {
		Typed
		Op    Op
		Quiet bool // like isless, it raises no exception for a NaN
		X, Y  Expr
	}

	// Logical is LogAnd or LogOr of two conditions, and gives 0 or 1.
	Logical struct {
		Typed
		Op   Op
		X, Y Expr
	}

	// PtrAdd is the pointer Ptr plus Index×Scale bytes. Index is a 64-bit
	// integer. Scale is negative for a subtraction.
	PtrAdd struct {
		Typed
		Ptr, Index Expr
		Scale      int64
	}

	// PtrDiff is the distance in bytes from Y to X, divided exactly by Scale > 0.
	PtrDiff struct {
		Typed
		X, Y  Expr
		Scale int64
	}

	// Assign stores Y, which has the same type, in the lvalue X. Its value is
	// what X then holds, which for a bit-field is Y truncated.
	Assign struct {
		Typed
		X, Y Expr
	}

	// Update is X op= Y, ++X or X++. It evaluates X once, converts its value to
	// Compute, applies Op with Y as Binary would, converts back and stores, all
	// in one step if X is _Atomic. If X is a pointer, so is Compute, Op is Add,
	// and Y is a 64-bit number of bytes. If X is complex, Y may be real as in Binary.
	Update struct {
		Typed
		Op      Op
		Post    bool // the value is that of X before the store
		X, Y    Expr
		Compute *types.Type
	}

	// Cond is Cond ? Then : Else. Both arms have the type of the result.
	Cond struct {
		Typed
		Cond, Then, Else Expr
	}

	// Comma evaluates X for its effects, then Y.
	Comma struct {
		Typed
		X, Y Expr
	}

	// Call calls Callee or, if that is nil, the function that Ptr points to.
	// Each argument has the type that it is passed in. Sig is the type at the
	// call, which need not match the definition if it is not a prototype.
	Call struct {
		Typed
		Callee *Object
		Ptr    Expr
		Sig    *types.Signature
		Args   []Expr
	}

	// Builtin is an operation that plain C cannot express.
	Builtin struct {
		Typed
		ID   BuiltinID
		Op   Op // for AtomicFetchOp
		Args []Expr
	}

	// StmtExpr is GNU's ({ … }). It runs Body.List, evaluates Result (nil if the
	// type is void), and then runs Body.Exit.
	StmtExpr struct {
		Typed
		Body   *Block
		Result Expr
	}

	// Bad stands for an expression with an error. It is never in a checked unit.
	Bad struct {
		Typed
	}
)

// IsLvalue reports whether e designates an object or a function.
func IsLvalue(e Expr) bool {
	for {
		switch x := e.(type) {
		case *LocalRef, *GlobalRef, *Deref, *CompoundLit:
			return true
		case *Member:
			e = x.X
		case *Part:
			e = x.X
		default:
			return false
		}
	}
}

// Op is an operator. Signedness comes from the types of the operands.
type Op uint8

// The operators.
const (
	NoOp Op = iota
	Add
	Sub
	Mul
	Div
	Rem
	And
	Or
	Xor
	Shl
	Shr
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	LogAnd
	LogOr
	Neg
	Not
	Conj
	LogNot
	Nand // ~(x & y); only in AtomicFetchOp
)

var opNames = [...]string{
	Add: "+", Sub: "-", Mul: "*", Div: "/", Rem: "%", And: "&", Or: "|", Xor: "^", Shl: "<<", Shr: ">>",
	Eq: "==", Ne: "!=", Lt: "<", Le: "<=", Gt: ">", Ge: ">=", LogAnd: "&&", LogOr: "||",
	Neg: "-", Not: "~", Conj: "conj", LogNot: "!", Nand: "nand",
}

func (op Op) String() string { return opNames[op] }

// BuiltinID names the operation of a Builtin. Every other builtin of the source
// becomes ordinary nodes or a call of a library function.
type BuiltinID uint8

// The builtin operations, with their arguments. ap is a pointer to the System V
// va_list structure. Atomic operations are sequentially consistent; p points to
// an integer or pointer of 1, 2, 4 or 8 bytes, and v has that type.
const (
	Alloca        BuiltinID = iota // (size): 16-byte aligned, freed on return
	VaStart                        // (ap)
	VaArg                          // (ap): the next argument, of the node's type
	Expect                         // (x, constant): x, a long that probably equals the constant
	Unreachable                    // ()
	Trap                           // ()
	Barrier                        // (x…): an empty asm or a signal fence; evaluates its scalar operands
	Clz                            // (x): int; x is a non-zero unsigned of 32 or 64 bits
	Ctz                            // (x): likewise
	Popcount                       // (x): int; x is an unsigned of 32 or 64 bits
	Bswap                          // (x): x is an unsigned of 32 or 64 bits
	FrameAddress                   // (): an address in this function's frame
	ReturnAddress                  // (): where this function returns to

	AtomicLoad        // (p)
	AtomicStore       // (p, v)
	AtomicExchange    // (p, v): the old value
	AtomicCompareSwap // (p, expected, v): the old value; stores v if that equals expected
	AtomicFetchOp     // (p, v): the old value; stores old Op v, unscaled
	AtomicFence       // ()
)

var builtinNames = [...]string{
	Alloca: "alloca", VaStart: "va_start", VaArg: "va_arg", Expect: "expect",
	Unreachable: "unreachable", Trap: "trap", Barrier: "barrier",
	Clz: "clz", Ctz: "ctz", Popcount: "popcount", Bswap: "bswap",
	FrameAddress: "frame_address", ReturnAddress: "return_address",
	AtomicLoad: "atomic_load", AtomicStore: "atomic_store", AtomicExchange: "atomic_exchange",
	AtomicCompareSwap: "atomic_compare_swap", AtomicFetchOp: "atomic_fetch", AtomicFence: "atomic_fence",
}

func (id BuiltinID) String() string { return builtinNames[id] }

// RootOf returns the outermost object that the lvalue e is a member or an element of.
func RootOf(e Expr) Expr {
	for {
		switch x := e.(type) {
		case *Member:
			e = x.X
		case *Part:
			e = x.X
		case *Deref:
			add, ok := x.X.(*PtrAdd)
			if !ok {
				return e
			}
			array, ok := add.Ptr.(*AddrOf)
			if !ok {
				return e
			}
			e = array.X
		default:
			return e
		}
	}
}

// BitFieldOf returns the bit-field whose value e has, or nil.
func BitFieldOf(e Expr) *types.Field {
	for {
		switch x := e.(type) {
		case *Member:
			if x.Field.IsBitField {
				return x.Field
			}
			return nil
		case *Assign:
			e = x.X
		case *Update:
			e = x.X
		case *Comma:
			e = x.Y
		case *StmtExpr:
			e = x.Result
		default:
			return nil
		}
	}
}
