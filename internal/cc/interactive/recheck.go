package interactive

import (
	"cmp"
	"slices"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/parse"
	"minijit/internal/cc/prompt"
	"minijit/internal/cc/sema"
)

// When a name changes its meaning, the items that mention it are checked again
// from their tokens, which may change further names. One that fails is broken:
// its names are withdrawn, which breaks their users in turn, until a later
// definition gives it another chance.

// A wave is a kind of work. All of an earlier wave is done before any of a
// later one, so that items which refer to each other meet only new meanings.
type wave int

const (
	typeWave     wave = iota // tags, typedef names and enumerations
	headWave                 // the types of functions
	variableWave             // variables and mere declarations
	bodyWave                 // function definitions
	numWaves
)

// maxChanges bounds how often one item may change its names in one
// propagation. Constants that point at each other would otherwise never settle.
const maxChanges = 3

// A propagation carries one change through a session.
type propagation struct {
	*Session
	queues  [numWaves][]*item // each in order
	failed  map[*item]bool
	changes map[sema.Key]int
}

// A notice is a warning that is due if its item is still there when the input ends.
type notice struct {
	item  *item
	cause diag.Diagnostic // of its failure; none if a variable was created anew
}

func (s *Session) propagate(changes []prompt.Declaration) {
	p := propagation{Session: s}
	p.wake(changes)
	for {
		w := wave(slices.IndexFunc(p.queues[:], func(queue []*item) bool { return len(queue) > 0 }))
		if w < 0 {
			return
		}
		if p.failed == nil {
			p.failed, p.changes = map[*item]bool{}, map[sema.Key]int{}
		}
		if w == typeWave {
			p.recheckTypes()
		} else {
			it := p.queues[w][0]
			p.queues[w] = p.queues[w][1:]
			p.recheck(it, w)
		}
	}
}

// wake queues the users of names that have changed, and the broken users of
// those that have only been defined.
func (p *propagation) wake(declarations []prompt.Declaration) {
	for _, d := range declarations {
		switch e := p.entry(d.Key); {
		case d.Changed:
			p.enqueueAll(&e.users)
		case d.Defines:
			p.enqueueAll(&e.waiting)
		}
	}
}

// enqueueAll queues the live items of a list, and takes the others off it.
func (p *propagation) enqueueAll(list *[]*item) {
	if len(*list) == 0 {
		return
	}
	set(p.Session, list, slices.DeleteFunc(slices.Clone(*list), func(it *item) bool { return !it.isLive() }))
	for _, it := range *list {
		if it.isLive() && !p.failed[it] {
			p.enqueue(it)
		}
	}
}

func (p *propagation) enqueue(it *item) {
	switch subject := it.subject(); {
	case it.isType():
		p.insert(typeWave, it)
	case it.body:
		p.insert(headWave, it)
		p.insert(bodyWave, it)
	default:
		if e := p.entry(subject.Key); it == e.declaration && e.definition != nil {
			// The definition decides. Its users follow it, now that nothing precedes them.
			p.dropDeclaration(e)
			p.enqueue(e.definition)
			p.wake([]prompt.Declaration{{Key: subject.Key, Changed: true}})
		} else {
			p.insert(variableWave, it)
		}
	}
}

func (p *propagation) insert(w wave, it *item) {
	at, _ := slices.BinarySearchFunc(p.queues[w], it, byOrder)
	if at == len(p.queues[w]) || p.queues[w][at] != it {
		p.queues[w] = slices.Insert(p.queues[w], at, it)
	}
}

func byOrder(a, b *item) int { return cmp.Compare(a.order, b.order) }

// recheckTypes checks the queued types, and all that mention them, as a group.
// They are withdrawn first, so that two structures which point at each other
// end up with each other's new types.
func (p *propagation) recheckTypes() {
	var group []*item
	for withdrawn := map[*item]bool{}; len(p.queues[typeWave]) > 0; {
		it := p.queues[typeWave][0]
		p.queues[typeWave] = p.queues[typeWave][1:]
		if it.isLive() && !withdrawn[it] {
			withdrawn[it], group = true, append(group, it)
			p.withdraw(it)
		}
	}
	slices.SortFunc(group, byOrder)
	causes := map[*item]diag.Diagnostic{}
	for before := 0; before != len(group); {
		before = len(group)
		group = slices.DeleteFunc(group, func(it *item) bool {
			fresh, cause := p.try(it)
			if causes[it] = cause; fresh != nil {
				p.record(fresh)
			}
			return fresh != nil
		})
	}
	for _, it := range group {
		p.markBroken(it, causes[it])
	}
}

func (p *propagation) withdraw(it *item) {
	for _, d := range it.names {
		p.checker.Withdraw(d.Key, "it has not compiled since something that it uses was redefined")
		p.dropDeclarationOf(it, d.Key)
		p.wake([]prompt.Declaration{{Key: d.Key, Changed: true}})
	}
}

// dropDeclarationOf drops the separate declaration of a name that it defines.
func (p *propagation) dropDeclarationOf(it *item, key sema.Key) {
	if e := p.entry(key); e.declaration != it {
		p.dropDeclaration(e)
	}
}

func (p *propagation) markBroken(it *item, cause diag.Diagnostic) {
	if !it.broken {
		p.notices = append(p.notices, notice{it, cause})
		for _, key := range it.mentions {
			e := p.entry(key)
			set(p.Session, &e.waiting, append(e.waiting, it))
		}
	}
	p.failed[it] = true
	set(p.Session, &it.broken, true)
}

func (p *propagation) recheck(it *item, w wave) {
	if !it.isLive() || p.failed[it] {
		return
	}
	subject := it.subject()
	if w == variableWave && p.changes[subject.Key] >= maxChanges {
		return
	}
	if w == headWave {
		p.recheckHead(it)
		return
	}
	fresh, cause := p.try(it)
	stripped := fresh == nil && !it.body && subject.Defines
	if stripped { // a variable outlives what its initialiser mentions
		fresh, _ = p.try(p.head(it))
	}
	if fresh == nil {
		p.markBroken(it, cause)
		p.withdraw(it)
		return
	}
	fresh.computed = fresh.computed || stripped
	if now := fresh.subject(); now.Object != subject.Object && now.Defines && !it.body {
		p.changes[subject.Key]++
		if fresh.computed || !now.Object.Is(ast.ReadOnly) && it.input != p.input {
			p.notices = append(p.notices, notice{item: fresh})
		}
	}
	if it.input != p.input && slices.ContainsFunc(fresh.statics, func(s prompt.Static) bool { return !slices.Contains(it.statics, s) }) {
		p.notices = append(p.notices, notice{item: fresh})
	}
	if e := p.entry(subject.Key); e.declaration == it {
		p.dropDeclaration(e)
	}
	p.wake(p.record(fresh))
}

// recheckHead declares a function anew if its type has changed.
func (p *propagation) recheckHead(it *item) {
	head, _ := p.try(p.head(it))
	if head == nil || !head.subject().Changed {
		return
	}
	e := p.entry(head.subject().Key)
	p.dropDeclaration(e)
	head.order, head.broken = p.tick(), false
	p.enter(head, &e.declaration)
	p.wake(head.names)
}

// try checks an item again, and returns it as it is now. If it has come to have
// an error or a new warning about types, the result is that instead.
func (p *propagation) try(it *item) (fresh *item, cause diag.Diagnostic) {
	mark, pack := p.diags.Mark(), p.checker.SetPack(it.pack)
	defer p.diags.Rewind(mark)
	defer p.checker.SetPack(pack)
	var outcome prompt.Item
	p.diags.Catch(func() {
		var shape parse.Shape
		mode := prompt.Mode{Generation: p.tick(), KeepValues: it.input != p.input || it.computed, Statics: it.statics}
		shape, outcome = p.check(it.tokens, parse.FileItem, mode)
		fresh = p.newItem(it.tokens, shape, outcome, mark)
	})
	reported, errors := p.diags.Since(mark)
	if errors == 0 && fresh.typeWarnings <= it.typeWarnings && !fresh.computed {
		p.keep(outcome)
		fresh.input, fresh.computed = it.input, it.computed
		return fresh, cause
	}
	p.checker.DropItem()
	if errors > 0 {
		return nil, reported[slices.IndexFunc(reported, func(d diag.Diagnostic) bool { return d.Severity == diag.Error })]
	}
	if warnings := p.diags.WatchedSince(mark); len(warnings) > 0 {
		cause = warnings[0]
	}
	return nil, cause
}

// watchTypeWarnings keeps track of the warnings that may mean that code takes data for
// what it is not, shown or hidden. An item's author answers for those that it had
// when it was written.
func (s *Session) watchTypeWarnings() {
	s.diags.Watch(diag.IncompatiblePointerTypes, diag.IntConversion, diag.Format)
}

// reportNotices warns of what the input has done to earlier definitions.
func (s *Session) reportNotices() {
	for _, n := range s.notices {
		if !n.item.isLive() {
			continue
		}
		subject := n.item.subject()
		switch name := s.describe(subject.Key); {
		case n.item.broken:
			s.diags.Warnf(diag.Redefinition, subject.Pos, "'%s' no longer compiles, and cannot be used until that is mended", name)
			s.diags.Notef(n.cause.Pos, "%s", n.cause.Message)
		case n.item.body:
			s.diags.Warnf(diag.Redefinition, subject.Pos, "a static variable of '%s' has been created anew", name)
		default:
			s.diags.Warnf(diag.Redefinition, subject.Pos, "'%s' has been created anew, as its type has changed", name)
		}
	}
}
