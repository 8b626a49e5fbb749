package editor

import (
	"strings"
	"testing"
)

func TestEditsKeepWideCharactersWhole(t *testing.T) {
	// _ is the filler and | the cursor, in the line as the library leaves it after the key.
	for _, c := range []struct{ key, line, want string }{
		{"日", "a日|b", "a日_|b"},
		{left, "a日|_b", "a|日_b"},
		{"\x1b[C", "a日|_b", "a日_|b"},
		{backspace, "a日|b", "a|b"},
		{backspace, "日_|b", "日_|b"},
		{"\x1b[3~", "a|_本_", "a|本_"},
	} {
		before, after, _ := strings.Cut(strings.ReplaceAll(c.line, "_", string(filler)), "|")
		line, pos, _ := mend(before+after, len(before), strings.TrimPrefix(withMending(c.key), c.key))
		if got := strings.ReplaceAll(line[:pos]+"|"+line[pos:], string(filler), "_"); got != c.want {
			t.Errorf("%q left %s, which became %s; want %s", c.key, c.line, got, c.want)
		}
	}
	if got := unfill(fill("é日😀") + "本\r\n" + string(filler)); got != "é日😀…\r\n…" {
		t.Errorf("the terminal gets %q", got)
	}
}
