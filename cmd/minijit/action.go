package main

import (
	"errors"

	"minijit/internal/command/flags"
)

// action is a command, ready to take its arguments.
type action struct {
	flags []flags.Flag
	run   func(args []string) error
}

func (c command) execute(args []string) error {
	a := c.setup()
	wantsHelp := false
	help := []flags.Flag{{Name: "-h", Set: flags.Enable(&wantsHelp)}, {Name: "--help", Set: flags.Enable(&wantsHelp)}}
	rest, err := flags.Parse(args, append(help, a.flags...))
	switch {
	case err != nil:
		return usageError{err}
	case wantsHelp:
		return describe(c)
	}
	return a.run(rest)
}

var errNoSource = usageError{errors.New("no source file")}
