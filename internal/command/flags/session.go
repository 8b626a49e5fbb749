package flags

import (
	"slices"
	"time"

	"minijit/internal/engine"
)

// Session holds the settings of an interactive session.
type Session struct {
	Engine  engine.Options
	Timeout time.Duration // for each input
}

// Flags returns the flags that change s.
func (s *Session) Flags() []Flag {
	o := &s.Engine
	timeout := Flag{"--timeout", Long, "TIME", "stop each input after TIME, such as 2s", Duration(&s.Timeout)}
	return slices.Concat(Language(&o.Language), Linker(o), Compiler(o), Limits(o), []Flag{timeout})
}

// Recorded returns flags that act like known, and also append to args the
// arguments that would do the same again.
func Recorded(known []Flag, args *[]string) []Flag {
	recorded := slices.Clone(known)
	for i, flag := range known {
		recorded[i].Set = func(value string) error {
			if flag.Style == Switch || flag.Style == Family {
				*args = append(*args, flag.Name+value)
			} else {
				*args = append(*args, flag.Name, value)
			}
			return flag.Set(value)
		}
	}
	return recorded
}
