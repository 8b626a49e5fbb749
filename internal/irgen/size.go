package irgen

import "minijit/internal/cc/ast"

// EstimateSize returns roughly how many instructions fn has, far more cheaply
// than building it. It stops counting soon after limit.
func EstimateSize(fn *ast.Func, limit int) int {
	s := sizer{limit: limit}
	s.stmts(fn.Body)
	return s.size
}

type sizer struct{ size, limit int }

func (s *sizer) stmts(list ...ast.Stmt) {
	for _, stmt := range list {
		if s.size > s.limit {
			return
		}
		switch stmt := stmt.(type) {
		case nil, *ast.Label:
		case *ast.Block:
			s.stmts(stmt.List...)
		case *ast.ExprStmt:
			s.add(0, stmt.X)
		case *ast.Decl:
			s.init(stmt.Init)
		case *ast.If:
			s.add(1, stmt.Cond)
			s.stmts(stmt.Then, stmt.Else)
		case *ast.Loop:
			s.add(2, stmt.Cond, stmt.Post)
			s.stmts(stmt.Body)
		case *ast.Switch:
			s.add(1+len(stmt.Cases), stmt.Tag)
			s.stmts(stmt.Body)
		case *ast.Return:
			s.add(1, stmt.X)
		default:
			s.size++
		}
	}
}

func (s *sizer) init(init *ast.Init) {
	s.size += 1 + len(init.Runs)
	for _, store := range init.Stores {
		s.add(1, store.X)
	}
}

// add counts n instructions and their operands.
func (s *sizer) add(n int, operands ...ast.Expr) {
	s.size += n
	for _, e := range operands {
		if s.size > s.limit {
			return
		}
		s.expr(e)
	}
}

func (s *sizer) expr(e ast.Expr) {
	switch e := e.(type) {
	case *ast.GlobalRef:
		s.size++
	case *ast.Deref:
		s.add(1, e.X)
	case *ast.Member:
		s.add(1, e.X)
	case *ast.Part:
		s.add(0, e.X)
	case *ast.CompoundLit:
		s.init(e.Init)
	case *ast.AddrOf:
		s.add(0, e.X)
	case *ast.Convert:
		s.add(0, e.X)
	case *ast.Splat:
		s.add(int(e.T.Len), e.X)
	case *ast.MakeComplex:
		s.add(0, e.Re, e.Im)
	case *ast.Unary:
		s.add(1, e.X)
	case *ast.Binary:
		s.add(1, e.X, e.Y)
	case *ast.Compare:
		s.add(1, e.X, e.Y)
	case *ast.Logical:
		s.add(1, e.X, e.Y)
	case *ast.PtrAdd:
		s.add(2, e.Ptr, e.Index)
	case *ast.PtrDiff:
		s.add(2, e.X, e.Y)
	case *ast.Assign:
		s.add(0, e.X, e.Y)
	case *ast.Update:
		s.add(1, e.X, e.Y)
	case *ast.Cond:
		s.add(2, e.Cond, e.Then, e.Else)
	case *ast.Comma:
		s.add(0, e.X, e.Y)
	case *ast.Call:
		s.add(1, e.Ptr)
		s.add(len(e.Args), e.Args...)
	case *ast.Builtin:
		s.add(1, e.Args...)
	case *ast.StmtExpr:
		s.stmts(e.Body)
		s.add(0, e.Result)
	}
}
