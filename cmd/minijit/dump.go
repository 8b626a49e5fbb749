package main

import (
	"errors"
	"io"
	"os"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/command/dump"
	"minijit/internal/command/flags"
	"minijit/internal/engine"
	"minijit/internal/engine/tiering"
	"minijit/internal/ir"
)

// dumper holds the settings of the dump command.
type dumper struct {
	options  *engine.Options
	stage    dump.Stage
	hasStage bool
	function string
	html     bool
}

func dumpCommand() action {
	options, common := newOptions()
	d := &dumper{options: options, stage: dump.Asm}
	stage := func(name string) error {
		d.hasStage = true
		return flags.Choice(&d.stage, dump.StageNames()...)(name)
	}
	own := []flags.Flag{
		{Name: "--stage", Style: flags.Long, Value: "STAGE", Help: stagesHelp, Set: stage},
		{Name: "--func", Style: flags.Long, Value: "NAME", Help: "only this function", Set: flags.Text(&d.function)},
		{Name: "--tier", Style: flags.Long, Value: "1|2", Help: "as this tier compiles it (default 2)", Set: flags.Choice(&options.Tiers, "auto", "1", "2")},
		{Name: "--html", Help: "write one page with every stage and pass, in both tiers", Set: flags.Enable(&d.html)},
	}
	common = slices.DeleteFunc(common, func(f flags.Flag) bool { return f.Name == "--tier" || f.Name == "--promote-after" })
	return action{flags: append(own, common...), run: d.run}
}

const stagesHelp = `what to print:
  cpp           preprocessed source
  ast           the typed tree
  ir            the IR as built (RTL)
  opt           the optimised IR
  ertl          machine code over virtual registers
  live          the same with live sets
  ltl           the same after register allocation
  asm           the final bytes, disassembled (default)
  cfg           the control-flow graph, for Graphviz
  interference  the coloured interference graph, for Graphviz`

func (d *dumper) run(args []string) error {
	if d.html && d.hasStage {
		return usageError{errors.New("--html shows every stage, so it takes no --stage")}
	}
	files, err := onlySources(args)
	if err != nil {
		return err
	}
	sources, err := readSources(files)
	if err != nil {
		return err
	}
	tier := d.options.Tiers.Highest()
	d.options.Tiers = tiering.Tier1 // whose code has no counters to get in the way
	e, units, diags, err := loadForDump(*d.options, sources)
	if e != nil && d.stage == dump.CPP && d.function == "" {
		return preprocess(os.Stdout, e, sources) // even if it is not C
	}
	showDiagnostics(diags)
	if err != nil {
		return err
	}
	functions := dump.Functions(e)
	if d.function != "" {
		if functions, err = dump.Find(e, d.function); err != nil {
			return err
		}
	}
	switch {
	case d.html:
		return dump.WritePage(os.Stdout, e, sources, functions)
	case d.stage == dump.CPP:
		return dump.WritePreprocessed(os.Stdout, e, sources, functions)
	case d.stage == dump.AST:
		return d.writeTrees(os.Stdout, e, units, functions)
	}
	return dump.Write(os.Stdout, e, functions, d.stage, tier)
}

// loadForDump loads sources that may be only part of a program. The optimiser
// may count on seeing every use of a variable only if they are all of one.
func loadForDump(options engine.Options, sources []engine.Source) (*engine.Engine, []*ast.Unit, engine.Diagnostics, error) {
	options.KeepUnused = true
	e, err := engine.New(options)
	if err != nil {
		return nil, nil, nil, err
	}
	units, diags, err := e.Load(sources...)
	_, hasMain := e.Image().Lookup("main")
	if options.Partial || err == nil && hasMain {
		return e, units, diags, err
	}
	if err := e.Close(); err != nil {
		return nil, nil, nil, err
	}
	options.WholeProgram, options.Partial = false, true
	return loadForDump(options, sources)
}

func preprocess(w io.Writer, e *engine.Engine, sources []engine.Source) error {
	for _, src := range sources {
		diags, err := e.Preprocess(w, src)
		showDiagnostics(diags)
		if err != nil {
			return err
		}
	}
	return nil
}

func (d *dumper) writeTrees(w io.Writer, e *engine.Engine, units []*ast.Unit, functions []ir.Sym) error {
	var errs []error
	if d.function == "" {
		for _, unit := range units {
			errs = append(errs, ast.Fprint(w, unit))
		}
	} else {
		for _, sym := range functions {
			errs = append(errs, ast.FprintObject(w, e.Image().Info(sym).Object))
		}
	}
	return errors.Join(errs...)
}
