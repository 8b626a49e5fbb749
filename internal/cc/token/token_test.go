package token

import (
	"reflect"
	"strconv"
	"strings"
	"testing"

	"minijit/internal/cc/dialect"
)

func TestTokenSize(t *testing.T) {
	if size := reflect.TypeFor[Token]().Size(); size != 12 {
		t.Errorf("a Token takes %d bytes, want 12", size)
	}
}

func TestNamesAreDense(t *testing.T) {
	var names Names
	for range 2 {
		for i := 1; i < 5000; i++ {
			text := strings.Repeat("x", i%20) + strconv.Itoa(i)
			if name := names.Intern(text); name != Name(i) || names.Text(name) != text || names.Lookup(text) != name {
				t.Fatalf("Intern(%q) = %d, want %d", text, name, i)
			}
		}
	}
	if names.Lookup("absent") != NoName {
		t.Error("found a name that was never interned")
	}
}

func TestEveryKeywordHasItsSpelling(t *testing.T) {
	traits := dialect.GNU23.Traits()
	for kind := Auto; kind < NumKinds; kind++ {
		if got, soft := Keyword(kind.String(), &traits); got != kind || soft {
			t.Errorf("Keyword(%q) = %v, %v", kind, got, soft)
		}
	}
}

func TestKeywordsByDialect(t *testing.T) {
	for _, test := range []struct {
		word, std string
		kind      Kind
		soft      bool
	}{
		{"inline", "c90", Ident, false},
		{"inline", "gnu89", Inline, false},
		{"restrict", "gnu89", Ident, false},
		{"restrict", "c99", Restrict, false},
		{"__asm__", "c89", Asm, false},
		{"asm", "c23", Ident, false},
		{"bool", "c17", Ident, false},
		{"bool", "gnu17", Bool, true},
		{"bool", "c2x", Bool, false},
	} {
		std, ok := dialect.Parse(test.std)
		traits := std.Traits()
		if kind, soft := Keyword(test.word, &traits); !ok || kind != test.kind || soft != test.soft {
			t.Errorf("%+v: got %v, %v", test, kind, soft)
		}
	}
}
