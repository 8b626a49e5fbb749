package runtime

import (
	"bytes"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"minijit/internal/util/round"
)

// A huge page saves 511 faults and as many TLB entries, but costs 2 MiB however little
// of it is used. So huge pages are earned. A pager divides large memory into blocks of
// that size, and counts the small pages of each that are known to be written.
// It keeps one rule:
//
//	waste, the blank part of all blocks that it has made huge, stays within
//	three quarters of the most that the program has had written, and one block
//
// Within the rule, it makes a block huge if that is dense, or is untouched and lies
// just ahead of a dense run. An array that is filled in order (#) thus meets huge pages (H)
// ever farther ahead, and one that is used here and there (.) gets none:
//
//	[##][  ][  ][  ][  ][  ]      [. ][ .][. ][. ][ .][. ]
//	[H#][H ][  ][  ][  ][  ]
//	[H#][H#][H#][H ][H ][H ]
//
// A wrong or late guess costs speed only, as the rule counts no page that was not seen.

const (
	// HugePageSize is the size and the alignment of a block.
	HugePageSize = 2 << 20

	// SmallPageRun is how much memory is best left to small pages where its use begins.
	// Faulting that much in costs about as much as zeroing one huge page.
	SmallPageRun = 256 << 10

	blockPages = HugePageSize / PageSize
	densePages = blockPages * 5 / 8
	lookahead  = 16 // blocks
	sampleSize = 64 // the bytes of a page that are read to see whether it is blank
)

type block struct {
	written   int16 // pages
	touched   bool
	huge      bool // its blank pages count as waste
	collapsed bool // any small pages have been replaced

	// A block that stays as it is gets counted half as often each time.
	changedAt, dueAt uint32
}

func (b *block) dense() bool { return b.written >= densePages }
func (b *block) blank() int  { return blockPages - int(b.written) }

// A Region is memory that can earn huge pages. It must stay mapped until it is released.
type Region struct {
	pager    *pager
	start    uintptr // a multiple of HugePageSize
	blocks   []block
	oldWaste int // in huge pages from before it moved
}

// A pager gives huge pages to the regions of one program. Sizes are in small pages.
type pager struct {
	mu            sync.Mutex // guards the regions' contents too
	regions       []*Region
	written, peak int
	waste         int
	onTrust       int    // waste that need not be earned
	looks         uint32 // so far

	calls   atomic.Uintptr // odd while the program runs
	dormant atomic.Bool    // there is work, but no goroutine
	tending bool           // there is a goroutine, or dormant is set
	newsAt  time.Time      // when a block was last added or collapsed
}

// Watch makes a region of the whole blocks from start to end, which are untouched.
func (m *Memory) Watch(start, end uintptr) *Region {
	r := m.pager.watch(start, end)
	m.pager.mu.Lock()
	defer m.pager.mu.Unlock()
	r.anticipate(0, up) // use is likely to begin there
	return r
}

func (p *pager) watch(start, end uintptr) *Region {
	p.mu.Lock()
	defer p.mu.Unlock()
	r := &Region{pager: p, start: round.Up(start, HugePageSize)}
	p.regions = append(p.regions, r)
	r.extend(end)
	p.arrange()
	return r
}

// Grow moves up the end of a region, which gains memory that is untouched.
func (r *Region) Grow(end uintptr) {
	r.pager.mu.Lock()
	defer r.pager.mu.Unlock()
	first := len(r.blocks)
	r.extend(end)
	r.count(max(first-lookahead, 0), first)
	r.plan()
	r.pager.arrange()
}

// Discarded tells the pager that the pages from start to end have been given back to the
// kernel. Their blocks must earn huge pages afresh.
func (m *Memory) Discarded(start, end uintptr) { m.pager.discarded(span{start, end}) }

func (p *pager) discarded(gone span) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, r := range p.regions {
		first := int((max(gone.start, r.start) - r.start) / HugePageSize)
		for i := first; i < len(r.blocks) && r.span(i).start < gone.end; i++ {
			if r.blocks[i].huge {
				adviseSmall(r.span(i))
			}
			r.reset(i)
		}
	}
}

// Release ends a region.
func (r *Region) Release() {
	p := r.pager
	p.mu.Lock()
	defer p.mu.Unlock()
	r.forget()
	p.waste, r.oldWaste = p.waste-r.oldWaste, 0
	p.regions = slices.DeleteFunc(p.regions, func(other *Region) bool { return other == r })
}

// Move lets remap move or resize the mapping from start to end, which holds the region.
// remap returns the mapping's new bounds, and finds it in one piece, as mremap requires.
func (r *Region) Move(start, end uintptr, remap func() (start, end uintptr)) {
	p := r.pager
	p.mu.Lock()
	defer p.mu.Unlock()
	if hugePagesNeedAdvice() {
		adviseSmall(span{start, end})
	} else {
		adviseHuge(span{start, end}) // as memset may have done for a part
	}
	kept, count := 0, len(r.blocks)
	full := count > 0 && r.blocks[count/2].dense()
	for i := range r.blocks {
		if b := &r.blocks[i]; b.huge && b.blank() > 0 {
			b.dueAt = 0
			if r.count(i, i+1); b.touched {
				kept += b.blank()
			}
		}
	}
	r.forget()
	r.oldWaste, p.waste = r.oldWaste+kept, p.waste+kept
	start, end = remap()
	r.start = round.Up(start, HugePageSize)
	if r.extend(end); full {
		r.anticipate(count, up) // a block that has filled up is likely to go on doing so
	}
	p.arrange()
}

func (r *Region) extend(end uintptr) {
	size := max(end, r.start) - r.start
	r.blocks = append(r.blocks, make([]block, int(size/HugePageSize)-len(r.blocks))...)
}

// forget takes the blocks out of the accounts.
func (r *Region) forget() {
	for i := range r.blocks {
		r.reset(i)
	}
	r.blocks = nil
}

// reset takes block i out of the accounts, and makes it as new.
func (r *Region) reset(i int) {
	b := &r.blocks[i]
	if r.pager.written -= int(b.written); b.huge {
		r.pager.waste -= b.blank()
	}
	*b = block{}
}

// span returns the addresses of block i.
func (r *Region) span(i int) span {
	start := r.start + uintptr(i)*HugePageSize
	return span{start, start + HugePageSize}
}

// count brings up to date what is known of some blocks, at most lookahead of them.
func (r *Region) count(from, to int) {
	p := r.pager
	isDue := func(b block) bool { return b.blank() > 0 && b.dueAt <= p.looks }
	if to = min(to, len(r.blocks)); from >= to || !slices.ContainsFunc(r.blocks[from:to], isDue) {
		return
	}
	var resident [lookahead * blockPages]byte
	if !readResidence(span{r.span(from).start, r.span(to).start}, resident[:]) {
		return
	}
	for i := from; i < to; i++ {
		b, flags := &r.blocks[i], resident[(i-from)*blockPages:][:blockPages]
		present := bytes.Count(flags, []byte{1})
		if present > 0 && !b.touched {
			b.touched, b.changedAt = true, p.looks
		}
		if present < densePages || !isDue(*b) {
			continue
		}
		if gain := writtenPages(r.span(i).start, flags, b.huge) - int(b.written); gain > 0 {
			b.written, b.changedAt = b.written+int16(gain), p.looks
			if p.written += gain; b.huge {
				p.waste -= gain
			}
			p.peak = max(p.peak, p.written)
		}
		b.dueAt = p.looks + (p.looks - b.changedAt)
	}
}

// writtenPages counts those of a block's pages that a process of its own would pay for.
// Residence alone proves nothing: a page has it if it was only read, or lies in a huge one.
func writtenPages(start uintptr, resident []byte, huge bool) (count int) {
	var storage [blockPages]uintptr
	pages := storage[:0]
	for i, flag := range resident {
		if flag != 0 {
			pages = append(pages, start+uintptr(i)*PageSize)
		}
	}
	var samples [blockPages * sampleSize]byte
	readSamples(pages, samples[:])
	doubtful := pages[:0]
	for i, page := range pages {
		if isBlank(samples[i*sampleSize:][:sampleSize]) {
			doubtful = append(doubtful, page)
		}
	}
	if count = len(pages) - len(doubtful); huge {
		return count
	}
	return count + ownPages(doubtful)
}

// promote makes block i huge if the rule allows it, and reports whether it is huge.
func (r *Region) promote(i int) bool {
	p, b := r.pager, &r.blocks[i]
	if !b.huge && p.waste+b.blank() <= p.peak*3/4+p.onTrust && hugePagesNeedAdvice() {
		b.huge, p.waste = true, p.waste+b.blank()
		adviseHuge(r.span(i))
	}
	return b.huge
}

// The directions in which memory is filled.
const up, down = 1, -1

// anticipate promotes the untouched blocks among the next few from first on.
func (r *Region) anticipate(first, direction int) {
	for i := first; i != first+direction*lookahead && 0 <= i && i < len(r.blocks); i += direction {
		if !r.blocks[i].touched && !r.promote(i) {
			return
		}
	}
}

// plan promotes each run of dense blocks, and those ahead of the end at which it grew last.
func (r *Region) plan() {
	for first := 0; first < len(r.blocks); first++ {
		end := first
		for end < len(r.blocks) && r.blocks[end].dense() {
			r.promote(end)
			end++
		}
		switch {
		case end == first:
		case r.blocks[first].changedAt > r.blocks[end-1].changedAt:
			r.anticipate(first-1, down)
		default:
			r.anticipate(end, up)
		}
		first = end
	}
}
