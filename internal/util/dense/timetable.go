package dense

// Span is the stretch of time from From up to, but not including, To.
type Span struct{ From, To int32 }

// Timetable gives out rows so that bookings which overlap in time never get the
// same one. It takes the first row that is free:
//
//	Book(0 to 4) is row 0    0: aaaa.ccc
//	Book(2 to 6) is row 1    1: ..bbbb..
//	Book(5 to 8) is row 0
//
// Only the newest rows are tried, which bounds the cost of a booking.
type Timetable struct {
	busy  []uint64 // a ring of the open rows, with a bit for each moment
	words int      // in a row
	rows  int
}

// openRows is how many rows a booking may try.
const openRows = 256

// Reset empties t, and prepares it for spans that end by the given time.
func (t *Timetable) Reset(end int32) { t.busy, t.words, t.rows = t.busy[:0], int(end+63)/64, 0 }

// Book returns a row that was free during all the spans, and is not any more.
// Rows are numbered in the order in which they are first given out.
func (t *Timetable) Book(spans ...Span) (row int) {
	row = max(t.rows-openRows, 0)
	for row < t.rows && t.clashes(row, spans) {
		row++
	}
	if row == t.rows {
		t.rows++
		t.busy = Extended(t.busy, min(t.rows, openRows)*t.words)
		clear(t.bits(row))
	}
	bits := t.bits(row)
	for _, s := range spans {
		for word := s.From / 64; 64*word < s.To; word++ {
			bits[word] |= s.mask(word)
		}
	}
	return row
}

func (t *Timetable) bits(row int) []uint64 { return t.busy[row%openRows*t.words:][:t.words] }

func (t *Timetable) clashes(row int, spans []Span) bool {
	bits := t.bits(row)
	for _, s := range spans {
		for word := s.From / 64; 64*word < s.To; word++ {
			if bits[word]&s.mask(word) != 0 {
				return true
			}
		}
	}
	return false
}

// mask returns the bits of a word that s covers.
func (s Span) mask(word int32) uint64 {
	const all = ^uint64(0)
	return all << max(s.From-64*word, 0) &^ (all << (s.To - 64*word))
}
