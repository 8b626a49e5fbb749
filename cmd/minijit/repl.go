package main

import (
	"context"
	"errors"
	"os"

	"minijit/internal/command/flags"
	"minijit/repl"
)

func replCommand() action {
	config := repl.Config{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	return action{flags: flags.Recorded(new(flags.Session).Flags(), &config.Flags), run: func(args []string) (err error) {
		if config.Files, err = onlySources(args); err != nil {
			return err
		}
		if err = repl.Run(context.Background(), config); errors.Is(err, repl.ErrFailed) {
			return exitStatus(statusRejected)
		}
		return err
	}}
}
