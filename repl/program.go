package repl

import (
	"context"
	"errors"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/interactive"
	"minijit/internal/cc/sema"
	"minijit/internal/engine"
	"minijit/internal/link"
	"minijit/repl/internal/value"
	"minijit/runtime"
	"minijit/runtime/libc"
)

// A program is the C side of a session: its definitions, and the engine that runs them.
type program struct {
	engine   *engine.Engine
	module   *link.Module
	front    *interactive.Session
	messages *output

	hasHelpers  bool
	sharesInput bool // see shareInput
	isUsed      bool // it has linked something since the prelude
	hasRun      bool // the user's code, since this was last cleared
}

func newProgram(options engine.Options, messages *output) (*program, error) {
	e, err := engine.New(options)
	if err != nil {
		return nil, err
	}
	module, config := e.InteractiveModule()
	p := &program{engine: e, module: module, front: interactive.NewSession(config), messages: messages}
	prelude := interactive.Prelude(config.Std)
	if err := catch(func() error { return p.evaluate(context.Background(), prelude, p.call, nil) }); err != nil {
		p.close()
		return nil, err
	}
	p.isUsed = false
	return p, nil
}

func (p *program) close() {
	_ = p.engine.Close() // nothing can be done about memory that will not unmap
}

// A runner runs the step at an address.
type runner func(ctx context.Context, step uintptr) error

// call is the plain runner.
func (p *program) call(ctx context.Context, step uintptr) error {
	p.hasRun = true
	_, err := p.engine.Call(ctx, step, new(runtime.Args))
	return err
}

// evaluate checks an input, links it and runs it, and shows the values.
func (p *program) evaluate(ctx context.Context, in interactive.Input, run runner, show func(typeName, text string)) error {
	batch, ok := p.front.Read(in)
	for {
		if err := p.link(batch, ok); err != nil {
			return err
		}
		if err := p.engine.Initialise(ctx); err != nil {
			return err
		}
		for _, step := range batch.Steps {
			if err := p.runStep(ctx, step.Func, run); err != nil {
				return err
			}
			if v := step.Value; v.Type != nil {
				p.front.SetLastValue(v)
				show(v.Type.String(), value.Format(v.Type, p.locate(v), p.engine.FunctionName))
			}
		}
		if batch.Length.Type == nil {
			return nil
		}
		p.engine.Settle()
		batch, ok = p.front.Resume(runtime.Load[int64](p.locate(batch.Length)))
	}
}

// link adds a batch to the program if it is ok, and shows the diagnostics either way.
func (p *program) link(batch interactive.Batch, ok bool) (err error) {
	defer p.showDiagnostics()
	if !ok {
		p.engine.AdviseOnHeader(p.front.Diags(), p.front.MissingHeader())
		return engine.ErrRejected
	}
	if err = p.engine.Update(link.Input{Module: p.module, Unit: batch.Unit}); err != nil {
		p.front.Undo()
		return err
	}
	p.front.Commit()
	p.isUsed = true
	return nil
}

func (p *program) showDiagnostics() {
	if diags := p.front.Diags(); len(diags.All()) > 0 {
		p.messages.endLine()
		_ = diags.Render(p.messages, p.messages.colour) // there is nowhere else to complain
	}
}

func (p *program) runStep(ctx context.Context, step *ast.Object, run runner) error {
	addr, err := p.engine.Image().Address(p.module.Sym(step))
	if err != nil {
		return err
	}
	return run(ctx, addr)
}

// address returns that of a variable which has been defined and linked.
func (p *program) address(variable *ast.Object) uintptr {
	addr, err := p.engine.Image().Address(p.module.Sym(variable))
	if err != nil {
		panic(err)
	}
	return addr
}

// locate returns the address of a value.
func (p *program) locate(v sema.Value) uintptr {
	if v.Indirect {
		return runtime.Load[uintptr](p.address(v.Object))
	}
	return p.address(v.Object)
}

// The helpers are C functions of the session's own.
const (
	helperName = "<session>"
	helperText = `#include <stdio.h>
#include <stdlib.h>
void __repl_repeat(void (*volatile step)(void), long times) { while (times--) step(); }
void __repl_clear_input(void) { clearerr(stdin); }
void __repl_share_input(void) { setvbuf(stdin, NULL, _IONBF, 0); }
void __repl_exit(void) { exit(0); }
`
)

func (p *program) callHelper(ctx context.Context, name string, args ...uint64) error {
	if !p.hasHelpers {
		if err := p.engine.LoadHelper(engine.Source{Name: helperName, Text: helperText}); err != nil {
			return err
		}
		p.hasHelpers = true
	}
	sym, _ := p.engine.Image().Lookup(name)
	addr, err := p.engine.Image().Address(sym)
	if err == nil {
		var registers runtime.Args
		copy(registers.Int[:], args)
		_, err = p.engine.Call(ctx, addr, &registers)
	}
	return err
}

// repeat runs a step many times.
func (p *program) repeat(ctx context.Context, step uintptr, times int64) error {
	p.hasRun = true
	return p.callHelper(ctx, "__repl_repeat", uint64(step), uint64(times))
}

// clearInput clears the end-of-file indicator of stdin.
func (p *program) clearInput(ctx context.Context) error {
	return p.callHelper(ctx, "__repl_clear_input")
}

// shareInput keeps the system's library from reading ahead, into the session's lines.
func (p *program) shareInput(ctx context.Context) error {
	if p.sharesInput || !p.engine.UsesSystemLibrary() {
		return nil
	}
	p.sharesInput = true
	return p.callHelper(ctx, "__repl_share_input")
}

// finish runs the exit handlers and flushes the streams, as the end of a program does.
func (p *program) finish(ctx context.Context) error {
	err := p.callHelper(ctx, "__repl_exit")
	if exit, ok := errors.AsType[*libc.Exit](err); ok && exit.Status == 0 {
		return nil
	}
	return err
}
