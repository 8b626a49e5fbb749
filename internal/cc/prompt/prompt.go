// Package prompt decides what a declaration does at a prompt, where any name may be
// defined again. It is the [sema.Policy] of an interactive session.
//
// A function or variable that keeps its type keeps its entity too, and so its address.
// The function gets the new body, and the variable the new value. In any other case the
// old entity is retired, and the name goes to a new one that old code knows nothing of:
//
//	int n = 1;
//	int get(void) { return n; }
//	int n = 2;      // the same variable, which is assigned 2
//	double n = 2.5; // a new variable, so the declaration is marked Changed
//
// This package only reports that get mentions n and that n has changed. It is package
// interactive that then checks get again.
package prompt

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// A Checker is the [sema.Policy] of a session. It also gathers what each item declares and uses.
type Checker struct {
	*sema.Editor
	sema    *sema.Checker
	dialect dialect.Traits
	names   *token.Names
	files   *source.Set

	mode   Mode
	item   Item
	resets []reset
	last   sema.Value // what _ stands for
}

// A Declaration is what an item says about a name.
type Declaration struct {
	sema.Key
	Pos     source.Pos
	Object  *ast.Object // nil for a type or an enumeration constant
	Defines bool
	// Changed says that code which was checked with the name's earlier meaning
	// must be checked again.
	Changed bool
}

// An Item is the outcome of checking one declaration, function definition or statement.
type Item struct {
	Declarations []Declaration
	Mentions     []sema.Key  // of names at file scope, with repeats
	Earlier      []sema.Key  // the Mentions that mean what an earlier generation declared
	Step         *ast.Object // a function without parameters to call once, or nil
	Value        sema.Value  // where Step leaves the value of an expression
	Computed     bool        // an initialiser is not constant
	Pack         int64       // the limit that #pragma pack had set
	Statics      []Static    // in the order of their declarations
}

// A Mode says how an item relates to the earlier ones.
type Mode struct {
	// Generation numbers the input. C's rules hold between the items of one; the
	// declarations of any other are replaced by those that contradict them.
	Generation int32
	// Strict applies C's rules to all generations.
	Strict bool
	// KeepValues leaves a variable as it is when it is defined again with its type.
	KeepValues bool
	// Statics are from an earlier check of the same tokens. Those that keep their types live on.
	Statics []Static
}

// New returns a Checker that governs c, which was made with the other arguments.
func New(c *sema.Checker, std dialect.Std, names *token.Names, diags *diag.List) *Checker {
	p := &Checker{sema: c, dialect: std.Traits(), names: names, files: diags.Files()}
	p.Editor = c.Attach(p)
	return p
}

// BeginItem starts an item, which KeepItem or DropItem must end.
func (p *Checker) BeginItem(mode Mode) {
	p.mode, p.item, p.resets = mode, Item{Pack: p.Pack()}, nil
	p.SetGeneration(mode.Generation, mode.Strict)
}

// EndItem returns the outcome of the item, which is of use only if it had no error.
func (p *Checker) EndItem() Item {
	if p.InStep() {
		for _, r := range p.resets {
			p.Copy(r.to, r.from)
		}
		p.item.Step, p.item.Computed = p.EndStep()
	}
	p.listDeclarations()
	return p.item
}

// Mention implements [sema.Policy].
func (p *Checker) Mention(key sema.Key, earlier bool) {
	p.item.Mentions = append(p.item.Mentions, key)
	if earlier {
		p.item.Earlier = append(p.item.Earlier, key)
	}
}

// ShowValue ends a step with an expression whose value the user is to see.
func (p *Checker) ShowValue(e ast.Expr) { p.item.Value = p.SaveValue(e) }

// ShowLength is ShowValue for the length of an array, as a long.
func (p *Checker) ShowLength(e ast.Expr) { p.item.Value = p.SaveLength(e) }

// SetLastValue gives _ its meaning. The zero Value leaves it without one.
func (p *Checker) SetLastValue(v sema.Value) { p.last = v }

// Undeclared implements [sema.Policy]: unless the program declares it, _ is the value that was shown last.
func (p *Checker) Undeclared(tok token.Token) ast.Expr {
	switch {
	case p.names.Text(tok.Name) != "_":
		return nil
	case p.last.Type == nil:
		return p.Reject(tok.Pos, "'_' stands for the last value, and there is none")
	}
	return p.LoadValue(p.last, tok.Pos)
}

// HidesLibrary reports whether a system header had declared the name before the program did.
func (p *Checker) HidesLibrary(key sema.Key) bool {
	for m, ok := p.Earlier(p.Lookup(key)); ok; m, ok = p.Earlier(m) {
		if p.files.InSystemHeader(m.Pos) {
			return true
		}
	}
	return false
}

// IsImplicit reports whether name is known only from being called.
func (p *Checker) IsImplicit(name token.Name) bool {
	e := p.Linked(name)
	return e != nil && e.Implicit
}

// SuggestsType reports whether the undeclared name is likelier meant as a type than as a variable.
func (p *Checker) SuggestsType(name token.Name) bool {
	text := p.names.Text(name)
	capitalised := strings.ToLower(text[:1]) != text[:1] && strings.ToUpper(text) != text
	return capitalised || p.sema.ResemblesType(name) || p.Lookup(sema.Key{Name: name, Tag: true}).Declared
}
