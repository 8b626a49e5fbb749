package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"minijit/internal/opt"
)

func helpCommand() action {
	return action{run: func(args []string) error {
		switch len(args) {
		case 0:
			return overview()
		case 1:
			c, err := findCommand(args[0])
			if err != nil {
				return err
			}
			return describe(c)
		}
		return usageError{errors.New("help takes one command")}
	}}
}

func overview() error {
	var text strings.Builder
	text.WriteString("minijit compiles C programs and runs them, with no assembler or linker.\n\n")
	for _, c := range commands() {
		fmt.Fprintf(&text, "  minijit %-40s %s\n", c.name+" "+c.synopsis, c.summary)
	}
	fmt.Fprintf(&text, "  minijit %-40s %s\n", "FILE.c [ARG...]", "run one source file, as from a #! line")
	text.WriteString("\nFlags come first, then the source files; the rest belongs to the program.\n")
	_, err := os.Stdout.WriteString(text.String())
	return err
}

func describe(c command) error {
	var text strings.Builder
	fmt.Fprintf(&text, "usage: minijit %s\n\n%s%s.\n\n", strings.TrimSpace(c.name+" "+c.synopsis), strings.ToUpper(c.summary[:1]), c.summary[1:])
	for _, flag := range c.setup().flags {
		usage, help := flag.Usage(), flag.Help
		if flag.Name == "--disable" {
			help += ":" + passList()
		}
		for line := range strings.Lines(help) {
			fmt.Fprintf(&text, "  %-24s %s\n", usage, strings.TrimSuffix(line, "\n"))
			usage = ""
		}
	}
	_, err := os.Stdout.WriteString(strings.TrimRight(text.String(), "\n") + "\n")
	return err
}

// passList returns the names of the optimiser's passes, on lines of their own.
func passList() (list string) {
	const perLine = 8
	for names := range slices.Chunk(opt.PassNames(), perLine) {
		list += "\n  " + strings.Join(names, " ")
	}
	return list
}

func versionCommand() action {
	return action{run: func(args []string) error {
		if len(args) > 0 {
			return usageError{errors.New("version takes no arguments")}
		}
		version := "(devel)"
		if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
			version = info.Main.Version
		}
		_, err := fmt.Printf("minijit %s %s %s/%s\n", version, runtime.Version(), runtime.GOOS, runtime.GOARCH)
		return err
	}}
}
