package ast

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
)

// Fprint writes the objects that u defines, one node a line, with the children
// of each indented below it. String literals appear where they are used.
func Fprint(w io.Writer, u *Unit) error {
	for _, list := range [...][]*Object{u.Completed, u.Objects} {
		for _, o := range list {
			if !o.Is(Defined) || o.Kind == StringObject {
				continue
			}
			if err := FprintObject(w, o); err != nil {
				return err
			}
		}
	}
	return nil
}

// FprintObject writes one object as Fprint does.
func FprintObject(w io.Writer, o *Object) error {
	out := bufio.NewWriter(w)
	for _, line := range Lines(o) {
		out.WriteString(line.Text + "\n")
	}
	return out.Flush()
}

// A Line is one line of an object's text, with the position of its node.
type Line struct {
	Text string
	Pos  source.Pos
}

// Lines returns what FprintObject writes.
func Lines(o *Object) []Line {
	p := printer{pos: o.Pos}
	p.object(o)
	return p.lines
}

type printer struct {
	lines []Line
	depth int
	pos   source.Pos // of the node being printed
}

func (p *printer) line(format string, args ...any) {
	const maxIndent = 60 // keeps the output of a long chain linear
	indent := strings.Repeat("  ", min(p.depth, maxIndent))
	p.lines = append(p.lines, Line{indent + fmt.Sprintf(format, args...), p.pos})
}

// at gives lines the position pos until its result is called.
func (p *printer) at(pos source.Pos) (restore func()) {
	outer := p.pos
	p.pos = pos
	return func() { p.pos = outer }
}

// nested prints a heading, and below it whatever body prints.
func (p *printer) nested(heading string, body func()) {
	p.line("%s", heading)
	p.depth++
	body()
	p.depth--
}

func objectName(o *Object) string {
	switch {
	case o.Kind == StringObject:
		bytes := o.Init.Runs[0].Bytes
		return strconv.Quote(string(bytes[:len(bytes)-1]))
	case o.Linkage == NoLinkage:
		return o.Name + "@" + strconv.Itoa(int(o.ID))
	}
	return o.Name
}

func localName(l *Local) string { return l.Name + "#" + strconv.Itoa(int(l.Index)) }

func labelName(l *Label) string { return l.Name + ":" + strconv.Itoa(int(l.Index)) }

var flagNames = [...]string{
	"", "tentative", "read-only", "thread-local", "weak", "inline-only", "address-taken", "escapes", "written",
	"inline", "always-inline", "no-inline", "no-return", "returns-twice", "cold", "constructor", "destructor",
	"wraps", "aliases-freely",
}

// String lists the flags other than Defined.
func (f Flags) String() string {
	var words []string
	for i, name := range flagNames {
		if f>>i&1 != 0 && name != "" {
			words = append(words, name)
		}
	}
	return strings.Join(words, " ")
}

func (p *printer) object(o *Object) {
	heading := o.Type.Declare(objectName(o))
	if o.Linkage != External {
		heading = "static " + heading
	}
	if flags := o.Flags.String(); flags != "" {
		heading += " [" + flags + "]"
	}
	p.nested(heading, func() {
		if len(o.Refs) > 0 {
			names := make([]string, len(o.Refs))
			for i, ref := range o.Refs {
				names[i] = objectName(ref)
			}
			p.line("refers to %s", strings.Join(names, ", "))
		}
		switch {
		case o.Alias != nil:
			p.line("alias of %s", objectName(o.Alias))
		case o.Func != nil:
			p.function(o.Func)
		case o.Init != nil:
			p.init(o.Init)
		}
	})
}

func (p *printer) function(f *Func) {
	isParam := make([]bool, len(f.Locals))
	for _, param := range f.Params {
		isParam[param.Index] = true
		p.local("param", param)
	}
	for _, local := range f.Locals {
		if !isParam[local.Index] {
			p.local("local", local)
		}
	}
	p.stmt(f.Body)
}

func (p *printer) local(role string, l *Local) {
	defer p.at(l.Pos)()
	note := ""
	if l.AddrTaken {
		note = " [address-taken]"
	}
	p.line("%s %s%s", role, l.Type.Declare(localName(l)), note)
}

func (p *printer) init(init *Init) {
	const shown = 32
	if init.Zero {
		p.line("zero")
	}
	for _, run := range init.Runs {
		if len(run.Bytes) > shown {
			p.line("at %d: % x … (%d bytes)", run.Offset, run.Bytes[:shown], len(run.Bytes))
		} else {
			p.line("at %d: % x", run.Offset, run.Bytes)
		}
	}
	for _, reloc := range init.Relocs {
		p.line("at %d: &%s%+d", reloc.Offset, objectName(reloc.Target), reloc.Addend)
	}
	for _, store := range init.Stores {
		p.nested(fmt.Sprintf("at %d%s:", store.Offset, bitsOf(store.BitField)), func() { p.expr(store.X) })
	}
}

func bitsOf(f *types.Field) string {
	if f == nil || !f.IsBitField {
		return ""
	}
	return fmt.Sprintf(" bits %d+%d", f.BitOffset, f.Width)
}

func (p *printer) stmt(s Stmt) {
	defer p.at(s.Pos())()
	switch s := s.(type) {
	case *Block:
		p.nested("block", func() { p.block(s, nil) })
	case *ExprStmt:
		p.expr(s.X)
	case *Decl:
		p.nested("initialize "+localName(s.Local), func() { p.init(s.Init) })
	case *VLADecl:
		p.nested("allocate "+localName(s.Local), func() { p.expr(s.Size) })
	case *If:
		p.nested("if", func() { p.expr(s.Cond) })
		p.branch("then", s.Then)
		p.branch("else", s.Else)
	case *Loop:
		p.loop(s)
	case *Switch:
		p.nested("switch", func() { p.switchBody(s) })
	case *Label:
		p.line("label %s", labelName(s))
	case *Goto:
		p.nested("goto "+labelName(s.Label), func() { p.unwind(s.Exit) })
	case *ComputedGoto:
		p.nested("goto *", func() { p.expr(s.X) })
	case *Break:
		p.nested("break", func() { p.unwind(s.Exit) })
	case *Continue:
		p.nested("continue", func() { p.unwind(s.Exit) })
	case *Return:
		p.nested("return", func() {
			p.expr(s.X)
			p.unwind(s.Exit)
		})
	}
}

func (p *printer) block(b *Block, result Expr) {
	for _, s := range b.List {
		p.stmt(s)
	}
	p.expr(result)
	p.unwind(b.Exit)
}

func (p *printer) branch(heading string, s Stmt) {
	if s != nil {
		p.nested(heading, func() { p.stmt(s) })
	}
}

func (p *printer) loop(s *Loop) {
	heading := "loop"
	if s.DoWhile {
		heading = "loop, body first"
	}
	p.nested(heading, func() {
		if s.Cond != nil {
			p.nested("while", func() { p.expr(s.Cond) })
		}
		p.branch("do", s.Body)
		if s.Post != nil {
			p.nested("step", func() { p.expr(s.Post) })
		}
	})
}

func (p *printer) switchBody(s *Switch) {
	p.expr(s.Tag)
	signed := s.Tag.Type().IsSigned()
	for _, c := range s.Cases {
		values := c.Lo.Text(signed)
		if c.Hi != c.Lo {
			values += " ... " + c.Hi.Text(signed)
		}
		p.line("case %s goto %s", values, labelName(c.Label))
	}
	if s.Default != nil {
		p.line("default goto %s", labelName(s.Default))
	}
	if s.Body != nil {
		p.stmt(s.Body)
	}
}

func (p *printer) unwind(u Unwind) {
	for c := u.From; c != u.To; c = c.Outer {
		p.nested("release "+localName(c.Local), func() { p.expr(c.Call) })
	}
}

func (p *printer) expr(e Expr) {
	if e == nil {
		return
	}
	defer p.at(e.Pos())()
	heading, operands := describe(e)
	p.nested(heading+" : "+e.Type().String(), func() {
		for _, operand := range operands {
			p.expr(operand)
		}
		switch e := e.(type) {
		case *CompoundLit:
			p.init(e.Init)
		case *StmtExpr:
			p.block(e.Body, e.Result)
		}
	})
}

// describe returns a heading for e and its operands.
func describe(e Expr) (string, []Expr) {
	switch e := e.(type) {
	case *IntConst:
		if e.T.IsSigned() {
			return strconv.FormatInt(e.Value, 10), nil
		}
		return strconv.FormatUint(uint64(e.Value), 10), nil
	case *Int128Const:
		return e.Value.Text(e.T.IsSigned()), nil
	case *FloatConst:
		return strconv.FormatFloat(e.Value.Float64(), 'g', -1, int(min(8*e.T.Size(), 64))), nil
	case *LocalRef:
		return localName(e.Local), nil
	case *GlobalRef:
		return objectName(e.Object), nil
	case *Deref:
		return "deref", []Expr{e.X}
	case *Member:
		return fmt.Sprintf(".%s at %d%s", e.Field.Name, e.Field.Offset, bitsOf(e.Field)), []Expr{e.X}
	case *Part:
		return choose(e.Imag, "imag", "real"), []Expr{e.X}
	case *CompoundLit:
		return "literal " + localName(e.Local), nil
	case *AddrOf:
		return "address", []Expr{e.X}
	case *Convert:
		return "convert", []Expr{e.X}
	case *Splat:
		return "splat", []Expr{e.X}
	case *MakeComplex:
		return "complex", []Expr{e.Re, e.Im}
	case *Unary:
		return e.Op.String(), []Expr{e.X}
	case *Binary:
		return e.Op.String(), []Expr{e.X, e.Y}
	case *Compare:
		return e.Op.String(), []Expr{e.X, e.Y}
	case *Logical:
		return e.Op.String(), []Expr{e.X, e.Y}
	case *PtrAdd:
		return fmt.Sprintf("index by %d", e.Scale), []Expr{e.Ptr, e.Index}
	case *PtrDiff:
		return fmt.Sprintf("distance in %d", e.Scale), []Expr{e.X, e.Y}
	case *Assign:
		return "=", []Expr{e.X, e.Y}
	case *Update:
		return fmt.Sprintf("%s%s= in %s", choose(e.Post, "post ", ""), e.Op, e.Compute), []Expr{e.X, e.Y}
	case *Cond:
		return "?", []Expr{e.Cond, e.Then, e.Else}
	case *Comma:
		return ",", []Expr{e.X, e.Y}
	case *Call:
		if e.Callee != nil {
			return "call " + objectName(e.Callee), e.Args
		}
		return "call", append([]Expr{e.Ptr}, e.Args...)
	case *Builtin:
		return strings.TrimSpace("builtin " + e.ID.String() + " " + e.Op.String()), e.Args
	case *StmtExpr:
		return "statements", nil
	}
	return "bad", nil
}

func choose(cond bool, yes, no string) string {
	if cond {
		return yes
	}
	return no
}
