package engine

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"minijit/internal/cc"
	"minijit/internal/cc/cpp"
	"minijit/internal/engine/faults"
	"minijit/internal/link"
	"minijit/internal/util/phase"
	"minijit/runtime"
	"minijit/runtime/libc"
	"minijit/runtime/libc/native"
)

// builtinLibrary is the C library that minijit carries with it.
type builtinLibrary struct {
	*libc.Library
	engine *Engine
}

func (e *Engine) newBuiltinLibrary() (cLibrary, error) {
	config := e.options.Library
	config.Promote = e.replaceStub
	config.WideInt = e.options.Language.hasWideInt()
	instance, err := libc.New(e.memory, config)
	if err != nil {
		return nil, err
	}
	return &builtinLibrary{instance, e}, nil
}

func (l *builtinLibrary) Configure(config *cpp.Config) {
	config.SystemDirs = append(slices.Clip(config.SystemDirs), cpp.Dir{FS: libc.Files{}, Path: libc.IncludeDir})
}

func (l *builtinLibrary) Kind() Libc                { return BuiltinLibc }
func (l *builtinLibrary) HasThreads() bool          { return false }
func (l *builtinLibrary) Unwinder() faults.Unwinder { return nil }
func (l *builtinLibrary) Vet([]link.Input) error    { return nil }
func (l *builtinLibrary) Admit([]link.Input)        {}
func (l *builtinLibrary) KeepsPointers() bool       { return false }

func (l *builtinLibrary) Call(ctx context.Context, entry uintptr, args *runtime.Args) (*runtime.Result, bool, error) {
	result, err := l.engine.machine.CallInPlace(ctx, entry, args)
	return result, l.HasOutput(), err
}

func (l *builtinLibrary) Main(ctx context.Context, main uintptr, args *runtime.Args) error {
	result, _, err := l.Call(ctx, main, args)
	if err != nil {
		return err
	}
	exit, _ := l.engine.image.LookupLibrary("exit")
	return l.engine.call(ctx, exit, &runtime.Args{Int: [6]uint64{result.Int[0]}})
}

func (l *builtinLibrary) DeferCancel(top runtime.Frame) bool { return l.engine.mustFinish(top) }

// OnSignal holds the handlers back if C has stopped in the allocator, or in a stub,
// which compiling a handler may rewrite.
func (l *builtinLibrary) OnSignal(call *runtime.HostCall) error {
	e := l.engine
	at := e.machine.Frames()[0]
	_, inRoutine := native.NameOf(at.PC)
	if inStub := !at.InHostCall && !inRoutine && !e.code.Contains(at.PC); inStub || e.faults.InAllocator(at) {
		return nil
	}
	return l.Deliver(call)
}

func (l *builtinLibrary) Salvage(ctx context.Context) {
	_ = l.Flush(ctx) // as in C, a stream that fails only records it
}

func (l *builtinLibrary) Names() iter.Seq[string] { return libc.Names() }

func (l *builtinLibrary) Lookup(name string) (link.Export, bool) {
	sym, ok := libc.Lookup(name)
	if !ok {
		return link.Export{}, false
	}
	export := link.Export{Kind: link.Native, Replaceable: sym.Replaceable()}
	switch sym.Kind {
	case libc.Stub:
		export.Kind, export.ID = link.Stub, hostID(libraryRequest, sym.ID)
	case libc.Embedded:
		export.Kind, export.File = link.Source, sym.File
	case libc.Native:
		level := native.SSE2
		if l.engine.features.AVX2 {
			level = native.AVX2
		}
		export.Address = sym.Address(level)
	case libc.Data:
		var err error
		export.Address, err = l.Object(sym)
		ok = err == nil
	}
	return export, ok
}

func (l *builtinLibrary) Check(file string) (link.Input, error) {
	return l.engine.checkLibraryFile(l, libc.Files{}, file)
}

// checkLibraryFile runs the front end on a library's own source.
func (e *Engine) checkLibraryFile(library cLibrary, files cpp.FileSystem, file string) (link.Input, error) {
	text, err := files.ReadFile(file)
	if err != nil {
		return link.Input{}, err
	}
	language := Language{Preprocessor: cpp.Config{FS: files}}
	language.Warnings.Silent = true
	in, err := e.check(new(cc.Worker), &language, language.config(library), Source{file, text})
	if errors.Is(err, ErrRejected) {
		err = &faults.InternalError{Pass: phase.Parse.String(), Cause: fmt.Errorf("in the library: %v", in.Module.Diags.All()[0])}
	}
	in.Module.Options.Library = true
	return in, err
}

// replaceStub sends all calls of a hot function in Go to its counterpart in C, which
// saves the crossing.
func (e *Engine) replaceStub(inGo, inC libc.Symbol) {
	from, _ := e.image.LookupLibrary(inGo.Name)
	to, _ := e.image.LookupLibrary(inC.Name)
	e.code.Forward(from, to)
}
