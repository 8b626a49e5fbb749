package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"minijit/internal/cc/cpp"
	"minijit/internal/command/flags"
	"minijit/internal/engine"
	"minijit/internal/util/terminal"
)

// newOptions returns the settings for a program in files, and the flags that
// change them.
func newOptions() (*engine.Options, []flags.Flag) {
	o := &engine.Options{WholeProgram: true, OwnsGoHeap: true}
	o.Language.Preprocessor.FS = cpp.OS{}
	return o, slices.Concat(flags.Language(&o.Language), flags.Linker(o), flags.Compiler(o))
}

// splitSources divides arguments into source files and the program's own. The
// first file may have any name; further ones end in .c.
func splitSources(args []string) (files, rest []string) {
	n := min(len(args), 1)
	for n < len(args) && strings.HasSuffix(args[n], ".c") {
		n++
	}
	files, rest = args[:n], args[n:]
	if len(rest) > 0 && rest[0] == "--" {
		rest = rest[1:]
	}
	return files, rest
}

// onlySources is splitSources for a command that runs no program.
func onlySources(args []string) ([]string, error) {
	files, rest := splitSources(args)
	if len(rest) > 0 {
		return nil, usageError{fmt.Errorf("unexpected %q: flags come first, and further sources end in .c", rest[0])}
	}
	return files, nil
}

func readSources(files []string) ([]engine.Source, error) {
	if len(files) == 0 {
		return nil, errNoSource
	}
	prepareHeap(files)
	sources := make([]engine.Source, len(files))
	for i, name := range files {
		var err error
		if sources[i], err = readSource(name); err != nil {
			if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
				err = pathErr.Err
			}
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return sources, nil
}

func readSource(name string) (engine.Source, error) {
	if name == "-" {
		text, err := io.ReadAll(os.Stdin)
		return engine.Source{Name: "<stdin>", Text: string(text)}, err
	}
	text, err := cpp.OS{}.ReadFile(name)
	return engine.Source{Name: name, Text: text}, err
}

// load makes an engine with the program in files, and shows its diagnostics.
func load(options *engine.Options, files []string) (*engine.Engine, error) {
	sources, err := readSources(files)
	if err != nil {
		return nil, err
	}
	e, err := engine.New(*options)
	if err != nil {
		return nil, err
	}
	_, diags, err := e.Load(sources...)
	showDiagnostics(diags)
	return e, err
}

func showDiagnostics(diags engine.Diagnostics) {
	for _, list := range diags {
		if len(list.All()) > 0 {
			_ = list.Render(os.Stderr, terminal.WantsColour(os.Stderr)) // there is nowhere else to complain
		}
	}
}
