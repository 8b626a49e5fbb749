package irgen

import (
	"fmt"

	"minijit/internal/cc/ast"
	"minijit/internal/ir"
)

// stmt generates s, which may be nil.
func (g *Generator) stmt(s ast.Stmt) {
	mark := g.temps.mark()
	switch s := s.(type) {
	case nil:
	case *ast.Block:
		for _, inner := range s.List {
			g.stmt(inner)
		}
		g.unwind(s.Exit)
	case *ast.ExprStmt:
		g.at(s.At)
		g.discard(s.X)
	case *ast.Decl:
		g.at(s.At)
		g.initialize(g.local(s.Local), s.Init)
	case *ast.VLADecl:
		g.declareVLA(s)
	case *ast.If:
		g.ifStmt(s)
	case *ast.Loop:
		g.loopStmt(s)
	case *ast.Switch:
		g.switchStmt(s)
	case *ast.Label:
		g.labelStmt(s)
	case *ast.Goto:
		g.exitTo(g.labelBlock(s.Label), s.Exit, s)
	case *ast.ComputedGoto:
		g.computedGoto(s)
	case *ast.Break:
		g.exitTo(g.breakTo, s.Exit, s)
	case *ast.Continue:
		if g.repeatAt == ir.NoBlock {
			g.repeatAt = g.f.NewBlock()
		}
		g.exitTo(g.repeatAt, s.Exit, s)
	case *ast.Return:
		g.returnStmt(s)
	default:
		panic(fmt.Sprintf("irgen: unexpected statement %T", s))
	}
	g.endTemps(mark)
}

func (g *Generator) exitTo(b ir.BlockID, exit ast.Unwind, s ast.Stmt) {
	g.at(s.Pos())
	g.unwind(exit)
	g.jump(b)
}

// ifStmt generates an if statement. All arms of an else-if ladder share one join.
func (g *Generator) ifStmt(s *ast.If) {
	join, mark := ir.NoBlock, g.temps.mark()
	for {
		then, otherwise := g.f.NewBlock(), join
		if s.Else != nil || join == ir.NoBlock {
			otherwise = g.f.NewBlock()
		}
		if s.Else == nil {
			join = otherwise
		} else if join == ir.NoBlock {
			join = g.f.NewBlock()
		}
		g.branch(s.Cond, then, otherwise, noHint)
		g.endTemps(mark)
		g.enter(then)
		g.stmt(s.Then)
		if s.Else == nil {
			break
		}
		g.jump(join)
		g.enter(otherwise)
		next, ok := s.Else.(*ast.If)
		if !ok {
			g.stmt(s.Else)
			break
		}
		s = next
	}
	g.fallInto(join)
}

// loopStmt generates a loop with one header, where a while or for loop has its test.
func (g *Generator) loopStmt(s *ast.Loop) {
	if once, ok := s.Cond.(*ast.IntConst); ok && s.DoWhile && once.Value == 0 {
		g.onceStmt(s)
		return
	}
	header, exit := g.f.NewBlock(), g.f.NewBlock()
	g.at(s.At)
	g.fallIntoOpen(header)
	if !s.DoWhile && s.Cond != nil {
		body := g.f.NewBlock()
		g.branch(s.Cond, body, exit, noHint)
		g.enter(body)
	}
	g.loopDepth++
	repeatAt := g.loopBody(s.Body, exit, ir.NoBlock)
	g.loopDepth--
	if repeatAt != ir.NoBlock {
		g.fallInto(repeatAt)
	}
	if s.Post != nil {
		g.discard(s.Post)
	}
	if s.DoWhile && s.Cond != nil {
		g.branch(s.Cond, header, exit, noHint)
	} else {
		g.at(s.At)
		g.jump(header)
	}
	g.vars.Seal(header)
	g.enter(exit)
}

// onceStmt generates do … while (0), which macros use a lot and which is no loop.
func (g *Generator) onceStmt(s *ast.Loop) {
	exit := g.f.NewBlock()
	g.loopBody(s.Body, exit, exit)
	if len(g.f.Blocks[exit].Preds) > 0 {
		g.fallInto(exit)
	}
}

// loopBody generates a body with these targets for break and continue. It
// returns the latter, which may have been made on demand.
func (g *Generator) loopBody(body ast.Stmt, breakTo, repeatAt ir.BlockID) ir.BlockID {
	outerBreak, outerRepeat := g.breakTo, g.repeatAt
	g.breakTo, g.repeatAt = breakTo, repeatAt
	g.stmt(body)
	repeatAt = g.repeatAt
	g.breakTo, g.repeatAt = outerBreak, outerRepeat
	return repeatAt
}

func (g *Generator) labelBlock(l *ast.Label) ir.BlockID {
	if g.labels[l.Index] == ir.Entry {
		g.labels[l.Index] = g.f.NewBlock()
	}
	return g.labels[l.Index]
}

func (g *Generator) labelStmt(l *ast.Label) {
	switch b := g.labelBlock(l); {
	case l.Name != "":
		g.fallIntoOpen(b)
	case b != g.b.Block: // else it shares the block of the case before it
		g.fallInto(b)
	}
}

// computedGoto jumps to the one block that dispatches for the whole function,
// which keeps the number of edges linear.
func (g *Generator) computedGoto(s *ast.ComputedGoto) {
	if g.dispatch == ir.NoBlock {
		g.dispatch, g.gotoIndex = g.f.NewBlock(), g.vars.New(ir.I64)
	}
	target := g.scalar(s.X)
	g.vars.Write(g.gotoIndex, g.b.Block, target)
	g.at(s.At)
	g.jump(g.dispatch)
}

func (g *Generator) finishDispatch() {
	if g.dispatch == ir.NoBlock {
		return
	}
	invalid := g.f.NewBlock()
	g.succs = append(g.succs[:0], invalid)
	cases := g.cases.Make(len(g.fn.AddrLabels))
	for i, l := range g.fn.AddrLabels {
		cases = append(cases, ir.Case{Lo: int64(i + 1), Hi: int64(i + 1), Succ: int32(i + 1)})
		g.succs = append(g.succs, g.labelBlock(l))
	}
	g.b.Block = g.dispatch
	g.b.Switch(g.vars.Read(g.gotoIndex, g.dispatch), cases, g.succs)
	g.b.Block = invalid
	g.b.Unreachable()
}
