package cpp

import (
	"maps"
	"slices"
	"strings"
	"time"

	"minijit/internal/cc/diag"
	"minijit/internal/cc/dialect"
	"minijit/internal/cc/scan"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// The limits, each far above what real programs need. Passing one is a fatal error.
const (
	maxIncludeDepth     = 200
	maxInclusions       = 1 << 18  // files entered, counting repeats
	maxSourceBytes      = 64 << 20 // text entered, counting repeats
	maxEmbedBytes       = 8 << 20  // one #embed
	maxConditionalDepth = 10_000   // nested #if groups
	maxNesting          = 1_000    // macro calls within arguments, and operators within an #if
	maxParameters       = 1 << 15  // of one macro
	maxExpansionDepth   = 100_000  // macros being rescanned at once
	maxExpansionWork    = 1 << 23  // tokens copied and bytes spelled by all the macro uses of a source
)

// Config says how to preprocess a translation unit. Names and Diags are required.
type Config struct {
	Std   dialect.Std
	Names *token.Names
	Diags *diag.List // its source.Set receives the files

	// FS holds the sources, QuoteDirs and IncludeDirs. If it is nil, only SystemDirs are searched.
	FS          FileSystem
	QuoteDirs   []string // -iquote
	IncludeDirs []string // -I
	SystemDirs  []Dir    // -isystem, then the standard headers

	Cache *FileCache // shared with other units, or nil

	Macros   []MacroFlag // -D and -U, in order
	Includes []string    // -include

	// Has answers __has_attribute and its relatives. If it is nil, every answer is 0.
	Has func(q Query, name string) int

	// Time is the time for __DATE__ and __TIME__. The zero Time means now.
	Time time.Time
}

// A MacroFlag is a -D flag, whose Text is NAME, NAME=VALUE or NAME(PARAMS)=VALUE, or a -U flag.
type MacroFlag struct {
	Text     string
	Undefine bool
}

// A Query is a feature-test operator that only the parser can answer.
type Query uint8

// The queries. An attribute's name keeps its underscores and any prefix, as in "gnu::__packed__".
const (
	HasAttribute Query = iota
	HasCAttribute
	HasBuiltin
	HasFeature // also __has_extension
)

// A Preprocessor turns the sources of one translation unit into tokens.
type Preprocessor struct {
	config   Config
	dialect  dialect.Traits
	names    *token.Names
	diags    *diag.List
	files    *source.Set
	literals scan.Literals
	ahead    *Ahead // nil unless it runs on a goroutine of its own

	queue        []queuedSource
	scanner      scan.Scanner // of the innermost file
	includes     []inclusion  // the open files, innermost last
	conditionals []conditional
	end          source.Pos // of the last source
	headers      headerCache

	symbols []symbol // by Name
	store   macroStore
	pushed  map[token.Name]*pushedMacro
	counter int

	contexts []context // the expansions being rescanned, innermost last
	calls    []*call   // calls[:depth] are in progress, and the rest await reuse
	depth    int
	work     int // done by macros in the current source

	objectOrigin source.Pos // of the outermost macro being expanded, if that is object-like

	line        []token.Token // scratch space for a directive
	undo        []change      // the changes of macros since the first checkpoint
	keepsUndo   bool
	keepPragmas bool // pass on every pragma, for text output
}

type queuedSource struct{ name, text string }

// New returns a preprocessor that has no source yet.
func New(config Config) *Preprocessor {
	p := &Preprocessor{
		config:   config,
		names:    config.Names,
		diags:    config.Diags,
		files:    config.Diags.Files(),
		literals: scan.Literals{Names: config.Names, Diags: config.Diags},
		dialect:  config.Std.Traits(),
	}
	p.scanner = scan.New(p.names, p.diags, &p.dialect)
	p.diags.ResetPragmas()
	p.queueFlags()
	return p
}

// Inherit gives a new preprocessor the memory of one that is no longer needed.
func (p *Preprocessor) Inherit(old *Preprocessor) {
	clear(old.symbols)
	clear(old.headers.byPath)
	p.symbols, p.headers.byPath = old.symbols, old.headers.byPath
	p.store = old.store.emptied()
	p.line, p.calls, p.contexts = old.line, old.calls, old.contexts[:0]
}

// queueFlags turns -D, -U and -include into directives.
func (p *Preprocessor) queueFlags() {
	const name = "<command line>"
	for _, flag := range p.config.Macros {
		text, _, _ := strings.Cut(flag.Text, "\n")
		macro, value, hasValue := strings.Cut(text, "=")
		switch {
		case flag.Undefine:
			p.AddSource(name, "#undef "+text)
		case hasValue:
			p.AddSource(name, "#define "+macro+" "+value)
		default:
			p.AddSource(name, "#define "+macro+" 1")
		}
	}
	for _, path := range p.config.Includes {
		p.AddSource(name, `#include "`+path+`"`)
	}
}

// AddSource queues the contents of a file, to be read after the sources before it and with their macros.
func (p *Preprocessor) AddSource(name, text string) {
	p.queue = append(p.queue, queuedSource{name, text})
}

// Next returns the next token, with keywords recognised, or EOF when every source has been read.
//
// A token of kind Other has been reported as an error already.
//
// A pragma that changes the meaning of declarations (pack, weak,
// redefine_extname, scalar_storage_order, GCC optimize) arrives as Pragma, its tokens and PragmaEnd.
func (p *Preprocessor) Next() token.Token {
	for {
		t := p.expanded()
		switch t.Kind {
		case token.Ident:
			s := &p.symbols[t.Name]
			t.Kind = s.kind
			t.Flags |= s.flags
		case token.Other:
			text := p.names.Text(t.Name)
			p.diags.Errorf(t.Pos, "%s", scan.DescribeOther(text))
			if scan.IsBlank(text) {
				continue
			}
		case token.EOF:
			if p.nextFile(t.Pos) {
				continue
			}
			t.Pos = p.end
		}
		return t
	}
}

// MissingHeader returns the name of the header whose absence stopped preprocessing, or "".
func (p *Preprocessor) MissingHeader() string { return p.headers.missing }

// A Checkpoint is the state of a Preprocessor between two sources.
type Checkpoint struct {
	changes int
	counter int
	queue   []queuedSource
	once    map[fileKey]bool
	pushed  map[token.Name]*pushedMacro
}

// Checkpoint records the current state. No source may be partly read.
func (p *Preprocessor) Checkpoint() Checkpoint {
	p.keepsUndo = true
	return Checkpoint{
		changes: len(p.undo),
		counter: p.counter,
		queue:   slices.Clip(p.queue),
		once:    maps.Clone(p.headers.once),
		pushed:  maps.Clone(p.pushed),
	}
}

// Rollback abandons any input in progress, even after a fatal error, and
// returns to c. Later checkpoints become invalid; positions stay valid.
func (p *Preprocessor) Rollback(c Checkpoint) {
	for len(p.contexts) > 0 {
		p.popContext()
	}
	for _, change := range slices.Backward(p.undo[c.changes:]) {
		p.symbols[change.name].macro = change.old
	}
	p.undo = p.undo[:c.changes]
	p.counter, p.queue, p.pushed = c.counter, c.queue, maps.Clone(c.pushed)
	p.headers = headerCache{once: maps.Clone(c.once)}
	p.includes, p.conditionals, p.depth = nil, nil, 0
	p.scanner = scan.New(p.names, p.diags, &p.dialect)
}
