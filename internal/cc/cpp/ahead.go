package cpp

import (
	"minijit/internal/cc/scan"
	"minijit/internal/cc/token"
)

// An Ahead runs a preprocessor on a goroutine of its own, so that a large file takes two cores.
//
// The reader can tell no difference. Making tokens only adds names and positions, which mean
// nothing to it until it gets those tokens. Before the preprocessor does anything else, such
// as to give a warning or to obey #line, it takes a turn: it sends the tokens so far and waits
// until the reader has used them all and asks for another. That is just when it would have
// acted if the reader had called it. In
//
//	int f(void) { return; }
//	#warning later
//
// the checker's warning about the return thus comes first. If the reader gives up, the turn
// never comes, and the second warning is never given.
type Ahead struct {
	p       *Preprocessor
	batches chan batch         // to the reader; closed when the goroutine ends
	spares  chan []token.Token // back from it
	turns   chan struct{}      // from the reader, when it has used up a batch that wants a turn
	stopped chan struct{}      // closed by the reader

	// The reader's side.
	current batch
	next    int

	// The preprocessor's side has a cache line of its own.
	_          [64]byte
	filling    []token.Token
	hasTurn    bool // the reader waits, as nothing has been sent since the last turn
	turnsTaken int
}

// A batch is some tokens, and what is to happen once they are used.
type batch struct {
	tokens    []token.Token
	wantsTurn bool
	last      bool // the reader is to call the preprocessor itself
	panic     any  // or to go on with this
}

const (
	batchSize = 4096 // tokens
	maxAhead  = 16   // batches
	// A turn costs two switches between threads. A file that needs more, as one
	// that has been preprocessed before does for its #lines, is left to the reader.
	maxTurns = 500
)

// stop is the panic that ends the goroutine of an Ahead whose reader has given up.
type stop struct{}

// RunAhead starts on the sources that have been added, of which none may have been read yet.
// Nothing else may use p until [Ahead.Stop] has been called.
func (p *Preprocessor) RunAhead() *Ahead {
	a := &Ahead{
		p: p, batches: make(chan batch, maxAhead), spares: make(chan []token.Token, maxAhead+2),
		turns: make(chan struct{}, 1), stopped: make(chan struct{}),
	}
	p.ahead = a
	p.diags = p.config.Diags.Gated(p.takeTurn)
	p.literals.Diags, p.scanner = p.diags, scan.New(p.names, p.diags, &p.dialect)
	go a.run()
	return a
}

// Next is [Preprocessor.Next].
func (a *Ahead) Next() token.Token {
	for a.next == len(a.current.tokens) {
		switch b := &a.current; {
		case b.panic != nil:
			panic(b.panic)
		case b.last:
			return a.p.Next()
		case b.wantsTurn:
			a.turns <- struct{}{}
		}
		if a.current.tokens != nil {
			a.spares <- a.current.tokens
		}
		a.current, a.next = <-a.batches, 0
	}
	a.next++
	return a.current.tokens[a.next-1]
}

// Stop ends the goroutine, and waits for that. The preprocessor may have gone past the last token that was read.
func (a *Ahead) Stop() {
	close(a.stopped)
	for range a.batches {
	}
}

func (a *Ahead) run() {
	defer func() {
		a.p.ahead = nil
		a.batches <- batch{tokens: a.filling, last: true, panic: recover()}
		close(a.batches)
	}()
	for a.turnsTaken < maxTurns {
		t := a.p.Next()
		if a.filling, a.hasTurn = append(a.filling, t), false; t.Kind == token.EOF {
			return
		}
		if len(a.filling) == batchSize {
			a.send(false)
		}
	}
}

// send passes on the tokens that have gathered.
func (a *Ahead) send(wantsTurn bool) {
	select {
	case <-a.stopped:
		panic(stop{})
	default:
		a.batches <- batch{tokens: a.filling, wantsTurn: wantsTurn}
	}
	select {
	case spare := <-a.spares:
		a.filling = spare[:0]
	default:
		a.filling = make([]token.Token, 0, batchSize)
	}
}

// takeTurn must precede whatever the reader of the tokens could notice.
func (p *Preprocessor) takeTurn() {
	a := p.ahead
	if a == nil || a.hasTurn {
		return
	}
	a.send(true)
	select {
	case <-a.turns:
		a.hasTurn = true
		a.turnsTaken++
	case <-a.stopped:
		panic(stop{})
	}
}
