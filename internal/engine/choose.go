package engine

import (
	"errors"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
	"minijit/internal/irgen"
	"minijit/internal/link"
	"minijit/internal/system"
)

// Libc says which C library a program is to have.
type Libc uint8

// The choices.
const (
	AutoLibc    Libc = iota // built in, unless a library or the first Load needs the system's
	BuiltinLibc             // the one that minijit carries
	SystemLibc              // the machine's
)

// Linking chooses a program's libraries.
type Linking struct {
	Libc      Libc
	Libraries []string // as for -l
	Dirs      []string // as for -L
}

// NeedsSystem reports whether the settings call for the system's C library,
// whatever the source.
func (l *Linking) NeedsSystem() bool {
	isForeign := func(name string) bool { return !system.IsPartOfLibc(name) }
	return l.Libc == SystemLibc || slices.ContainsFunc(l.Libraries, isForeign)
}

// Process gives a program that has the system's C library the whole process. Run
// then returns only if something goes wrong, and the program's signals are its own.
type Process = system.Process

// chooseLibrary acts on what the options alone say.
func (e *Engine) chooseLibrary() error {
	switch linking := &e.options.Linking; {
	case !linking.NeedsSystem():
		return nil
	case linking.Libc == BuiltinLibc:
		return errors.New("-l needs the system's C library; leave out --libc=builtin")
	}
	return e.useSystemLibrary()
}

func (l *Language) isTeachingDialect() bool {
	return l.Preprocessor.Std == token.MiniC || l.Preprocessor.Std == token.TinyC
}

// Load checks sources and links them into the program, all or none. It returns
// the units' typed trees too. Under AutoLibc, a first Load that the built-in
// library cannot serve is tried again with the system's.
func (e *Engine) Load(sources ...Source) ([]*ast.Unit, Diagnostics, error) {
	builtin := e.library
	e.mayRetry = e.options.Linking.Libc == AutoLibc && e.system == nil && !e.linked && system.Available()
	defer func() { e.mayRetry = false }()
	units, diags, err := e.load(sources)
	if !errors.Is(err, ErrRejected) || !e.mayRetry || e.useSystemLibrary() != nil {
		return units, diags, err
	}
	systemUnits, systemDiags, systemErr := e.load(sources)
	if errors.Is(systemErr, ErrRejected) && systemDiags.startsLike(diags) {
		e.system = nil // the fault is the program's own
		e.setLibrary(builtin)
		return units, diags, err
	}
	return systemUnits, systemDiags, systemErr
}

// startsLike reports whether d has the same first error as other, and no fewer errors.
func (d Diagnostics) startsLike(other Diagnostics) bool {
	mine, theirs := d.errors(), other.errors()
	return len(mine) >= len(theirs) && len(theirs) > 0 && mine[0].Position == theirs[0].Position
}

func (d Diagnostics) errors() (errs []diag.Diagnostic) {
	for _, list := range d {
		for _, item := range list.All() {
			if item.Severity == diag.Error {
				errs = append(errs, item)
			}
		}
	}
	return errs
}

// advise says how to come by a missing header or symbol. fromSystem is the advice
// that holds if the system's libraries were searched. It may return "".
func (e *Engine) advise(fromSystem string) string {
	switch {
	case e.options.Language.isTeachingDialect():
		return ""
	case e.system != nil || e.mayRetry:
		return fromSystem
	case !system.Available():
		return system.ErrUnavailable.Error()
	}
	return "only the built-in C library was searched; for the system's, start with --libc=system, and -lNAME for any other"
}

func (e *Engine) adviseOnSymbol(name string) string { return e.advise(system.AdviseOnSymbol(name)) }

// AdviseOnHeader adds a note to the error about a missing header, unless header is "".
func (e *Engine) AdviseOnHeader(diags *diag.List, header string) {
	if header != "" {
		if advice := e.advise(system.AdviseOnHeader(header)); advice != "" {
			diags.Notef(source.NoPos, "%s", advice)
		}
	}
}

// vet reports what would go wrong between inputs and the system's libraries.
func (e *Engine) vet(inputs []link.Input) (err error) {
	for _, in := range inputs {
		for _, obj := range slices.Concat(in.Unit.Completed, in.Unit.Objects) {
			if problem := e.problemWith(obj, inputs); problem != "" {
				diags := in.Module.Diags
				diags.Catch(func() { diags.Errorf(obj.Pos, "'%s' %s", obj.Name, problem) })
				err = ErrRejected
			}
		}
	}
	return err
}

func (e *Engine) problemWith(obj *ast.Object, inputs []link.Input) (problem string) {
	switch {
	case obj.Linkage != ast.External:
		return ""
	case obj.Is(ast.Defined) && system.IsAllocator(obj.Symbol):
		return "cannot replace the system's allocator, which its libraries would go on using; rename it, or make it static"
	case obj.Is(ast.ThreadLocal):
		problem = "is a thread-local variable of a shared library, which is not supported"
	case obj.Kind == ast.FuncObject && irgen.DepartsFromABI(obj.Type):
		problem = "passes a 16-byte vector or a value aligned to more than 16 bytes, which is not supported for a shared library"
	default:
		return ""
	}
	if _, inLibrary := e.library.Lookup(obj.Symbol); !inLibrary || e.defines(obj.Symbol, inputs) {
		return ""
	}
	return problem
}

// defines reports whether the program will define a name once inputs are linked.
func (e *Engine) defines(name string, inputs []link.Input) bool {
	_, defined := e.image.Lookup(name)
	isDefinition := func(obj *ast.Object) bool { return obj.Symbol == name && obj.Is(ast.Defined) }
	for _, in := range inputs {
		defined = defined || slices.ContainsFunc(in.Unit.Objects, isDefinition)
	}
	return defined
}
