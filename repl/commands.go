package repl

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/interactive"
	"minijit/internal/command/dump"
	"minijit/internal/engine"
	"minijit/internal/ir"
	"minijit/repl/internal/value"
)

// A command is an input that starts with a colon.
type command struct {
	name    string
	operand string // as help shows it: in brackets if it may be left out
	summary string
	run     func(s *session, ctx context.Context, operand interactive.Input) error
}

func commands() []command {
	return []command{
		{":help", "", "show this", (*session).help},
		{":load", "[FILE]", "load a C file, or the last one again", (*session).loadCommand},
		{":save", "FILE", "write the definitions as a C file", (*session).save},
		{":type", "EXPR", "show the type of an expression, without running it", (*session).typeOf},
		{":list", "[NAME]", "list the definitions, or show the source of one", (*session).list},
		{":asm", "FUNCTION", "show a function's machine code", listing(dump.Asm)},
		{":ir", "FUNCTION", "show a function's intermediate code", listing(dump.Opt)},
		{":time", "EXPR", "run once; show compile time and run time", (*session).time},
		{":bench", "EXPR", "run many times; show compile time and the time of one run", (*session).bench},
		{":reset", "", "forget everything", (*session).reset},
		{":quit", "", "leave", (*session).quit},
	}
}

func commandNames() (names []string) {
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

// splitCommand divides a line that starts with a colon into a name and the rest.
func splitCommand(line string) (name, rest string) {
	line = strings.TrimSpace(line)
	rest = strings.TrimLeftFunc(strings.TrimPrefix(line, ":"), isWordCharacter)
	return line[:len(line)-len(rest)], rest
}

// isCommand reports whether a line is one even in the middle of C, where a colon can start a line too.
func isCommand(line string) bool {
	name, _ := splitCommand(line)
	return slices.Contains(commandNames(), name)
}

func findCommand(name string) (command, error) {
	// The short forms are fixed, so that a new command cannot change what one means.
	switch name {
	case ":h":
		name = ":help"
	case ":l":
		name = ":load"
	case ":t":
		name = ":type"
	case ":q":
		name = ":quit"
	}
	if i := slices.Index(commandNames(), name); i >= 0 {
		return commands()[i], nil
	}
	if similar := diag.Suggest(name, slices.Values(commandNames())); similar != "" {
		return command{}, fmt.Errorf("unknown command '%s'; did you mean '%s'?", name, similar)
	}
	return command{}, fmt.Errorf("unknown command '%s'; :help lists the commands", name)
}

func (c *command) usage() string { return strings.TrimSpace(c.name + " " + c.operand) }

func (s *session) command(ctx context.Context, in interactive.Input) error {
	name, rest := splitCommand(in.Text)
	c, err := findCommand(name)
	if err != nil {
		return err
	}
	in.Text = strings.TrimSpace(rest)
	if optional := strings.HasPrefix(c.operand, "["); !optional && (in.Text == "") != (c.operand == "") {
		return errors.New("usage: " + c.usage())
	}
	return c.run(s, ctx, in)
}

func (s *session) help(context.Context, interactive.Input) error {
	s.out.line(`Type declarations, definitions, statements, expressions or preprocessor lines.
The standard headers are included, and the last semicolon may be left out.
Any name can be defined again. _ is the last value.
`)
	for _, c := range commands() {
		s.out.line(fmt.Sprintf("  %-15s %s", c.usage(), c.summary))
	}
	s.out.line("\nTab completes, Ctrl-R searches the history, Ctrl-C interrupts, Ctrl-D leaves.")
	return nil
}

func (s *session) loadCommand(ctx context.Context, operand interactive.Input) error {
	if operand.Text != "" {
		return s.load(ctx, fileName(operand.Text))
	}
	if s.lastFile == "" {
		return errors.New("no file has been loaded yet; usage: :load FILE")
	}
	return s.load(ctx, s.lastFile)
}

func (s *session) load(ctx context.Context, name string) error {
	in, err := readFile(name)
	if err != nil {
		return fileError("read", name, err)
	}
	s.lastFile = name
	return s.evaluate(ctx, in)
}

func fileError(verb, name string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, name, err)
}

func (s *session) save(_ context.Context, operand interactive.Input) error {
	p, name := s.program, fileName(operand.Text)
	text := p.front.Save(func(variable *ast.Object) string { return value.Initializer(variable.Type, p.address(variable)) })
	if err := replaceFile(name, text); err != nil {
		return fileError("write", name, err)
	}
	return nil
}

func (s *session) typeOf(_ context.Context, operand interactive.Input) error {
	t := s.program.front.TypeOf(operand)
	s.program.showDiagnostics()
	if t == nil {
		return engine.ErrRejected
	}
	s.out.line(s.out.styled(typeStyle, t.String()))
	return nil
}

func (s *session) list(_ context.Context, operand interactive.Input) error {
	const width = 100
	if operand.Text != "" {
		found, err := s.definitionsOf(operand.Text)
		for _, d := range found {
			s.out.line(s.program.front.Source(d))
		}
		return err
	}
	for _, d := range s.program.front.Definitions() {
		line := shorten(d.Summary, width)
		if d.Broken {
			line += s.out.styled(warningStyle, "  (no longer compiles)")
		}
		s.out.line(line)
	}
	return nil
}

// definitionsOf returns the user's definitions of a name. A keyword before a tag is ignored.
func (s *session) definitionsOf(operand string) (found []interactive.Definition, err error) {
	words := strings.Fields(operand)
	name := words[len(words)-1]
	var others []string
	for _, d := range s.program.front.Definitions() {
		if others = append(others, d.Names...); slices.Contains(d.Names, name) {
			found = append(found, d)
		}
	}
	if found != nil {
		return found, nil
	}
	if similar := diag.Suggest(name, slices.Values(others)); similar != "" {
		return nil, fmt.Errorf("this session has not defined '%s'; did you mean '%s'?", name, similar)
	}
	return nil, fmt.Errorf("this session has not defined '%s'", name)
}

// listing returns a command that shows a function as the best tier in use compiles it.
func listing(stage dump.Stage) func(*session, context.Context, interactive.Input) error {
	return func(s *session, _ context.Context, operand interactive.Input) error {
		found, err := s.definitionsOf(operand.Text)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(found, func(d interactive.Definition) bool { return d.Object != nil && d.Object.Func != nil })
		if i < 0 {
			return fmt.Errorf("'%s' is not a function with a body that compiles", operand.Text)
		}
		tier := s.settings.Engine.Tiers.Highest()
		s.out.endLine()
		return dump.Write(s.out, s.program.engine, []ir.Sym{s.program.module.Sym(found[i].Object)}, stage, tier)
	}
}

func (s *session) reset(ctx context.Context, _ interactive.Input) error {
	fresh, err := newProgram(s.settings.Engine, s.err)
	if err != nil {
		return err
	}
	old := s.program
	defer old.close()
	s.program = fresh
	return old.finish(ctx)
}

func (s *session) quit(context.Context, interactive.Input) error {
	s.ended = true
	return nil
}
