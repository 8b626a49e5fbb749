package source

import (
	"slices"
	"strings"
	"testing"
)

func TestPosition(t *testing.T) {
	var s Set
	f := s.AddFile("a.c", "ab\n\ncd\nef", NoPos, false)
	f.SetLine(4, "b.y", 40)
	for offset, want := range map[Pos]string{0: "a.c:1:1", 2: "a.c:1:3", 3: "a.c:2:1", 5: "b.y:40:2", 9: "b.y:41:3"} {
		if got := s.Position(f.Base + offset).String(); got != want {
			t.Errorf("offset %d: got %s, want %s", offset, got, want)
		}
	}
	if got := s.Position(NoPos); got != (Position{}) {
		t.Errorf("NoPos is at %v", got)
	}
}

func TestChains(t *testing.T) {
	var s Set
	main := s.AddFile("a.c", "first include last", NoPos, false)
	header := s.AddFile("h.h", "OUT IN\nIN(x) y", main.Base+6, true)
	use := main.Base + 14
	for range 512 * firstSegment {
		outer := s.AddExpansion(header.Base, 5, use)
		pos := s.AddExpansion(header.Base+7, 7, outer+4) + 6
		want := []MacroStep{{"OUT", header.Base + 4}, {"IN", header.Base + 13}}
		if got := s.MacroChain(pos); !slices.Equal(got, want) || s.Site(pos) != use || !s.InSystemHeader(pos) {
			t.Fatalf("chain %v at %d, want %v at %d", got, s.Site(pos), want, use)
		}
	}
	if got := s.IncludeChain(header.Base); !slices.Equal(got, []Pos{main.Base + 6}) {
		t.Errorf("include chain %v", got)
	}
	if !s.Before(main.Base, header.Base) || !s.Before(header.Base, use) || s.Before(use, header.Base) {
		t.Error("a header is not ordered at its #include")
	}
}

func TestDecode(t *testing.T) {
	for data, want := range map[string]string{
		"\ufeffa":               "a",
		"a\r\nb\rc\n":           "a\nb\nc\n",
		"\xff\xfea\x00\xe9\x00": "aé",
		"\xfe\xff\x00a\x00\xe9": "aé",
		"a\x00b\x00":            "ab",
		"\x00a\x00b":            "ab",
		"caf\xe9":               "caf\xe9",
	} {
		if got := Decode(data); got != want {
			t.Errorf("Decode(%q) = %q, want %q", data, got, want)
		}
	}
}

func TestReplaceTrigraphs(t *testing.T) {
	if got := ReplaceTrigraphs("??=a???/??x??"); got != `#a?\??x??` {
		t.Errorf("got %q", got)
	}
}

func TestEveryByteHasItsLineAndColumn(t *testing.T) {
	var text strings.Builder
	for _, length := range []int{lineStride - 1, 0, 0, 3*lineStride + 5, 1, lineStride - 10, 7} {
		text.WriteString(strings.Repeat("x", length) + "\n")
	}
	var s Set
	f := s.AddFile("f.c", text.String(), NoPos, false)
	want := Position{"f.c", 1, 1}
	for offset := range len(f.Text) + 1 {
		if got := s.Position(f.Base + Pos(offset)); got != want {
			t.Fatalf("offset %d is at %v, want %v", offset, got, want)
		}
		if want.Column++; offset < len(f.Text) && f.Text[offset] == '\n' {
			want.Line, want.Column = want.Line+1, 1
		}
	}
}
