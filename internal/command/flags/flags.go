// Package flags parses command lines in the style of a C compiler, and defines
// the flags that configure an engine.
package flags

import (
	"fmt"
	"strings"

	"minijit/internal/cc/diag"
)

// Style is how a flag takes its value.
type Style uint8

// The styles.
const (
	Switch Style = iota // no value: --stats
	Long                // after an equals sign or in the next argument: --tier=2
	Short               // joined or in the next argument: -Idir, -I dir
	Family              // the rest of the argument, which may be empty: -Wall
)

// Flag describes one flag.
type Flag struct {
	Name  string // with its dashes
	Style Style
	Value string // what help calls the value
	Help  string // empty for a flag that help leaves out
	Set   func(value string) error
}

// Parse applies the flags at the start of args and returns the arguments after
// them. Of the flags that match an argument, the one with the longest name takes it.
func Parse(args []string, known []Flag) (rest []string, err error) {
	for len(args) > 0 && len(args[0]) > 1 && args[0][0] == '-' {
		arg := args[0]
		if args = args[1:]; arg == "--" {
			break
		}
		i := bestMatch(arg, known)
		if i < 0 {
			return nil, unknown(arg, known)
		}
		flag := known[i]
		value := arg[len(flag.Name):]
		switch {
		case value != "" && flag.Style == Long:
			value = value[1:]
		case value == "" && (flag.Style == Long || flag.Style == Short):
			if len(args) == 0 {
				return nil, fmt.Errorf("%s needs a value: %s", flag.Name, flag.Usage())
			}
			value, args = args[0], args[1:]
		}
		if err := flag.Set(value); err != nil {
			return nil, fmt.Errorf("%s: %w", flag.spell(value), err)
		}
	}
	return args, nil
}

// bestMatch returns the index of the flag that takes arg, or -1.
func bestMatch(arg string, known []Flag) int {
	best := -1
	for i := range known {
		if known[i].matches(arg) && (best < 0 || len(known[i].Name) > len(known[best].Name)) {
			best = i
		}
	}
	return best
}

func (f *Flag) matches(arg string) bool {
	rest, ok := strings.CutPrefix(arg, f.Name)
	return ok && (rest == "" || f.Style == Long && rest[0] == '=' || f.Style == Short || f.Style == Family)
}

// Usage returns the flag as help shows it.
func (f *Flag) Usage() string { return f.spell(f.Value) }

func (f *Flag) spell(value string) string {
	switch f.Style {
	case Long:
		return f.Name + "=" + value
	case Short:
		return f.Name + " " + value
	}
	return f.Name + value
}

func unknown(arg string, known []Flag) error {
	name, _, _ := strings.Cut(arg, "=")
	names := func(yield func(string) bool) {
		for _, flag := range known {
			if !yield(flag.Name) {
				return
			}
		}
	}
	if suggestion := diag.Suggest(name, names); suggestion != "" && suggestion != name {
		return fmt.Errorf("unknown flag %s; did you mean %s?", arg, suggestion)
	}
	return fmt.Errorf("unknown flag %s", arg)
}
