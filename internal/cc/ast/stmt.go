package ast

import (
	"minijit/internal/cc/constant"
	"minijit/internal/cc/source"
)

// A Stmt is a statement. Where a field of this type is nil, there is nothing to
// do; lists hold no nil.
type Stmt interface {
	Pos() source.Pos
	isStmt()
}

// Placed is the part common to all statements.
type Placed struct {
	At source.Pos
}

// Pos returns the position of the statement.
func (p *Placed) Pos() source.Pos { return p.At }

func (*Placed) isStmt() {}

type (
	// Block runs List and then, if control reaches its end, Exit.
	Block struct {
		Placed
		List []Stmt
		Exit Unwind
	}

	// ExprStmt evaluates X for its effects.
	ExprStmt struct {
		Placed
		X Expr
	}

	// Decl initialises a local. Scalars, and structs initialised from one
	// expression, have an ExprStmt with an Assign instead; locals without an
	// initialiser have no statement.
	Decl struct {
		Placed
		Local *Local
		Init  *Init
	}

	// VLADecl saves the stack pointer for Cleanup, then allocates Size bytes for
	// Local, whose type is a variable-length array.
	VLADecl struct {
		Placed
		Local   *Local
		Size    Expr
		Cleanup *Cleanup
	}

	// If is an if statement.
	If struct {
		Placed
		Cond       Expr
		Then, Else Stmt
	}

	// Loop is a while, do or for loop. The first clause of a for loop precedes it
	// in an enclosing Block.
	Loop struct {
		Placed
		DoWhile bool // Body runs before the first test
		Cond    Expr // nil means for ever
		Post    Expr // may be nil
		Body    Stmt
	}

	// Switch jumps to the label of the case that holds Tag, a promoted integer;
	// failing that to Default, and if that is nil, past Body.
	Switch struct {
		Placed
		Tag     Expr
		Cases   []Case // disjoint, ascending in the order of Tag's type
		Default *Label
		Body    Stmt
	}

	// Label marks a place that a goto or a switch jumps to. It is a statement by
	// itself, and the one that it labels follows it in a Block.
	Label struct {
		Placed
		Index   int32
		Name    string   // empty for case and default
		Cleanup *Cleanup // the innermost one in force here
	}

	// Goto jumps to Label.
	Goto struct {
		Placed
		Label *Label
		Exit  Unwind
	}

	// ComputedGoto jumps to Func.AddrLabels[X-1], where X is a pointer. As with
	// gcc, it runs no cleanups.
	ComputedGoto struct {
		Placed
		X Expr
	}

	// Break leaves the innermost Loop or Switch whose Body holds it.
	Break struct {
		Placed
		Exit Unwind
	}

	// Continue goes to the Post and Cond of the innermost Loop whose Body holds it.
	Continue struct {
		Placed
		Exit Unwind
	}

	// Return evaluates X, runs Exit and returns. X has the function's result
	// type, void included; it may be nil in any function.
	Return struct {
		Placed
		X    Expr
		Exit Unwind
	}
)

// A Case sends the values from Lo to Hi inclusive to Label. Both are extended
// to 128 bits from the type of the switch's tag.
type Case struct {
	Lo, Hi constant.Int128
	Label  *Label
}

// A Cleanup is something to do when control leaves the scope of Local: evaluate
// Call (attribute cleanup) or, if Call is nil, free the variable-length array
// by restoring the stack pointer that its VLADecl saved.
type Cleanup struct {
	Outer *Cleanup // the one that was in force before, or nil
	Local *Local
	Call  Expr
	Depth int32 // 1 + Outer.Depth
}

// An Unwind lists the cleanups that a transfer of control runs:
//
//	for c := u.From; c != u.To; c = c.Outer { … }
type Unwind struct {
	From, To *Cleanup
}
