package interactive

import (
	"slices"

	"minijit/internal/cc/parse"
	"minijit/internal/cc/prompt"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/token"
	"minijit/internal/util/dense"
)

// A stream holds the tokens of an input that are still to be checked.
type stream struct {
	all []token.Token
	// runs is a stack: the rest of the input, under the parts of a declaration that was split.
	runs    [][]token.Token
	pragmas []pragma
	last    parse.Shape // of the latest item
	lenient bool        // go on after an error

	sawLength bool       // some array's length is not constant
	staged    bool       // stop at such an array, to compute its length
	length    parse.Span // of that length, in the top run
}

// A pragma is obeyed between two items.
type pragma struct {
	tokens    []token.Token // from the Pragma on
	following int           // how many tokens of the input come after it
}

// fill starts the stream with the tokens of an input.
func (st *stream) fill(tokens []token.Token) {
	st.all = tokens[:0]
	for i := 0; i < len(tokens); i++ {
		if tokens[i].Kind != token.Pragma {
			st.all = append(st.all, tokens[i])
			continue
		}
		start := i
		for i < len(tokens) && tokens[i].Kind != token.PragmaEnd {
			i++
		}
		st.pragmas = append(st.pragmas, pragma{slices.Clone(tokens[start:i]), -len(st.all)})
	}
	for i := range st.pragmas {
		st.pragmas[i].following += len(st.all)
	}
	st.push(st.all)
}

func (st *stream) push(tokens []token.Token) {
	if len(tokens) > 0 {
		st.runs = append(st.runs, tokens)
	}
}

func (st *stream) pop() []token.Token { return dense.Pop(&st.runs) }

// checkStream checks items until the input ends, or must wait for a length.
func (s *Session) checkStream() {
	st := &s.stream
	for s.obeyPragmas(); len(st.runs) > 0 && s.batch.Length.Type == nil; s.obeyPragmas() {
		s.checkItem(st.pop())
		if s.failed() && s.grammar == parse.PromptItem && !st.lenient {
			return // what follows in so short a text would mostly give echoes of the error
		}
	}
}

func (s *Session) obeyPragmas() {
	st, left := &s.stream, 0
	for _, run := range st.runs {
		left += len(run)
	}
	for ; len(st.pragmas) > 0 && st.pragmas[0].following >= left; st.pragmas = st.pragmas[1:] {
		tokens := st.pragmas[0].tokens
		s.config.Checker.Pragma(tokens[0].Pos, tokens[1:])
		s.checker.KeepItem()
	}
}

// check parses one item, which the caller must keep or drop.
func (s *Session) check(tokens []token.Token, grammar parse.Grammar, mode prompt.Mode) (parse.Shape, prompt.Item) {
	s.checker.BeginItem(mode)
	shape := parse.Item(s.config, tokens, grammar)
	return shape, s.checker.EndItem()
}

// checkItem checks the item at the start of tokens, and returns the rest to the stream.
func (s *Session) checkItem(tokens []token.Token) {
	st, mark, grammar := &s.stream, s.diags.Mark(), s.grammar
	header := s.files.File(tokens[0].Pos).System
	if header {
		grammar = parse.FileItem
	}
	shape, outcome := s.check(tokens, grammar, prompt.Mode{Generation: s.input, Strict: header})
	st.last = shape
	own, rest := tokens[:shape.End], tokens[shape.End:]
	if s.failed() || header || shape.Statement {
		s.keep(outcome)
		st.push(rest)
		return
	}
	it := s.newItem(own, shape, outcome, mark)
	drop := func() {
		s.checker.DropItem()
		s.diags.Rewind(mark)
	}
	st.sawLength = st.sawLength || shape.Length.End != 0
	switch parts := it.split(outcome.Mentions); {
	case parts != nil:
		drop()
		st.push(rest)
		for _, part := range slices.Backward(parts) {
			st.push(part)
		}
	case st.staged && shape.Length.End != 0:
		drop()
		st.push(tokens)
		s.computeLength(tokens, shape.Length)
	case s.repeatsType(it):
		drop()
		st.push(rest)
	default:
		if shape.Length.End == 0 && !outcome.Computed {
			s.rejectCircle(outcome)
		}
		s.keep(outcome)
		st.push(rest)
		s.propagate(s.record(it))
	}
}

// rejectCircle reports a definition that needs the one that it replaces, as in
// `typedef T *T`. It could be neither checked again nor saved.
func (s *Session) rejectCircle(outcome prompt.Item) {
	for _, d := range outcome.Declarations {
		if !d.Tag && slices.Contains(outcome.Earlier, d.Key) {
			s.diags.Errorf(d.Pos, "'%s' cannot be redefined in terms of itself", s.describe(d.Key))
		}
	}
}

// keep adds the item that was checked last to the batch.
func (s *Session) keep(outcome prompt.Item) {
	s.checker.KeepItem()
	if outcome.Step != nil {
		s.batch.Steps = append(s.batch.Steps, Step{outcome.Step, outcome.Value})
	}
}

// computeLength ends the batch with a step that evaluates a span of tokens.
func (s *Session) computeLength(tokens []token.Token, span parse.Span) {
	_, outcome := s.check(tokens[span.Start:span.End], parse.LengthItem, prompt.Mode{Generation: s.input})
	s.batch.Length, s.stream.length = outcome.Value, span
	outcome.Value = sema.Value{}
	s.keep(outcome)
}
