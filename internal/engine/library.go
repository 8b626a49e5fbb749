package engine

import (
	"errors"
	"fmt"
	"iter"

	"minijit/internal/cc/cpp"
	"minijit/internal/link"
	"minijit/internal/phase"
	"minijit/runtime/libc"
	"minijit/runtime/libc/native"
)

// builtinLibrary offers the built-in C library to the linker.
type builtinLibrary struct{ engine *Engine }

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
		export.Address, err = l.engine.library.Object(sym)
		ok = err == nil
	}
	return export, ok
}

func (l builtinLibrary) Check(file string) (link.Input, error) {
	text, err := libc.Files{}.ReadFile(file)
	if err != nil {
		return link.Input{}, err
	}
	language := Language{Preprocessor: cpp.Config{FS: libc.Files{}}}
	language.Warnings.Silent = true
	in, err := l.engine.check(&language, Source{file, text})
	if errors.Is(err, ErrRejected) {
		err = &InternalError{Pass: phase.Parse.String(), Cause: fmt.Errorf("in the library: %v", in.Module.Diags.All()[0])}
	}
	in.Module.Options.Library = true
	return in, err
}
