package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"minijit/internal/command/bench"
	"minijit/internal/command/flags"
	"minijit/internal/engine"
	"minijit/internal/host"
	"minijit/jit"
	"minijit/runtime/inherit"
)

// runner holds the settings of the run command.
type runner struct {
	options *engine.Options
	timeout time.Duration
	stats   bool
	perfMap bool
	// benchStats is where the bench command, which started this run, wants its counts.
	benchStats string
	// statsFile is where --stats writes.
	statsFile *os.File
}

func runCommand() action {
	options, common := newOptions()
	r := &runner{options: options, statsFile: os.Stderr}
	return action{
		flags: slices.Concat(common, flags.Limits(options), []flags.Flag{
			{Name: "--timeout", Style: flags.Long, Value: "TIME", Help: "stop the program after TIME, such as 2s", Set: flags.Duration(&r.timeout)},
			{Name: "--stats", Help: "after the run: time per phase, functions per tier, code size", Set: flags.Enable(&r.stats)},
			{Name: "--perf-map", Help: "name generated code for perf, in /tmp/perf-PID.map", Set: flags.Enable(&r.perfMap)},
			{Name: bench.StatsFlag, Style: flags.Long, Set: flags.Text(&r.benchStats)},
		}),
		run: func(args []string) error { return r.run(splitSources(args)) },
	}
}

// runScript runs one source file, and gives it all the other arguments.
func runScript(args []string) error {
	options, _ := newOptions()
	r := runner{options: options}
	return r.run(args[:1], args[1:])
}

func (r *runner) run(files, args []string) error {
	start := time.Now()
	library := &r.options.Library
	inherited := inherit.Restore()
	library.Process, library.Env = &inherited, os.Environ()
	if r.perfMap {
		f, err := os.Create(fmt.Sprintf("/tmp/perf-%d.map", os.Getpid()))
		if err != nil {
			return err
		}
		defer f.Close()
		r.options.PerfMap = f
	}
	ctx := context.Background()
	if r.timeout > 0 {
		ctx = newDeadline(r.timeout)
	}
	// The engine is not closed: the end of the process frees it sooner.
	var e *engine.Engine
	r.options.Process = &engine.Process{Abandon: abandon}
	if r.stats || r.benchStats != "" {
		r.options.Process.Exiting = func() { report(r.sumUp(e, start, nil)) }
	}
	stopWatching := context.AfterFunc(ctx, func() { abandon(ctx.Err()) })
	e, err := load(r.options, files)
	if !stopWatching() {
		select {} // abandon is ending the process
	}
	if err != nil {
		return err
	}
	if e.UsesSystemLibrary() {
		if library.MaxMemory > 0 {
			complain("warning: --max-memory has no effect with the system's C library\n")
		}
		inherit.Uncover(inherited)
	} else if r.stats {
		r.statsFile = lastingStderr()
	}
	status, err := runMain(ctx, e, append(files[:1:1], args...))
	if err = r.sumUp(e, start, err); err != nil {
		return err
	}
	return exitStatus(status)
}

// sumUp writes the counts that were asked for, after a run that ended with err.
func (r *runner) sumUp(e *engine.Engine, start time.Time, err error) error {
	if r.stats {
		writeStats(r.statsFile, e, time.Since(start))
	}
	if err == nil && r.benchStats != "" {
		return bench.SaveStats(r.benchStats, e.Stats())
	}
	return err
}

// runMain runs a loaded program as a host of package jit would.
func runMain(ctx context.Context, e *engine.Engine, argv []string) (status int, err error) {
	p := host.New(e)
	status, err = (*jit.Program)(p).Run(ctx, argv...)
	if errors.Is(err, context.DeadlineExceeded) {
		return 0, timedOut{p.Interrupted()}
	}
	return status, err
}

func checkCommand() action {
	options, common := newOptions()
	return action{flags: common, run: func(args []string) error {
		files, err := onlySources(args)
		if err == nil {
			_, err = load(options, files)
		}
		return err
	}}
}
