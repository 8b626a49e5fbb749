// Package repl runs an interactive C session: each input is compiled to native
// code and run once, and the value of an expression is printed with its type.
//
// It is what `minijit repl` runs; docs/repl.md describes the dialogue.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"

	"minijit/internal/command/flags"
)

// Config describes a session.
type Config struct {
	// Stdin supplies the inputs, and is the standard input of the C code too. If it
	// and Stdout are a terminal, the session has prompts, editing and a history.
	Stdin io.Reader
	// Stdout receives values and listings, and Stderr errors and warnings. Each also
	// receives what the C code writes to that stream. What is written to nil is dropped.
	Stdout, Stderr io.Writer

	// Flags are those of `minijit repl`, such as "-std=c99" or "-Iinclude".
	Flags []string
	// Files are loaded before the first input.
	Files []string
}

// ErrFailed says that some input failed in a session that was not on a terminal.
// The reason has been written to Stderr.
var ErrFailed = errors.New("an input failed")

// Run runs a session until its input ends or says :quit. An input that fails
// does not end it. When ctx ends, C code that is running is stopped, and Run
// returns ctx's error in place of taking another input.
//
// If Stdin is [os.Stdin] or a terminal, SIGINT stops the C code that is running
// and not the process.
func Run(ctx context.Context, config Config) error {
	var settings flags.Session
	rest, err := flags.Parse(config.Flags, settings.Flags())
	if err != nil {
		return err
	}
	if len(rest) > 0 {
		return fmt.Errorf("%q is not a flag", rest[0])
	}
	s, err := newSession(config, settings)
	if err != nil {
		return err
	}
	defer s.close()
	return s.run(ctx, config.Files)
}
