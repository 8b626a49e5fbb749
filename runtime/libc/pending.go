package libc

// HasOutput reports whether [Library.Flush] has anything to write. It costs far
// less than a flush that finds nothing.
func (l *Library) HasOutput() bool {
	for _, s := range l.streams {
		if s.writeNext > s.buffer {
			return true
		}
	}
	return false
}
