package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"minijit/internal/command/bench"
	"minijit/internal/command/flags"
	"minijit/internal/engine/tiering"
	"minijit/internal/util/terminal"
)

// bencher holds the settings of the bench command.
type bencher struct {
	config bench.Config
	json   bool
	svg    string
}

func benchCommand() action {
	const defaultRuns = 5
	b := &bencher{config: bench.Config{Runs: defaultRuns}}
	c := &b.config
	own := []flags.Flag{
		{Name: "--runs", Style: flags.Long, Value: "N", Help: "how often to run each contender (default 5)", Set: flags.Count(1, func(n int32) { c.Runs = int(n) })},
		{Name: "--vs", Style: flags.Long, Value: "gcc,clang,tcc", Help: "measure these compilers too, if they are installed", Set: listOf(&c.Rivals, bench.RivalNames(), bench.RivalNames())},
		{Name: "--tier", Style: flags.Long, Value: "1,2,auto", Help: "measure only these tiers", Set: listOf(&c.Tiers, []string{"1", "2", "auto"}, allTiers())},
		{Name: "--json", Help: "print JSON in place of the table", Set: flags.Enable(&b.json)},
		{Name: "--svg", Style: flags.Long, Value: "FILE", Help: "also draw compile time and run time as stacked bars", Set: flags.Text(&b.svg)},
		{Name: "--timeout", Style: flags.Long, Value: "TIME", Help: "give up if a run takes longer than TIME, such as 2s", Set: flags.Duration(&c.Timeout)},
	}
	options, common := newOptions()
	for _, flag := range append(common, flags.Limits(options)...) {
		if flag.Name != "--tier" {
			own = append(own, b.forwarded(flag))
		}
	}
	return action{flags: own, run: b.run}
}

func allTiers() []tiering.Tiers { return []tiering.Tiers{tiering.Tier1, tiering.Tier2, tiering.Auto} }

// listOf returns a Set function that adds the values of some names to a list.
func listOf[T comparable](list *[]T, names []string, values []T) func(string) error {
	return func(text string) error {
		for name := range strings.SplitSeq(text, ",") {
			i := slices.Index(names, name)
			if i < 0 {
				return fmt.Errorf("expected some of %s", strings.Join(names, ", "))
			}
			if !slices.Contains(*list, values[i]) {
				*list = append(*list, values[i])
			}
		}
		return nil
	}
}

// forwarded returns a flag that is checked here and then passed on to each run.
// The other compilers get those that bear on what the program means.
func (b *bencher) forwarded(flag flags.Flag) flags.Flag {
	check := flag.Set
	flag.Set = func(value string) error {
		word := flag.Name + value
		if flag.Style == flags.Long {
			word = flag.Name + "=" + value
		}
		b.config.Flags = append(b.config.Flags, word)
		ownOnly := strings.HasPrefix(word, "--") && flag.Name != "--std"
		if !ownOnly && flag.Name != "-O" && flag.Name != "-W" {
			b.config.CFlags = append(b.config.CFlags, word)
		}
		return check(value)
	}
	return flag
}

func (b *bencher) run(args []string) (err error) {
	c := &b.config
	if c.Files, c.Args = splitSources(args); len(c.Files) == 0 {
		return errNoSource
	}
	if c.Tiers == nil {
		c.Tiers = allTiers()
	}
	if c.Minijit, err = os.Executable(); err != nil {
		return err
	}
	if c.Files[0] == "-" {
		c.Source = os.Stdin
	} else if !terminal.IsTerminal(os.Stdin) {
		c.Stdin = os.Stdin
	}
	report, err := b.measure()
	if failure, ok := errors.AsType[*bench.Failure](err); ok {
		os.Stderr.Write(failure.Stderr)
		complain("nothing to report: %v\n", failure)
		return exitStatus(max(failure.Status, statusRejected))
	}
	if err != nil {
		return err
	}
	return b.present(report)
}

func (b *bencher) measure() (*bench.Report, error) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if terminal.TakesEscapes(os.Stderr) {
		bar := bench.ProgressBar{Terminal: os.Stderr}
		defer bar.Clear()
		b.config.Progress = bar.Show
	}
	report, err := bench.Measure(ctx, b.config)
	if ctx.Err() != nil {
		return nil, exitStatus(statusSignal + syscall.SIGINT)
	}
	return report, err
}

func (b *bencher) present(report *bench.Report) error {
	write := report.WriteTable
	if b.json {
		write = report.WriteJSON
	}
	errs := []error{write(os.Stdout)}
	if b.svg != "" {
		var svg bytes.Buffer
		errs = append(errs, report.Chart().WriteSVG(&svg), os.WriteFile(b.svg, svg.Bytes(), 0o666))
	}
	for _, skipped := range report.Skipped {
		complain("%s is left out: %s\n", skipped.Compiler, skipped.Reason)
	}
	return errors.Join(append(errs, report.Disagreement())...)
}
