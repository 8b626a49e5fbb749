package dump

import (
	"fmt"
	"slices"
	"strings"

	"minijit/internal/cc/source"
	"minijit/internal/ir"
	"minijit/internal/link"
)

// line is one line of a listing.
type line struct {
	text string
	// origins holds the source line that it came from and then, if that was
	// inlined, those of the calls. The library's lines are left out.
	origins []origin
}

// origin is a line of source.
type origin struct {
	file  *source.File
	start int // its offset in the file
	// name and number are what it goes by, which #line may have changed.
	name   string
	number int
}

// originOf returns the line that holds pos, or the use of the macro that does.
func originOf(files *source.Set, pos source.Pos) []origin {
	file := files.File(pos)
	if file == nil || pos == source.NoPos {
		return nil
	}
	at := files.Position(pos)
	return []origin{{file, int(files.Site(pos)-file.Base) - (at.Column - 1), at.File, at.Line}}
}

// comment returns the number and text of o, with its file unless that is home.
func (o origin) comment(home string) string {
	const maxLength = 100
	text, _, _ := strings.Cut(o.file.Text[o.start:], "\n")
	text = shorten(strings.TrimSpace(text), maxLength)
	if o.name == home {
		return fmt.Sprintf("%d: %s", o.number, text)
	}
	return fmt.Sprintf("%s:%d: %s", o.name, o.number, text)
}

// shorten cuts text to some number of characters, the last of them an ellipsis.
func shorten(text string, limit int) string {
	count, cut := 0, 0
	for offset := range text {
		if count++; count == limit {
			cut = offset
		} else if count > limit {
			return text[:cut] + "…"
		}
	}
	return text
}

// locator finds the source of a function's instructions.
type locator struct {
	image   *link.Program
	sym     ir.Sym
	inlined []ir.InlinedLoc
}

func (l locator) origins(loc ir.Loc) (origins []origin) {
	add := func(sym ir.Sym, pos source.Pos) {
		if info := l.image.Info(sym); !info.Library && info.Files != nil {
			origins = append(origins, originOf(info.Files, pos)...)
		}
	}
	for loc < 0 {
		inlined := l.inlined[loc.InlinedIndex()]
		add(inlined.Callee, source.Pos(inlined.Pos))
		loc = inlined.Call
	}
	add(l.sym, source.Pos(loc))
	return origins
}

// mergeOrigins returns the origins that are in either list, each once.
func mergeOrigins(origins, more []origin) []origin {
	for _, o := range more {
		if !slices.Contains(origins, o) {
			origins = append(slices.Clip(origins), o)
		}
	}
	return origins
}
