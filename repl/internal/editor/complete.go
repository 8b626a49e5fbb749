package editor

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// indent is what a tab at the start of a line becomes.
const indent = "    "

// complete returns what Tab inserts after a text. If it cannot choose, it lists the choices.
func (e *Editor) complete(before string) string {
	if strings.TrimSpace(before) == "" {
		return indent
	}
	word, candidates := e.config.Complete(before)
	// A terminal without bracketed paste sends tabs as if they were typed, only faster.
	if e.device.hasInput(0) && (word == "" || len(candidates) == 0 || slices.Contains(candidates, word)) {
		return string(tabMark)
	}
	if len(candidates) == 0 {
		return ""
	}
	common := commonPrefix(candidates)
	if common == word && len(candidates) > 1 {
		width, _ := e.device.size()
		e.print(columns(candidates, width))
	}
	return encode(common[len(word):])
}

func commonPrefix(words []string) string {
	prefix := words[0]
	for _, word := range words {
		for !strings.HasPrefix(word, prefix) {
			_, size := utf8.DecodeLastRuneInString(prefix)
			prefix = prefix[:len(prefix)-size]
		}
	}
	return prefix
}

// columns lays words out in lines of a width.
func columns(words []string, width int) string {
	const most, gap = 100, 2
	shown, cell := words[:min(len(words), most)], 0
	for _, word := range shown {
		cell = max(cell, len(word)+gap)
	}
	var text strings.Builder
	for row := range slices.Chunk(shown, max(width/cell, 1)) {
		for _, word := range row[:len(row)-1] {
			fmt.Fprintf(&text, "%-*s", cell, word)
		}
		text.WriteString(row[len(row)-1] + "\n")
	}
	if len(words) > most {
		fmt.Fprintf(&text, "and %d more\n", len(words)-most)
	}
	return text.String()
}
