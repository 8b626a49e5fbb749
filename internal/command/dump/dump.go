// Package dump shows a program at each stage of its compilation: as listings,
// as Graphviz, or as one HTML page that holds them all.
//
// It compiles functions with the engine's own compiler and watches through an
// tiering.Trace, so what it shows is what would run. Only the profile is
// missing: tier 2 works from its static estimates, as it does under --tier=2.
package dump

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/engine"
	"minijit/internal/ir"
)

// Stage is a form that a program takes on its way to machine code.
type Stage uint8

// The stages. Those from IR on belong to a function and a tier.
const (
	CPP          Stage = iota // preprocessed source
	AST                       // the typed tree
	IR                        // as built
	Opt                       // the IR as the back end gets it
	ERTL                      // machine code over virtual registers
	Live                      // the same with live sets
	LTL                       // machine code over physical registers
	Asm                       // the bytes, disassembled
	CFG                       // the control-flow graph of Opt, for Graphviz
	Interference              // the interference graph of ERTL, for Graphviz
)

// StageNames returns the names of the stages, in order.
func StageNames() []string {
	return []string{"cpp", "ast", "ir", "opt", "ertl", "live", "ltl", "asm", "cfg", "interference"}
}

// Functions returns the program's own functions in the order of their
// definitions. It leaves out those of system headers.
func Functions(e *engine.Engine) (functions []ir.Sym) {
	image := e.Image()
	var units []*source.Set
	for _, sym := range e.Functions() {
		info := image.Info(sym)
		if info.Object.Func == nil || info.Files.InSystemHeader(info.Object.Pos) {
			continue
		}
		if functions = append(functions, sym); !slices.Contains(units, info.Files) {
			units = append(units, info.Files)
		}
	}
	slices.SortStableFunc(functions, func(a, b ir.Sym) int {
		x, y := image.Info(a), image.Info(b)
		switch {
		case x.Files != y.Files:
			return slices.Index(units, x.Files) - slices.Index(units, y.Files)
		case x.Files.Before(x.Object.Pos, y.Object.Pos):
			return -1
		case x.Files.Before(y.Object.Pos, x.Object.Pos):
			return 1
		}
		return 0
	})
	return functions
}

// Find returns the program's functions that have a name. There may be several,
// as each file has its own static ones.
func Find(e *engine.Engine, name string) (found []ir.Sym, err error) {
	var others []string
	for _, sym := range Functions(e) {
		if other := e.Image().Info(sym).Name; other == name {
			found = append(found, sym)
		} else {
			others = append(others, other)
		}
	}
	if found != nil {
		return found, nil
	}
	if similar := diag.Suggest(name, slices.Values(others)); similar != "" {
		return nil, fmt.Errorf("the program defines no function '%s'; did you mean '%s'?", name, similar)
	}
	return nil, fmt.Errorf("the program defines no function '%s'", name)
}

// Write writes a stage, from IR on, of some functions as tier 1 or 2 compiles them.
func Write(w io.Writer, e *engine.Engine, functions []ir.Sym, stage Stage, tier int) error {
	out := bufio.NewWriter(w)
	var err error
	if stage == CFG || stage == Interference {
		err = writeGraphviz(out, e, functions, stage, tier)
	} else {
		err = writeListings(out, e, functions, stage, tier)
	}
	if flushErr := out.Flush(); err == nil {
		err = flushErr
	}
	return err
}

func writeListings(out *bufio.Writer, e *engine.Engine, functions []ir.Sym, stage Stage, tier int) error {
	for i, sym := range functions {
		c, err := compile(e, sym, tier, nil)
		// A stage ahead of a bug in the compiler is the one most worth seeing.
		if lines := c.listing(stage); lines != nil {
			if i > 0 {
				out.WriteByte('\n')
			}
			c.writeListing(out, lines)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// writeListing writes lines, with their source as a comment wherever it changes.
func (c *compilation) writeListing(out *bufio.Writer, lines []line) {
	var previous origin
	for _, l := range lines {
		if len(l.origins) > 0 && l.origins[0] != previous {
			previous = l.origins[0]
			fmt.Fprintf(out, "  ; %s\n", previous.comment(c.home))
		}
		out.WriteString(l.text + "\n")
	}
}
