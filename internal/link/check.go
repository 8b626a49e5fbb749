package link

import (
	"maps"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/ir"
	"minijit/internal/irgen"
	"minijit/internal/util/dense"
)

func undefinedMessage(name string) string { return "undefined reference to '" + name + "'" }

func (a *addition) errorf(m *Module, pos source.Pos, format string, args ...any) {
	a.failed = true
	if m.Diags.ErrorCount() < diag.MaxErrors {
		m.Diags.Catch(func() { m.Diags.Errorf(pos, format, args...) })
	}
}

func (a *addition) reportDuplicate(first *symbol, m *Module, obj *ast.Object) {
	where := first.module.Diags.Files().Position(first.object.Pos)
	a.errorf(m, obj.Pos, "multiple definition of '%s'; first defined at %s", obj.Symbol, where)
}

// A referenceChecker reports the references to undefined symbols that a linker
// would see: those in code and data that a compiler would not have dropped.
type referenceChecker struct {
	*addition
	seen        map[ir.Sym]bool
	work        []ir.Sym
	advised     bool
	names       []string // see suggest
	suggestions int

	generator irgen.Generator
	f         ir.Func
}

func (a *addition) checkReferences() {
	c := referenceChecker{addition: a, seen: map[ir.Sym]bool{}}
	for _, sym := range a.defined {
		obj := a.snapshot(sym).object
		exported := obj.Linkage == ast.External && !obj.Is(ast.InlineOnly)
		if !exported && !obj.Is(ast.Constructor|ast.Destructor) {
			continue
		}
		for c.reach(sym); len(c.work) > 0; {
			c.visit(dense.Pop(&c.work))
		}
	}
}

func (c *referenceChecker) reach(sym ir.Sym) {
	if !c.seen[sym] {
		c.seen[sym] = true
		c.work = append(c.work, sym)
	}
}

func (c *referenceChecker) visit(sym ir.Sym) {
	s := c.snapshot(sym)
	if s.object == nil {
		return
	}
	refs := s.object.Refs
	if s.object.Alias != nil {
		refs = []*ast.Object{s.object.Alias}
	}
	var uses map[ir.Value]source.Pos
	built := false
	for _, ref := range refs {
		target := (*linker)(s.module).Sym(ref)
		if c.snapshot(target).kind != Undefined {
			c.reach(target)
		} else if !ref.Is(ast.Weak) && !c.seen[target] {
			if !built {
				uses, built = c.findUses(&s), true
			}
			if pos, live := c.placeOfUse(&s, uses, ref, target); live {
				c.seen[target] = true
				c.reportUndefined(s.module, ref, pos)
			}
		}
	}
}

// findUses builds the function user in c.f and returns where each value is first
// an operand, leaving out code that cannot be reached. It returns nil for data.
func (c *referenceChecker) findUses(user *symbol) map[ir.Value]source.Pos {
	m, f := user.module, &c.f
	if user.object.Func == nil || c.generator.Build(f, user.object, (*linker)(m), m.Options) != nil {
		return nil
	}
	uses := map[ir.Value]source.Pos{}
	for b := range f.Blocks {
		for v := range f.Values(ir.BlockID(b)) {
			for _, arg := range f.Args(v) {
				if _, known := uses[arg]; !known {
					uses[arg] = source.Pos(f.Inst(v).Loc)
				}
			}
		}
	}
	return uses
}

// placeOfUse returns where the definition of user refers to target, if it does.
func (c *referenceChecker) placeOfUse(user *symbol, uses map[ir.Value]source.Pos, ref *ast.Object, target ir.Sym) (pos source.Pos, live bool) {
	if uses == nil {
		return ref.UsePos, true
	}
	pos, live = uses[c.f.Addr(target)]
	if pos == source.NoPos || !user.module.Diags.Files().Before(ref.UsePos, user.object.Pos) {
		pos = ref.UsePos
	}
	return pos, live
}

// suggest returns the defined name that name may be a misspelling of, or "". Each
// search reads every name, so only the first few errors get one.
func (c *referenceChecker) suggest(name string) string {
	if c.suggestions++; c.suggestions > diag.MaxErrors {
		return ""
	}
	if c.names == nil {
		c.names = c.definedNames()
	}
	return diag.Suggest(name, slices.Values(c.names))
}

func (c *referenceChecker) reportUndefined(m *Module, ref *ast.Object, pos source.Pos) {
	if pos == source.NoPos {
		pos = ref.Pos
	}
	message := undefinedMessage(ref.Symbol)
	if similar := c.suggest(ref.Symbol); similar != "" {
		message += "; did you mean '" + similar + "'?"
	}
	c.errorf(m, pos, "%s", message)
	if c.config.Advise == nil || c.advised {
		return
	}
	c.advised = true // once is enough
	if advice := c.config.Advise(ref.Symbol); advice != "" {
		m.Diags.Notef(source.NoPos, "%s", advice)
	}
}

// definedNames lists the external names that have a definition, the program's first.
func (p *Program) definedNames() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	var names []string
	for name, sym := range p.globals {
		if p.symbols[sym].kind != Undefined {
			names = append(names, name)
		}
	}
	names = slices.AppendSeq(names, maps.Keys(p.host))
	slices.Sort(names)
	if p.config.Library != nil {
		names = slices.AppendSeq(names, p.config.Library.Names())
	}
	return names
}
