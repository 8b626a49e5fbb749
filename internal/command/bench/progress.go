package bench

import (
	"fmt"
	"io"
	"strings"
)

// ProgressBar keeps one line of a terminal up to date.
type ProgressBar struct{ Terminal io.Writer }

const eraseLine = "\r\x1b[K"

// Show says how many steps are done, and which comes next.
func (p ProgressBar) Show(done, total int, next string) {
	const width = 24
	filled := width * done / total
	fmt.Fprintf(p.Terminal, "%s[%-*s] %d/%d %s", eraseLine, width, strings.Repeat("#", filled), done, total, next)
}

// Clear leaves the line empty.
func (p ProgressBar) Clear() { fmt.Fprint(p.Terminal, eraseLine) }
