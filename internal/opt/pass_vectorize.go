package opt

import (
	"minijit/internal/ir"
	"minijit/internal/opt/alias"
)

// vectorizeLoops offers the loops to the vectoriser, inner ones first.
func vectorizeLoops(u *unit) bool {
	// Each success has the whole function analysed again.
	const leastAttempts, budget = 8, 100000 // loops; instructions analysed
	if !u.o.options.Vectors {
		return false
	}
	var headers []ir.BlockID
	for _, loop := range u.loopsWithPreheaders().All {
		headers = append(headers, loop.Header)
	}
	done := 0
	for _, header := range headers {
		loops := u.Loops()
		if !loops.IsHeader(header) || !u.vectorizer.Loop(u.f, vectorContext{u}, loops.Of(header)) {
			continue
		}
		u.clean()
		u.leftClean = true
		if done++; done >= leastAttempts && done*u.size > budget {
			break
		}
	}
	return done > 0
}

// vectorContext gives the vectoriser the analyses of a unit.
type vectorContext struct{ *unit }

func (c vectorContext) Aliases() *alias.Analysis { return c.aliases() }
