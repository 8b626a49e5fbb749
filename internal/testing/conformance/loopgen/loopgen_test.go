package loopgen

import (
	"strings"
	"testing"

	"minijit/internal/engine"
	"minijit/internal/engine/tiering"
	"minijit/runtime/libc"
)

func TestSeedDecidesProgram(t *testing.T) {
	if first := Program(1); first != Program(1) || first == Program(2) {
		t.Error("a program must depend on its seed and on nothing else")
	}
}

func run(t *testing.T, text string, options tiering.Options) string {
	var out strings.Builder
	options.Verify = true
	e, err := engine.New(engine.Options{Library: libc.Config{Stdout: &out}, WholeProgram: true, Options: options})
	if err != nil {
		t.Fatal(err)
	}
	defer e.Close()
	if _, diags, err := e.Load(engine.Source{Name: "loops.c", Text: text}); err != nil {
		diags.Render(t.Output(), false)
		t.Fatal(err)
	}
	if status, err := e.Run(t.Context(), []string{"loops"}); status != 0 || err != nil {
		t.Fatalf("status %d: %v", status, err)
	}
	return out.String()
}

// The conformance run compares with gcc. This needs nothing but minijit.
func TestTiersAgree(t *testing.T) {
	promoteAfter := int32(5)
	for seed := range uint64(10) {
		text := Program(seed)
		want := run(t, text, tiering.Options{Tiers: tiering.Tier1})
		if want == "" || run(t, text, tiering.Options{Tiers: tiering.Tier2}) != want || run(t, text, tiering.Options{PromoteAfter: &promoteAfter}) != want {
			t.Errorf("seed %d: the tiers disagree", seed)
		}
	}
}
