package sema

import (
	"slices"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/attr"
	"minijit/internal/cc/constant"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/fold"
	"minijit/internal/cc/scan"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/cc/types"
)

// Ident returns the expression that an identifier stands for.
func (c *Checker) Ident(tok token.Token) ast.Expr {
	sym := c.lookup(tok.Name)
	sym.used = true
	c.mention(sym, Key{Name: tok.Name})
	c.checkAvailable(sym, tok.Pos)
	switch sym.kind {
	case localSymbol:
		return c.localRef(c.localOf(sym), tok.Pos)
	case objectSymbol:
		c.use(sym.entity, tok.Pos)
		return c.globalRef(&sym.entity.Object, sym.typ, tok.Pos)
	case enumSymbol:
		return c.intConst(sym.typ, sym.value, tok.Pos)
	case typedefSymbol:
		if !sym.typ.IsInvalid() {
			c.errorf(tok.Pos, "'%s' is a type, not a value", c.names.Text(tok.Name))
		}
	case noSymbol:
		return c.undeclared(tok)
	}
	return Bad(tok.Pos)
}

func (c *Checker) use(e *Entity, pos source.Pos) {
	e.Used = true
	if e.Traits&attr.Deprecated != 0 {
		c.warnf(diag.DeprecatedDeclarations, pos, "'%s' is deprecated", e.Name)
	}
	if e.Traits&attr.Unavailable != 0 {
		c.reportUnavailable(e.Name, pos)
	}
	// An inline function of a system header keeps its type. Of what a Policy has withdrawn, not even that counts.
	if e.Unusable != "" && (c.skipping == 0 || !c.diags.Files().InSystemHeader(e.Pos)) {
		c.unsupportedf(pos, "'%s' cannot be used: %s", e.Name, e.Unusable)
	}
	c.refer(&e.Object, pos)
}

func (c *Checker) undeclared(tok token.Token) ast.Expr {
	name := c.names.Text(tok.Name)
	if name == "__func__" || name == "__FUNCTION__" || name == "__PRETTY_FUNCTION__" {
		return c.functionName(tok.Pos)
	}
	if c.fn.inStep() {
		if e := c.policy.Undeclared(tok); e != nil {
			return e
		}
	}
	if e, t := c.builtinLibraryFunction(name, tok.Pos); e != nil {
		c.use(e, tok.Pos)
		return c.globalRef(&e.Object, t, tok.Pos)
	}
	if !slices.Contains(c.fn.undeclared, tok.Name) && !c.muted {
		c.errorf(tok.Pos, "'%s' is undeclared%s", name, c.hint(name, c.visible(localSymbol, objectSymbol, enumSymbol)))
		c.fn.undeclared = append(c.fn.undeclared, tok.Name)
	}
	return Bad(tok.Pos)
}

func (c *Checker) functionName(pos source.Pos) ast.Expr {
	constChar := c.types.Qualified(types.Char, types.Const)
	if !c.InFunction() {
		return c.stringRef(c.newString(nil, constChar, pos), pos)
	}
	if c.fn.name == nil {
		c.fn.name = c.newString([]byte(c.fn.entity.Name), constChar, pos)
		c.fn.name.Kind, c.fn.name.Name = ast.VarObject, "__func__" // unlike a literal, it has an address of its own
	}
	return c.stringRef(c.fn.name, pos)
}

func (c *Checker) localRef(local *ast.Local, pos source.Pos) *ast.LocalRef {
	return c.nodes.localRefs.New(ast.LocalRef{Typed: typed(local.Type, pos), Local: local})
}

func (c *Checker) globalRef(o *ast.Object, t *types.Type, pos source.Pos) ast.Expr {
	return c.nodes.globalRefs.New(ast.GlobalRef{Typed: typed(t, pos), Object: o})
}

// temporary returns a reference to a new hidden local.
func (c *Checker) temporary(t *types.Type, pos source.Pos) *ast.LocalRef {
	return c.localRef(c.newLocal("", t, pos), pos)
}

// evaluateOnce adds the evaluation of e to setup and returns a leaf that has its value.
func (c *Checker) evaluateOnce(setup *ast.Expr, e ast.Expr) ast.Expr {
	if fold.IsConstant(e) && !e.Type().IsComplex() || isBad(e) {
		return e
	}
	temp := c.temporary(typeOf(e), e.Pos())
	*setup = c.sequence(*setup, c.store(e.Pos(), temp, e))
	return temp
}

// Paren returns (e).
func (c *Checker) Paren(e ast.Expr) ast.Expr {
	c.lastParen = e
	return e
}

// IntLiteral returns an integer constant, in the first type that holds it (C17 6.4.4.1).
func (c *Checker) IntLiteral(tok token.Token) ast.Expr {
	lit := c.literals.Integer(tok)
	if lit.BitPrecise {
		return c.badf(tok.Pos, "'_BitInt' constants are not supported")
	}
	value := constant.Int128{Lo: lit.Value}
	t := [...]*types.Type{c.intType, types.Long, types.LongLong}[lit.Longs]
	for lit.Unsigned || !fold.Fits(value, t) {
		if u := types.Unsigned(t); (lit.Unsigned || !lit.Decimal) && fold.Fits(value, u) {
			t = u
			break
		}
		if t = types.Integer(2*t.Size(), true); t == types.Int128 {
			c.warnf(diag.Overflow, tok.Pos, "integer constant is too large for 'long long'")
		}
	}
	e := c.integer(t, value, tok.Pos)
	if lit.Imaginary {
		return c.imaginary(e)
	}
	return e
}

func (c *Checker) imaginary(e ast.Expr) ast.Expr {
	return c.makeComplex(c.types.Complex(e.Type()), e.Pos(), c.zero(e.Type(), e.Pos()), e)
}

// FloatLiteral returns a floating constant.
func (c *Checker) FloatLiteral(tok token.Token) ast.Expr {
	text := c.names.Text(tok.Name)
	number, suffix := splitFloatSuffix(strings.ReplaceAll(text, "'", ""))
	suffix = strings.ToLower(suffix)
	size := strings.Trim(suffix, "ij")
	var t *types.Type
	switch size {
	case "", "d", "f64", "f32x":
		t = types.Double
	case "f", "f32":
		t = types.Float
	case "l", "w", "f64x":
		t = types.LongDouble
	case "q", "f128", "f16", "df", "dd", "dl":
		return c.badf(tok.Pos, "floating constants with suffix '%s' are not supported", size)
	}
	if t == nil || len(suffix) > len(size)+1 {
		return c.badf(tok.Pos, "invalid suffix '%s' on a floating constant", suffix)
	}
	value, ok := constant.ParseFloat(number, fold.FormatOf(t))
	if !ok {
		return c.badf(tok.Pos, "malformed floating constant '%s'", text)
	}
	if value.IsInf() {
		c.warnf(diag.Overflow, tok.Pos, "floating constant exceeds the range of '%s'", t)
	}
	e := c.floatConst(t, value, tok.Pos)
	if size != suffix {
		return c.imaginary(e)
	}
	return e
}

func splitFloatSuffix(text string) (number, suffix string) {
	const decimal = "0123456789"
	rest, digits, marker := text, decimal+".", "eE"
	if strings.HasPrefix(text, "0x") || strings.HasPrefix(text, "0X") {
		rest, digits, marker = text[2:], decimal+".abcdefABCDEF", "pP"
	}
	rest = strings.TrimLeft(rest, digits)
	if rest != "" && strings.Contains(marker, rest[:1]) {
		rest = strings.TrimLeft(rest[1:], decimal+"+-")
	}
	return text[:len(text)-len(rest)], rest
}

// unitType returns the type of a code unit in a literal with a prefix.
func (c *Checker) unitType(encoding scan.Encoding) *types.Type {
	switch encoding {
	case scan.UTF8:
		if c.dialect.UnsignedUTF8 {
			return types.UChar
		}
	case scan.UTF16:
		return types.UShort
	case scan.UTF32:
		return types.UInt
	case scan.Wide:
		return types.Int
	}
	return types.Char
}

// CharLiteral returns a character constant.
func (c *Checker) CharLiteral(tok token.Token) ast.Expr {
	value, encoding := c.literals.Char(tok)
	t := c.intType
	if encoding == scan.UTF8 {
		t = types.UChar
	} else if encoding != scan.Plain {
		t = c.unitType(encoding)
	}
	return c.integer(t, constant.FromInt64(value), tok.Pos)
}

// BoolLiteral returns true or false.
func (c *Checker) BoolLiteral(pos source.Pos, value bool) ast.Expr {
	return c.intConst(types.Bool, fold.Bit(value), pos)
}

// NullPointer returns nullptr.
func (c *Checker) NullPointer(pos source.Pos) ast.Expr {
	return c.intConst(types.NullPtr, 0, pos)
}

// StringLiteral returns the array that adjacent string literals make.
func (c *Checker) StringLiteral(toks []token.Token) ast.Expr {
	text, encoding := c.literals.String(c.text[:0], toks)
	c.text = text
	return c.stringRef(c.newString(text, c.unitType(encoding), toks[0].Pos), toks[0].Pos)
}

// StringText returns the bytes of adjacent string literals.
func (c *Checker) StringText(toks []token.Token) string {
	c.text, _ = c.literals.String(c.text[:0], toks)
	return string(c.text)
}

// newString returns an object that holds text and a terminator.
func (c *Checker) newString(text []byte, unit *types.Type, pos source.Pos) *ast.Object {
	var terminator [4]byte
	bytes := c.nodes.bytes.Clone(append(text, terminator[:unit.Size()]...))
	size := int64(len(bytes))
	o := c.newAnonymous(c.types.Array(unit, size/unit.Size()), pos)
	o.Kind, o.Size = ast.StringObject, size
	o.Init = c.nodes.inits.New(ast.Init{Runs: c.nodes.runs.Clone([]ast.Run{{Bytes: bytes}})})
	if !c.dialect.WritableStrings {
		o.Flags |= ast.ReadOnly
	}
	return o
}

// newAnonymous returns a static object that is listed only once it is referred to.
func (c *Checker) newAnonymous(t *types.Type, pos source.Pos) *ast.Object {
	return c.nodes.objects.New(ast.Object{Type: t, Align: int32(t.Align()), ID: -1, Pos: pos, Flags: ast.Defined})
}

func (c *Checker) stringRef(o *ast.Object, pos source.Pos) ast.Expr {
	c.refer(o, pos)
	return c.globalRef(o, o.Type, pos)
}

// stringObject returns the string literal that e is, or that it decays from, or nil.
func stringObject(e ast.Expr) *ast.Object {
	if addr, ok := e.(*ast.AddrOf); ok {
		e = addr.X
	}
	if ref, ok := e.(*ast.GlobalRef); ok && ref.Object.Kind == ast.StringObject {
		return ref.Object
	}
	return nil
}

// stringText returns a string literal up to its first zero byte.
func stringText(o *ast.Object) string {
	bytes := o.Init.Runs[0].Bytes
	return string(bytes[:slices.Index(bytes, 0)])
}

// A Generic is an open generic selection.
type Generic struct {
	pos               source.Pos
	control           *types.Type
	seen              []*types.Type
	match, fallback   ast.Expr
	refsFrom, refsEnd int // the references that fallback makes
}

// BeginGeneric starts a generic selection on the type of e, which began at r.
func (c *Checker) BeginGeneric(pos source.Pos, r Region, e ast.Expr) Generic {
	t := c.valueType(e)
	if t.IsArray() || t.IsFunc() {
		t = typeOf(c.rvalue(e))
	}
	c.EndRegion(r)
	return Generic{pos: pos, control: t}
}

// BeginAssociation starts the expression for type t, which is nil for default.
func (c *Checker) BeginAssociation(g *Generic, pos source.Pos, t *types.Type) Region {
	if t == nil {
		if g.fallback != nil {
			c.errorf(pos, "more than one 'default' in '_Generic'")
		}
		return c.BeginRegion(g.match != nil)
	}
	if t.IsFunc() || !t.IsComplete() || t.IsVariablyModified() {
		c.errorf(pos, "an association of '_Generic' needs a complete object type of constant size, not '%s'", t)
	} else if !t.IsInvalid() {
		// glibc's math.h lists _Float32 and its kin beside the types that they stand for here.
		mayRepeat := t.IsFloat() && c.diags.Files().InSystemHeader(pos)
		if !mayRepeat && slices.ContainsFunc(g.seen, func(u *types.Type) bool { return types.Compatible(t, u) }) {
			c.errorf(pos, "'_Generic' has two associations for type '%s'", t)
		}
		g.seen = append(g.seen, t)
	}
	return c.BeginRegion(g.match != nil || !types.Compatible(t, g.control))
}

// EndAssociation ends what BeginAssociation started.
func (c *Checker) EndAssociation(g *Generic, r Region, t *types.Type, e ast.Expr) {
	c.EndRegion(r)
	if t == nil {
		g.fallback, g.refsFrom, g.refsEnd = e, r.refs, len(c.refs)
	} else if !r.dead {
		g.match = e
	}
}

// EndGeneric returns the selected expression.
func (c *Checker) EndGeneric(g *Generic) ast.Expr {
	switch {
	case g.control.IsInvalid():
		return Bad(g.pos)
	case g.match != nil:
		c.refs = slices.Delete(c.refs, g.refsFrom, g.refsEnd)
		return g.match
	case g.fallback != nil:
		return g.fallback
	}
	return c.badf(g.pos, "'_Generic' has no association for type '%s'", g.control)
}
