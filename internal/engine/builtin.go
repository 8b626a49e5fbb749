package engine

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"minijit/internal/cc/cpp"
	"minijit/internal/link"
	"minijit/internal/phase"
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
	config.Promote = e.promoteStub
	config.WideInt = e.options.Language.isTeachingDialect()
	instance, err := libc.New(e.memory, config)
	if err != nil {
		return nil, err
	}
	return builtinLibrary{instance, e}, nil
}

func (l builtinLibrary) Configure(config *cpp.Config) {
	config.SystemDirs = append(slices.Clip(config.SystemDirs), cpp.Dir{FS: libc.Files{}, Path: libc.IncludeDir})
}

func (l builtinLibrary) Call(ctx context.Context, entry uintptr, args *runtime.Args) (runtime.Result, error) {
	return l.engine.machine.Call(ctx, entry, args)
}

func (l builtinLibrary) Main(ctx context.Context, main uintptr, args *runtime.Args) error {
	result, err := l.Call(ctx, main, args)
	if err != nil {
		return err
	}
	exit, _ := l.engine.image.LookupLibrary("exit")
	_, err = l.engine.call(ctx, exit, &runtime.Args{Int: [6]uint64{result.Int[0]}})
	return err
}

func (l builtinLibrary) Names() iter.Seq[string] { return libc.Names() }

func (l builtinLibrary) Lookup(name string) (link.Export, bool) {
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

func (l builtinLibrary) Check(file string) (link.Input, error) {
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
	in, err := e.check(&language, library, Source{file, text})
	if errors.Is(err, ErrRejected) {
		err = &InternalError{Pass: phase.Parse.String(), Cause: fmt.Errorf("in the library: %v", in.Module.Diags.All()[0])}
	}
	in.Module.Options.Library = true
	return in, err
}

// promoteStub sends all calls of a hot Go stub to its twin in C, which saves
// the crossing. If the twin cannot be had, the stub goes on serving.
func (e *Engine) promoteStub(stub, twin libc.Symbol) {
	from, _ := e.image.LookupLibrary(stub.Name)
	to, _ := e.image.LookupLibrary(twin.Name)
	entry, err := e.entry(from)
	if err != nil || e.connect(entry+1, to) != nil {
		return
	}
	e.memory.Writable(entry, jumpSize)[0] = jumpOpcode
	for _, site := range e.function(from).callers {
		_ = e.connect(site, to) // a site that is left alone still reaches the twin, through the stub
	}
}
