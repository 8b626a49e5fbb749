package repl

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"

	"minijit/internal/cc/cpp"
	"minijit/internal/cc/interactive"
	"minijit/internal/command/flags"
	"minijit/internal/engine"
	"minijit/internal/engine/faults"
	"minijit/repl/internal/editor"
	"minijit/repl/internal/history"
)

// inputName is the file that messages place typed text in. Its lines are
// numbered through the whole session.
const inputName = "<input>"

// A session is one dialogue.
type session struct {
	settings flags.Session
	program  *program
	out, err *output

	input      lineReader
	readsStdin bool           // the input is os.Stdin, and no terminal
	editor     *editor.Editor // nil unless the session is on a terminal
	history    *history.History
	signals    signals

	lines    []string // all that have been read
	unread   bool     // the last of them is to be read again
	pending  string   // the earlier lines of an input that is being typed
	lastFile string   // that was loaded
	failed   bool
	ended    bool
}

func newSession(config Config, settings flags.Session) (s *session, err error) {
	s = &session{settings: settings, out: newOutput(config.Stdout), err: newOutput(config.Stderr)}
	options := &s.settings.Engine
	options.Language.Warnings.Set("-Wno-macro-redefined")
	options.Language.Preprocessor.FS = cpp.OS{}
	library := &options.Library
	library.Stdout, library.Stderr, library.Env = s.out.forProgram(), s.err.forProgram(), os.Environ()

	if in := terminalOf(config.Stdin); in != nil && s.out.terminal != nil {
		if err := s.openEditor(in); err != nil {
			return nil, err
		}
		library.Stdin = in
	} else {
		shared := newSharedInput(config.Stdin)
		s.input, library.Stdin = shared, shared
	}
	if s.program, err = newProgram(*options, s.err); err != nil {
		return nil, err
	}
	if s.editor != nil {
		s.signals.watch(s.editor.Release)
	} else if config.Stdin == io.Reader(os.Stdin) {
		s.readsStdin = true
		s.signals.watch(nil)
	}
	return s, nil
}

func (s *session) openEditor(in *os.File) (err error) {
	if s.history, err = history.Open(history.DefaultPath()); err != nil {
		s.warnOfHistory(err)
	}
	s.editor, err = editor.New(editor.Config{In: in, Out: s.out.terminal, History: s.history.Entries, Complete: s.complete})
	s.input = promptedInput{s}
	return err
}

func (s *session) warnOfHistory(err error) {
	s.err.label(warningStyle, "warning", "the history will not be kept: "+err.Error())
}

func (s *session) close() {
	if s.editor != nil {
		s.editor.Release()
	}
	s.signals.stop()
	s.program.close()
}

func (s *session) run(ctx context.Context, files []string) error {
	if s.editor != nil {
		s.out.line("minijit: type C, or :help. Ctrl-D leaves.")
	}
	s.loadFirst(ctx, files)
	for !s.ended && ctx.Err() == nil && s.out.failure == nil {
		in, err := s.readInput()
		if s.editor != nil {
			s.editor.Release()
			if err := s.history.Add(in.Text); err != nil {
				s.warnOfHistory(err)
			}
		}
		if s.ended = err == io.EOF; err != nil && !s.ended && err != editor.ErrCanceled {
			return err
		}
		if err != editor.ErrCanceled && strings.TrimSpace(in.Text) != "" {
			s.do(ctx, func(ctx context.Context) error { return s.answer(ctx, in) })
		}
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	s.do(ctx, s.program.finish)
	if s.out.failure == nil && s.failed && s.editor == nil {
		return ErrFailed
	}
	return s.out.failure
}

// do does a piece of work that the user may interrupt, and reports its failure.
func (s *session) do(ctx context.Context, work func(context.Context) error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if s.settings.Timeout > 0 {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, s.settings.Timeout)
		defer stop()
	}
	s.signals.onInterrupt(cancel)
	defer s.signals.onInterrupt(nil)
	err := s.guard(func() error { return work(ctx) })
	if s.editor != nil || err != nil {
		s.endProgramOutput()
	}
	if err != nil {
		s.report(err)
	}
}

// guard does work, and leaves the front end fit to be used again even if that panics.
func (s *session) guard(work func() error) error {
	err := catch(work)
	s.program.engine.Settle()
	if _, bug := errors.AsType[*faults.InternalError](err); bug {
		s.program.front.Undo()
	}
	return err
}

// catch turns a panic of work into an error.
func catch(work func() error) error { return faults.Guard("repl", work) }

// answer handles one input.
func (s *session) answer(ctx context.Context, in interactive.Input) error {
	if s.editor != nil {
		// After Ctrl-D has ended the program's input once, it should be able to read again.
		if err := s.program.clearInput(ctx); err != nil {
			return err
		}
	}
	if strings.HasPrefix(strings.TrimSpace(in.Text), ":") {
		return s.command(ctx, in)
	}
	return s.evaluate(ctx, in)
}

func (s *session) evaluate(ctx context.Context, in interactive.Input) error {
	s.chooseLibrary(in)
	if s.readsStdin {
		if err := s.program.shareInput(ctx); err != nil {
			return err
		}
	}
	return s.program.evaluate(ctx, in, s.program.call, s.show)
}

// loadFirst loads the files that a session starts with. Any of them may call for the system's library.
func (s *session) loadFirst(ctx context.Context, files []string) {
	for _, name := range files[min(len(files), 1):] {
		if in, err := readFile(name); err == nil {
			s.do(ctx, func(context.Context) error {
				s.chooseLibrary(in)
				return nil
			})
		}
	}
	for _, name := range files {
		s.do(ctx, func(ctx context.Context) error { return s.load(ctx, name) })
	}
}

// chooseLibrary turns to the system's C library if only that has the headers of
// an input. Once the built-in one may hold any state, it is too late.
func (s *session) chooseLibrary(in interactive.Input) {
	options, p := s.settings.Engine, s.program
	if p.isUsed || options.Linking.Libc != engine.AutoLibc || p.engine.UsesSystemLibrary() || !p.front.LacksHeader(in) {
		return
	}
	options.Linking.Libc = engine.SystemLibc
	other, err := newProgram(options, s.err)
	switch {
	case err != nil: // the missing header will be reported
	case other.front.LacksHeader(in):
		other.close()
	default:
		s.program = other
		p.close()
	}
}

// endProgramOutput ends a line that the C code has left open.
func (s *session) endProgramOutput() {
	if s.editor != nil && s.program.hasRun {
		s.editor.FreshLine()
	}
	s.program.hasRun = false
	s.out.endLine()
}

// show prints a value.
func (s *session) show(typeName, text string) {
	s.endProgramOutput()
	s.out.line(s.out.styled(typeStyle, "("+typeName+")") + " " + text)
}
