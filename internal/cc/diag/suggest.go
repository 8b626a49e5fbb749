package diag

import (
	"iter"
	"strings"
)

// maxSuggestionLength bounds the quadratic cost of comparing two words.
const maxSuggestionLength = 64

// Suggest returns the candidate that word is most likely a misspelling of, for
// a "did you mean" note, or "" if none is close. The first of equals wins.
func Suggest(word string, candidates iter.Seq[string]) string {
	if len(word) > maxSuggestionLength {
		return ""
	}
	best, bestDistance := "", (len(word)+1)/3+1
	for candidate := range candidates {
		if candidate == word || max(len(candidate)-len(word), len(word)-len(candidate)) >= bestDistance {
			continue
		}
		if strings.EqualFold(word, candidate) {
			return candidate
		}
		if d := editDistance(word, candidate); d < bestDistance && max(len(word), len(candidate)) > 2 {
			best, bestDistance = candidate, d
		}
	}
	return best
}

// editDistance counts the insertions, deletions, substitutions and swaps of neighbours that turn a into b.
func editDistance(a, b string) int {
	width := len(b) + 1
	rows := make([]int, 3*width)
	older, previous, current := rows[:width], rows[width:2*width], rows[2*width:]
	for j := range previous {
		previous[j] = j
	}
	for i := range len(a) {
		current[0] = i + 1
		for j := range len(b) {
			substitution := previous[j]
			if a[i] != b[j] {
				substitution++
			}
			current[j+1] = min(substitution, previous[j+1]+1, current[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				current[j+1] = min(current[j+1], older[j-1]+1)
			}
		}
		older, previous, current = previous, current, older
	}
	return previous[len(b)]
}
