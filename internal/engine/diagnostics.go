package engine

import (
	"errors"
	"io"

	"minijit/internal/cc/diag"
)

// ErrRejected says that the diagnostics include errors.
var ErrRejected = errors.New("the program has errors")

// Diagnostics holds the errors and warnings of some translation units.
type Diagnostics []*diag.List

// Render writes them all, with their source lines.
func (d Diagnostics) Render(w io.Writer, colour bool) error {
	for _, list := range d {
		if err := list.Render(w, colour); err != nil {
			return err
		}
	}
	return nil
}

// startsLike reports whether d has the same first error as other, and no fewer errors.
func (d Diagnostics) startsLike(other Diagnostics) bool {
	mine, theirs := d.errors(), other.errors()
	return len(mine) >= len(theirs) && len(theirs) > 0 && mine[0].Position == theirs[0].Position
}

func (d Diagnostics) errors() (errs []diag.Diagnostic) {
	for _, list := range d {
		for _, item := range list.All() {
			if item.Severity == diag.Error {
				errs = append(errs, item)
			}
		}
	}
	return errs
}
