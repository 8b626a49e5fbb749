package corpus

import "strconv"

// A Mode is a way to run a program. Every mode must give the same result.
type Mode struct {
	Name  string
	Flags []string
}

func (m Mode) String() string { return m.Name }

// Modes returns all the modes. One of them changes tiers after midway calls or
// iterations; suites that choose different numbers cover more places.
func Modes(midway int) []Mode {
	n := strconv.Itoa(midway)
	return []Mode{
		{"tier1", []string{"--tier=1"}},
		{"tier2", []string{"--tier=2"}},
		{"auto", []string{"--tier=auto"}},
		{"promote0", []string{"--promote-after=0"}},       // at the first iteration of every loop
		{"promote" + n, []string{"--promote-after=" + n}}, // in the middle of loop nests, with a profile
		{"baseline", []string{"--tier=2", "--cpu=baseline"}},
	}
}
