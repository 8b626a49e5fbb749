// Command minijit compiles C programs and runs them in its own process.
package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"minijit/internal/cc/diag"
	"minijit/internal/util/terminal"
	"minijit/runtime"
	"minijit/runtime/inherit"
)

// command is one of minijit's subcommands.
type command struct {
	name     string
	synopsis string // the arguments
	summary  string
	// setup returns the command's flags, and what to do once they are parsed.
	setup func() action
}

func commands() []command {
	return []command{
		{"run", "[flags] FILE.c... [--] [ARG...]", "compile and run; FILE may be - (standard input)", runCommand},
		{"repl", "[flags] [FILE.c...]", "start an interactive session; also plain minijit on a terminal", replCommand},
		{"check", "[flags] FILE.c...", "report errors and warnings only", checkCommand},
		{"bench", "[flags] FILE.c... [--] [ARG...]", "measure compile time against run time", benchCommand},
		{"dump", "[flags] FILE.c...", "print a stage of the pipeline", dumpCommand},
		{"help", "[COMMAND]", "describe a command and its flags", helpCommand},
		{"version", "", "print the version", versionCommand},
	}
}

func main() {
	inherit.RestoreAddressLimit()
	tuneCollector()
	runtime.GrowGoStack()
	os.Exit(report(dispatch(os.Args[1:])))
}

func dispatch(args []string) error {
	if len(args) == 0 && terminal.IsTerminal(os.Stdin) {
		args = []string{"repl"}
	}
	if len(args) == 0 {
		return usageError{errors.New("no command")}
	}
	// For debugging, SIGQUIT shows Go's stacks. A REPL must first restore its terminal.
	edits := args[0] == "repl" && terminal.IsTerminal(os.Stdin) && terminal.IsTerminal(os.Stdout)
	if !terminal.Debugging() && !edits {
		runtime.DieOfSignals()
	}
	switch name := args[0]; {
	case name == "-h" || name == "--help":
		args[0] = "help"
	case name == "--version":
		args[0] = "version"
	case isScript(name):
		return runScript(args)
	}
	c, err := findCommand(args[0])
	if err != nil {
		return err
	}
	return c.execute(args[1:])
}

// isScript reports whether an argument in place of a command names a source
// file, as it does when a #! line starts minijit.
func isScript(arg string) bool {
	if _, err := findCommand(arg); err == nil {
		return false
	}
	info, err := os.Stat(arg)
	return arg == "-" || strings.HasSuffix(arg, ".c") || err == nil && !info.IsDir()
}

func findCommand(name string) (command, error) {
	var names []string
	for _, c := range commands() {
		if c.name == name {
			return c, nil
		}
		names = append(names, c.name)
	}
	if strings.HasPrefix(name, "-") {
		return command{}, usageError{fmt.Errorf("flags go after a command, as in: minijit run %s FILE.c", name)}
	}
	if suggestion := diag.Suggest(name, slices.Values(names)); suggestion != "" {
		return command{}, usageError{fmt.Errorf("unknown command %q; did you mean %q?", name, suggestion)}
	}
	return command{}, usageError{fmt.Errorf("unknown command %q", name)}
}
