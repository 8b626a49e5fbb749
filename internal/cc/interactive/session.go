// Package interactive is the C front end for a prompt. Its inputs mix declarations with
// statements, and may define any name again.
//
// An input is preprocessed as a whole and then checked an item at a time, where an item is a
// declaration, a function definition or a statement. What an item has to do at run time becomes
// a function, which is called its step.
//
// A session keeps the tokens of each definition, with the names that it mentions. When package
// prompt reports that one of those names has changed its meaning, the definition is checked
// again (see recheck.go). After
//
//	typedef int real;
//	real half(real x) { return x / 2; }
//	typedef double real;
//
// half has been checked a second time, and half(1) is 0.5. The definitions therefore always make
// up one consistent C program, which Save writes out.
package interactive

import (
	"slices"
	"strconv"

	"minijit/internal/cc"
	"minijit/internal/cc/ast"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/parse"
	"minijit/internal/cc/prompt"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// A Session is one translation unit that grows and changes. It belongs to one
// goroutine, and its trees must not be read while it checks an input.
type Session struct {
	config  parse.Config
	names   *token.Names
	diags   *diag.List
	files   *source.Set
	fs      cpp.FileSystem
	pp      *cpp.Preprocessor
	checker *prompt.Checker

	entries map[sema.Key]*entry
	yielded []token.Name // macros of the library that have made way for the user's names
	clock   int32        // numbers generations and orders items
	missing string

	// The state of the latest input.
	input   int32 // its generation
	grammar parse.Grammar
	stream  stream
	batch   Batch
	macros  cpp.Checkpoint
	undo    []func()
	notices []notice
}

// An Input is a piece of source text.
type Input struct {
	Name, Text string
	Line       int // the number of its first line, if that is not 1
	// File says that it is a translation unit, and not something typed.
	File bool
}

// A Batch is what an input asks to have linked and run.
type Batch struct {
	Unit  *ast.Unit
	Steps []Step
	// Length, if it has a Type, is where the last step leaves the length of an
	// array. The rest of the input is checked by passing that to [Session.Resume].
	Length sema.Value
}

// A Step is a function to call once, and the value that it leaves, if any.
type Step struct {
	Func  *ast.Object
	Value sema.Value
}

// NewSession returns an empty session. Of config, only Diags is required.
func NewSession(config cpp.Config) *Session {
	config = cc.Complete(config)
	checker := sema.New(config.Std, config.Names, config.Diags)
	s := &Session{
		names: config.Names, diags: config.Diags, files: config.Diags.Files(), fs: config.FS,
		pp: cpp.New(config), checker: prompt.New(checker, config.Std, config.Names, config.Diags),
		entries: map[sema.Key]*entry{},
	}
	s.config = parse.Config{Std: config.Std, Names: s.names, Diags: s.diags, Checker: checker, Prompt: s.checker}
	s.watchTypeWarnings()
	return s
}

// Diags holds the errors and warnings of the latest call that checked something.
func (s *Session) Diags() *diag.List { return s.diags }

// MissingHeader returns the header whose absence stopped the latest input, or "".
func (s *Session) MissingHeader() string { return s.missing }

// SetLastValue makes _ stand for v.
func (s *Session) SetLastValue(v sema.Value) { s.checker.SetLastValue(v) }

// Read checks an input. If that has errors, ok is false and it leaves no trace.
func (s *Session) Read(in Input) (batch Batch, ok bool) {
	s.diags.Clear()
	start := s.diags.Mark()
	yielded := s.tryYielding(in)
	if s.failed() {
		s.diags.RewindPragmas(start)
		s.Undo()
		return Batch{}, false
	}
	set(s, &s.yielded, append(s.yielded, yielded...))
	if s.stream.sawLength {
		// So far stand-ins have served as the lengths, to find any errors up front.
		s.Undo()
		s.diags.Rewind(start)
		s.begin(in, yielded)
		set(s, &s.yielded, append(s.yielded, yielded...))
		s.stream.staged = true
		s.diags.Catch(s.checkStream)
	}
	return s.finish()
}

// Resume goes on with an input whose last Batch had a Length.
func (s *Session) Resume(length int64) (batch Batch, ok bool) {
	s.diags.Clear()
	s.open()
	tokens, span := s.stream.pop(), s.stream.length
	first := tokens[span.Start]
	if length <= 0 {
		s.diags.Errorf(first.Pos, "the length of an array must be positive, but is %d", length)
		return Batch{}, false
	}
	first.Kind, first.Name = token.IntLit, s.names.Intern(strconv.FormatInt(length, 10))
	s.stream.push(slices.Concat(tokens[:span.Start], []token.Token{first}, tokens[span.End:]))
	s.diags.Catch(s.checkStream)
	return s.finish()
}

// Commit makes the latest Batch permanent, once it has been linked.
func (s *Session) Commit() { s.open() }

// Undo takes back all since the latest Commit.
func (s *Session) Undo() {
	for _, restore := range slices.Backward(s.undo) {
		restore()
	}
	s.undo = nil
	s.checker.RollbackBatch()
	s.pp.Rollback(s.macros)
}

// set assigns to a variable of the session in a way that Undo reverses.
func set[T any](s *Session, variable *T, value T) {
	old := *variable
	s.undo = append(s.undo, func() { *variable = old })
	*variable = value
}

func (s *Session) failed() bool { return s.diags.ErrorCount() > 0 }

func (s *Session) tick() int32 {
	s.clock++
	return s.clock
}

// open starts a batch, and makes all before it permanent.
func (s *Session) open() {
	s.macros, s.undo, s.notices, s.batch = s.pp.Checkpoint(), nil, nil, Batch{}
	s.checker.BeginBatch()
}

// begin opens a batch and preprocesses an input, without some macros.
func (s *Session) begin(in Input, without []token.Name) {
	s.open()
	s.input, s.grammar, s.stream = s.tick(), parse.PromptItem, stream{}
	s.pp.ForgetFiles(in.File)
	if in.File {
		s.grammar = parse.FileItem
		s.forgetMacros(in.Name)
	}
	for _, name := range without {
		s.pp.Undefine(name)
	}
	if tokens, ok := s.preprocess(in); ok {
		s.stream.fill(tokens)
	}
	s.missing = s.pp.MissingHeader()
}

// preprocess returns the tokens of a text. It fails after a fatal error.
func (s *Session) preprocess(in Input) (tokens []token.Token, ok bool) {
	if in.Line > 1 {
		in.Text = "#line " + strconv.Itoa(in.Line) + "\n" + in.Text
	}
	s.pp.AddSource(in.Name, in.Text)
	ok = s.diags.Catch(func() {
		for t := s.pp.Next(); t.Kind != token.EOF; t = s.pp.Next() {
			tokens = append(tokens, t)
		}
	})
	return tokens, ok
}

// attempt checks an input, and leaves its batch open.
func (s *Session) attempt(in Input, without []token.Name) {
	s.begin(in, without)
	s.diags.Catch(s.checkStream)
}

// finish closes the batch.
func (s *Session) finish() (batch Batch, ok bool) {
	if !s.failed() {
		s.diags.Catch(func() {
			s.batch.Unit = s.checker.EndBatch()
			s.reportNotices()
		})
	}
	if s.failed() {
		s.Undo()
		return Batch{}, false
	}
	return s.batch, true
}
