package host

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"minijit/internal/cc/diag"
	"minijit/internal/engine"
	"minijit/internal/ir"
	"minijit/internal/link"
)

// Diagnostic is a message of the compiler or the linker.
type Diagnostic = diag.Diagnostic

// Rejected reports source that does not compile or link.
type Rejected struct{ Diagnostics []Diagnostic }

func (*Rejected) Error() string { return engine.ErrRejected.Error() }

// take moves the diagnostics of an input to the end of a list.
func take(list []Diagnostic, in link.Input) []Diagnostic {
	list = append(list, in.Module.Diags.All()...)
	in.Module.Diags.Clear()
	return list
}

// Load checks a translation unit. Linking waits until something is needed from
// it, so that the order in which definitions arrive does not matter.
func (p *Program) Load(src engine.Source) error {
	return p.do(context.Background(), func() error {
		in, err := p.engine.Check(src)
		if err == nil {
			err = p.engine.Image().CheckClashes(p.waiting, in)
		}
		if errors.Is(err, engine.ErrRejected) || errors.Is(err, link.ErrLink) {
			return &Rejected{take(nil, in)}
		}
		if err == nil {
			p.warnings, p.waiting = take(p.warnings, in), append(p.waiting, in)
		}
		return err
	})
}

// Warnings returns those of all the units that were loaded.
func (p *Program) Warnings() []Diagnostic {
	_ = p.lock.acquire(context.Background()) // which never ends
	defer p.lock.release()
	return slices.Clone(p.warnings)
}

// link links as many of the waiting units as it can. The error describes what
// holds back the others, which go on waiting.
func (p *Program) link() error {
	var reasons []Diagnostic
	for batch := slices.Clone(p.waiting); len(batch) > 0; {
		err := p.linkBatch(batch)
		if err == nil {
			p.waiting = slices.DeleteFunc(p.waiting, func(in link.Input) bool { return slices.Contains(batch, in) })
			p.linkedMore = true
			break
		}
		failed := func(in link.Input) bool { return in.Module.Diags.ErrorCount() > 0 }
		if !slices.ContainsFunc(batch, failed) {
			return err
		}
		// After the first round, a unit fails only for lack of one that was left out.
		var found []Diagnostic
		rest := slices.DeleteFunc(slices.Clone(batch), failed)
		for _, in := range batch {
			found = take(found, in)
		}
		if reasons == nil {
			reasons = found
		}
		batch = rest
	}
	if reasons != nil {
		return &Rejected{reasons}
	}
	return nil
}

func (p *Program) linkBatch(batch []link.Input) error {
	if !p.matchCallbacks(batch) {
		return engine.ErrRejected
	}
	return p.engine.Link(batch...)
}

// lookup returns the function or variable that the program defines under a name.
func (p *Program) lookup(name string) (ir.Sym, link.Info, error) {
	err := p.link()
	image := p.engine.Image()
	if sym, ok := image.Lookup(name); ok {
		return sym, image.Info(sym), nil
	}
	if err == nil {
		err = fmt.Errorf("the program does not define %q, or only as static or inline", name)
	}
	return 0, link.Info{}, err
}
