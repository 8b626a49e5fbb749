package cpp

import (
	"errors"
	"io/fs"
	"path"
	"strings"

	"minijit/internal/cc/scan"
	"minijit/internal/cc/source"
	"minijit/internal/cc/token"
)

// An inclusion is a file being read.
type inclusion struct {
	file              *source.File
	header            *header
	nextDir           int          // where #include_next starts in the search path
	firstToken        source.Pos   // to recognise an include guard
	outerConditionals int          // how many were open when it was entered
	includer          scan.Scanner // to go on with at its end
}

// A header is a file that has been read from a FileSystem, or given as a source.
type header struct {
	fileKey
	*contents
	canonicalPath string     // found on demand
	guard         token.Name // while this macro is defined, the file has no effect
}

type fileKey struct {
	fs   FileSystem
	path string
}

// canonical returns the key that all the names of the file share.
func (h *header) canonical() fileKey {
	if h.fs == nil {
		return h.fileKey
	}
	if h.canonicalPath == "" {
		h.canonicalPath = h.fs.Canonical(h.path)
	}
	return fileKey{h.fs, h.canonicalPath}
}

type headerCache struct {
	byPath     map[fileKey]*header // nil for a file that does not exist
	once       map[fileKey]bool    // by canonical path
	missing    string
	inclusions int
	bytes      int
}

func (c *headerCache) markOnce(h *header) {
	if c.once == nil {
		c.once = make(map[fileKey]bool)
	}
	c.once[h.canonical()] = true
}

// A headerName is the operand of #include.
type headerName struct {
	path   string
	quoted bool
	pos    source.Pos
}

// A match is the result of a search for a header.
type match struct {
	header  *header
	nextDir int
	system  bool
}

func (p *Preprocessor) current() *inclusion { return &p.includes[len(p.includes)-1] }

// enter starts reading a file.
func (p *Preprocessor) enter(found match, includedAt source.Pos) {
	text := found.header.decoded()
	if p.dialect.Trigraphs {
		text = source.ReplaceTrigraphs(text)
	}
	p.headers.inclusions++
	p.headers.bytes += len(text)
	switch {
	case len(p.includes) > maxIncludeDepth:
		p.diags.Fatalf(includedAt, "#include is nested more than %d deep", maxIncludeDepth)
	case p.headers.inclusions > maxInclusions:
		p.diags.Fatalf(includedAt, "more than %d files are included", maxInclusions)
	case p.headers.bytes > maxSourceBytes:
		p.diags.Fatalf(includedAt, "'%s' takes the source past the limit of %d MiB", found.header.path, maxSourceBytes>>20)
	}
	file := p.files.AddFile(found.header.path, text, includedAt, found.system)
	if file == nil {
		p.diags.Fatalf(includedAt, "the program's sources are too large")
	}
	p.includes = append(p.includes, inclusion{
		file:              file,
		header:            found.header,
		nextDir:           found.nextDir,
		outerConditionals: len(p.conditionals),
		includer:          p.scanner,
	})
	p.scanner.Open(file)
	p.scanner.Peek()
	p.current().firstToken = file.Base + source.Pos(p.scanner.Offset())
}

// nextFile leaves the file that ends at end, and reports whether there is more to read.
func (p *Preprocessor) nextFile(end source.Pos) bool {
	if len(p.includes) > 0 {
		done := p.current()
		for _, c := range p.conditionals[done.outerConditionals:] {
			p.diags.Errorf(c.pos, "#if without #endif")
		}
		// The end of the input is best shown on its last line.
		p.end = end - source.Pos(len(done.file.Text)-len(strings.TrimRight(done.file.Text, " \t\n")))
		p.conditionals, p.scanner = p.conditionals[:done.outerConditionals], done.includer
		p.includes = p.includes[:len(p.includes)-1]
	}
	if len(p.includes) > 0 {
		return true
	}
	if len(p.queue) == 0 {
		return false
	}
	next := p.queue[0]
	p.queue = p.queue[1:]
	p.headers.inclusions, p.headers.bytes = 0, 0
	p.work = 0
	p.enter(match{header: &header{fileKey: fileKey{p.config.FS, next.name}, contents: &contents{data: next.text}}}, source.NoPos)
	return true
}

func (p *Preprocessor) includeDirective(hash token.Token, word string) {
	name, ok := p.headerName()
	if ok {
		p.expectLineEnd(word)
	}
	p.endDirective()
	if !ok {
		return
	}
	found := p.search(name, word == "include_next")
	h := found.header
	if h == nil {
		p.takeTurn()
		p.headers.missing = name.path
		hint := ""
		if !strings.ContainsAny(name.path, "./") {
			hint = "; is this C++, or is '.h' missing?"
		}
		p.diags.Fatalf(name.pos, "header '%s' not found%s", name.path, hint)
	}
	guarded := h.guard != token.NoName && p.symbol(h.guard).macro != nil
	if guarded || len(p.headers.once) > 0 && p.headers.once[h.canonical()] {
		return
	}
	if word == "import" {
		p.headers.markOnce(h)
	}
	p.enter(found, hash.Pos)
}

// headerName reads "name" or <name>, written out or made by macros.
func (p *Preprocessor) headerName() (name headerName, ok bool) {
	text := ""
	if len(p.contexts) == 0 {
		p.scanner.Peek()
		name.pos = p.current().file.Base + source.Pos(p.scanner.Offset())
		text, ok = p.scanner.HeaderName()
	}
	if !ok {
		text, name.pos = p.computedHeaderName()
	}
	if len(text) <= len(`""`) {
		p.diags.Errorf(name.pos, `expected "FILENAME" or <FILENAME>`)
		return name, false
	}
	name.path, name.quoted = text[1:len(text)-1], text[0] == '"'
	return name, true
}

// computedHeaderName returns a header name with its delimiters, or "" if the input is not one.
func (p *Preprocessor) computedHeaderName() (string, source.Pos) {
	first := p.expanded()
	if text := p.names.Text(first.Name); first.Kind == token.StringLit && text[0] == '"' {
		return text, first.Pos
	}
	if first.Kind != token.Less {
		return "", first.Pos
	}
	var tokens []token.Token
	for t := p.expanded(); t.Kind != token.Greater; t = p.expanded() {
		if t.Kind == token.Newline || t.Kind == token.EOF {
			return "", first.Pos
		}
		tokens = append(tokens, t)
	}
	return "<" + p.spell(tokens) + ">", first.Pos
}

// searchDir returns directory i of the search path: QuoteDirs, IncludeDirs, then SystemDirs.
func (c *Config) searchDir(i int) (dir Dir, system bool) {
	if i < len(c.QuoteDirs) {
		return Dir{c.FS, c.QuoteDirs[i]}, false
	}
	if i -= len(c.QuoteDirs); i < len(c.IncludeDirs) {
		return Dir{c.FS, c.IncludeDirs[i]}, false
	}
	return c.SystemDirs[i-len(c.IncludeDirs)], true
}

// search looks for a header as #include does or, if next is set, as #include_next does.
func (p *Preprocessor) search(name headerName, next bool) match {
	config, from := &p.config, p.current()
	start := len(config.QuoteDirs)
	switch {
	case path.IsAbs(name.path):
		return match{header: p.load(Dir{FS: config.FS}, name)}
	case next && len(p.includes) > 1:
		start = from.nextDir
	case name.quoted:
		beside, _ := path.Split(from.header.path)
		if h := p.load(Dir{from.header.fs, beside}, name); h != nil {
			return match{h, from.nextDir, from.file.System}
		}
		start = 0
	}
	for i := start; i < len(config.QuoteDirs)+len(config.IncludeDirs)+len(config.SystemDirs); i++ {
		dir, system := config.searchDir(i)
		if h := p.load(dir, name); h != nil {
			return match{h, i + 1, system || from.file.System}
		}
	}
	return match{}
}

// load returns the header in dir, or nil if there is none.
func (p *Preprocessor) load(dir Dir, name headerName) *header {
	if dir.FS == nil {
		return nil
	}
	key := fileKey{dir.FS, name.path}
	if dir.Path != "" {
		key.path = strings.TrimSuffix(dir.Path, "/") + "/" + name.path
	}
	h, known := p.headers.byPath[key]
	if known {
		return h
	}
	switch file := p.config.Cache.read(key); {
	case file.err == nil:
		h = &header{fileKey: key, contents: file}
	case !errors.Is(file.err, fs.ErrNotExist):
		p.diags.Fatalf(name.pos, "cannot read '%s': %v", name.path, file.err)
	}
	if p.headers.byPath == nil {
		p.headers.byPath = make(map[fileKey]*header)
	}
	p.headers.byPath[key] = h
	return h
}

// hasInclude evaluates __has_include or __has_include_next, from after the opening parenthesis.
func (p *Preprocessor) hasInclude(operator token.Token, next bool) int {
	name, ok := p.headerName()
	if !ok {
		return 0
	}
	if extra, _ := p.operand(operator); len(extra) > 0 {
		p.diags.Errorf(extra[0].Pos, "expected ')' after the header name")
	}
	if p.search(name, next).header == nil {
		return 0
	}
	return 1
}
