package main

import (
	"bufio"
	"fmt"
	"io"
	"os"

	"golang.org/x/arch/x86/x86asm"

	"minijit/internal/engine"
	"minijit/internal/flags"
	"minijit/internal/ir"
	"minijit/internal/opt"
	"minijit/internal/phase"
	"minijit/internal/x64"
)

type stage uint8

const (
	stageAsm stage = iota
	stageIR
	stageOpt
	stageERTL
	stageLTL
)

func dumpCommand() action {
	options, common := newOptions()
	var wanted stage
	var only string
	own := []flags.Flag{
		{Name: "--stage", Style: flags.Long, Value: "STAGE", Help: "ir, opt, ertl, ltl or asm (default)", Set: flags.Choice(&wanted, "asm", "ir", "opt", "ertl", "ltl")},
		{Name: "--func", Style: flags.Long, Value: "NAME", Help: "only this function", Set: flags.Text(&only)},
	}
	return action{flags: append(own, common...), run: func(args []string) error {
		files, err := onlySources(args)
		if err != nil {
			return err
		}
		tier := 2
		if options.Tiers == engine.Tier1 {
			tier = 1
		}
		e, _, err := load(options, files)
		if err != nil {
			return err
		}
		out := bufio.NewWriter(os.Stdout)
		defer out.Flush()
		for _, sym := range e.Functions() {
			if only == "" || only == e.Image().Symbol(sym).Name {
				if err := dumpFunction(out, e, sym, tier, wanted); err != nil {
					return err
				}
			}
		}
		return nil
	}}
}

func dumpFunction(w io.Writer, e *engine.Engine, sym ir.Sym, tier int, wanted stage) error {
	var text string
	trace := engine.Trace{Built: func(f *ir.Func) { text = ir.Format(f, e.Image()) }}
	if wanted == stageOpt {
		trace.Optimised = func(f *ir.Func, _ opt.Report) { text = ir.Format(f, e.Image()) }
	}
	trace.Lowered = func(after phase.Phase, m *x64.Func) {
		if after == phase.Select && wanted == stageERTL || after == phase.Allocate && wanted == stageLTL {
			text = m.String()
		}
	}
	listing, err := e.Explain(sym, tier, &trace)
	fmt.Fprintf(w, "; %s\n", e.Image().Symbol(sym).Name)
	if wanted != stageAsm {
		fmt.Fprint(w, text)
		return err
	}
	for at := 0; at < len(listing.Bytes); {
		in, err := x86asm.Decode(listing.Bytes[at:], 64)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "%5x  %s\n", at, x86asm.IntelSyntax(in, uint64(at), nil))
		at += in.Len
	}
	return err
}
