package runtime

import (
	"slices"
	"time"
)

// A pager looks at its regions from a goroutine, which lives only while the program
// runs and has more than the one block that it gets on trust.

const (
	shortestPause = 200 * time.Microsecond
	longestPause  = 20 * time.Millisecond

	// Looks that find nothing take about one part in this many of the time.
	restFactor = 16
)

// enter and leave surround each outermost call into C.
func (p *pager) enter() {
	StoreRelease(&p.calls, p.calls.Load()+1)
	if p.dormant.Load() {
		p.wake()
	}
}

func (p *pager) leave() { StoreRelease(&p.calls, p.calls.Load()+1) }

func (p *pager) wake() {
	if p.dormant.CompareAndSwap(true, false) {
		go p.tend()
	}
}

// arrange sees to it that new blocks will be looked at. The lock is held.
func (p *pager) arrange() {
	blocks := 0
	for i := 0; i < len(p.regions) && blocks < 2; i++ {
		blocks += len(p.regions[i].blocks)
	}
	if p.newsAt = time.Now(); p.tending || blocks < 2 || !hugePagesNeedAdvice() {
		return
	}
	p.tending = true
	p.dormant.Store(true)
	if p.calls.Load()%2 == 1 {
		p.wake()
	}
}

// tend looks often while blocks are turning dense, and ever more seldom after that.
func (p *pager) tend() {
	for pause := shortestPause; ; {
		calls := p.calls.Load()
		sleepPrecisely(pause)
		if calls%2 == 0 && p.calls.Load() == calls {
			p.dormant.Store(true)
			return
		}
		start := time.Now()
		p.look()
		spent := time.Since(start)
		if p.collapse(max(spent, shortestPause)) {
			pause = shortestPause
			continue
		}
		p.mu.Lock()
		pause = max(shortestPause, spent*restFactor, min(time.Since(p.newsAt)/restFactor, longestPause))
		p.mu.Unlock()
	}
}

// look counts and plans every region.
func (p *pager) look() {
	p.inSteps(func(r *Region, i int) (next int) {
		if r.count(i, i+lookahead); i+lookahead >= len(r.blocks) {
			r.plan()
		}
		return i + lookahead
	})
	p.mu.Lock()
	p.looks++
	p.mu.Unlock()
}

// collapse replaces the small pages of dense huge blocks, for about the given time.
// It reports whether there were any such blocks.
func (p *pager) collapse(budget time.Duration) (found bool) {
	deadline := time.Now().Add(budget)
	p.inSteps(func(r *Region, from int) (next int) {
		i := slices.IndexFunc(r.blocks[from:], func(b block) bool { return b.huge && b.dense() && !b.collapsed })
		if i < 0 || found && p.newsAt.After(deadline) {
			return len(r.blocks)
		}
		collapse(r.span(from + i))
		r.blocks[from+i].collapsed, found, p.newsAt = true, true, time.Now()
		return from + i + 1
	})
	return found
}

// inSteps walks through the blocks of every region. It holds the lock for one step
// at a time, since C waits for it to allocate and to free.
func (p *pager) inSteps(step func(r *Region, i int) (next int)) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, r := range slices.Clone(p.regions) {
		for i := 0; i < len(r.blocks); {
			i = step(r, i)
			p.mu.Unlock()
			p.mu.Lock()
		}
	}
}

// close releases all regions.
func (p *pager) close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, r := range p.regions {
		r.forget()
	}
	p.regions = nil
}
