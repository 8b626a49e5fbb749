package dump

import (
	"encoding/hex"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"minijit/encoder"
	"minijit/internal/engine"
	"minijit/internal/engine/tiering"
	"minijit/internal/x64"
	"minijit/regalloc"
)

func load(t *testing.T, text string) (*engine.Engine, []engine.Source) {
	t.Helper()
	e, err := engine.New(engine.Options{Partial: true, Options: tiering.Options{Tiers: tiering.Tier1, Verify: true}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { e.Close() })
	sources := []engine.Source{{Name: "test.c", Text: text}}
	if _, diags, err := e.Load(sources...); err != nil {
		diags.Render(t.Output(), false)
		t.Fatal(err)
	}
	return e, sources
}

// pressure returns a function in which many values live across many branches and calls.
func pressure(values, branches int) string {
	var text strings.Builder
	text.WriteString("int g(int);\nint f(int *a) {\n")
	for i := range values {
		fmt.Fprintf(&text, "int v%d = g(%[1]d);\n", i)
	}
	for i := range branches {
		fmt.Fprintf(&text, "if (a[%d]) v%d += g(v%d);\n", i, i%values, i*7%values)
	}
	for i := range values {
		fmt.Fprintf(&text, "a[%d] = v%[1]d;\n", i)
	}
	return text.String() + "return 0;\n}\n"
}

// forEachCompilation compiles some varied programs in both tiers.
func forEachCompilation(t *testing.T, check func(*compilation)) {
	texts := []string{pressure(30, 10)}
	for _, name := range []string{"nbody", "sha256", "switch_interpreter", "matrix_multiply"} {
		text, err := os.ReadFile("../../../testdata/bench/" + name + ".c")
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	for _, text := range texts {
		e, _ := load(t, text)
		for _, sym := range Functions(e) {
			for tier := 1; tier <= 2; tier++ {
				c, err := compile(e, sym, tier, nil)
				if err != nil {
					t.Fatal(err)
				}
				check(c)
			}
		}
	}
}

func TestIntervalsCoverLiveValuesAndShareNoPlace(t *testing.T) {
	spills := 0
	forEachCompilation(t, func(c *compilation) {
		pieces := regalloc.Intervals(c.ertl)
		for at, live := range regalloc.LiveAfter(c.ertl) {
			var held []x64.Reg
			places := slices.DeleteFunc(slices.Clone(live), x64.Reg.IsVirtual)
			for _, piece := range pieces {
				if at < piece.First || at > piece.Last {
					continue
				}
				if slices.Contains(places, piece.Place) {
					t.Fatalf("%s: %v holds two values after instruction %d", c.name, piece.Place, at)
				}
				if piece.Place.IsSpill() {
					spills++
				}
				held, places = append(held, piece.Virtual), append(places, piece.Place)
			}
			slices.Sort(held)
			if want := slices.DeleteFunc(live, x64.Reg.IsPhysical); !slices.Equal(held, want) {
				t.Fatalf("%s: after instruction %d, the pieces hold %v, want %v", c.name, at, held, want)
			}
		}
	})
	if spills == 0 {
		t.Error("nothing was spilled")
	}
}

func TestNeighboursDifferInColour(t *testing.T) {
	laterRounds := 0
	forEachCompilation(t, func(c *compilation) {
		rounds := regalloc.Interference(c.ertl)
		laterRounds += len(rounds) - 1
		for _, graph := range rounds {
			for _, edge := range graph.Edges {
				if u, v := graph.Nodes[edge[0]], graph.Nodes[edge[1]]; u.Colour == v.Colour && u.Colour != x64.NoReg {
					t.Errorf("%s: %v and %v are both %v", c.name, u.Members, v.Members, u.Colour)
				}
			}
		}
		if slices.ContainsFunc(rounds[len(rounds)-1].Nodes, func(n regalloc.Node) bool { return n.Colour == x64.NoReg }) {
			t.Errorf("%s: the last round leaves a node without a colour", c.name)
		}
	})
	if laterRounds == 0 {
		t.Error("no function needed a second round")
	}
}

func TestJumpsLeadToInstructions(t *testing.T) {
	forEachCompilation(t, func(c *compilation) {
		var text string
		for _, l := range c.disassemble() {
			text += l.text + "\n"
		}
		for word := range strings.FieldsSeq(text) {
			label := strings.TrimSuffix(word, ":")
			if word == "(bad)" || strings.HasPrefix(word, ".L") && !strings.Contains(text, "\n"+label+":\n") {
				t.Fatalf("%s in:\n%s", word, text)
			}
		}
	})
}

func TestBoxesDoNotOverlap(t *testing.T) {
	forEachCompilation(t, func(c *compilation) {
		var nodes []*box
		for _, b := range c.blocks {
			nodes = append(nodes, &box{width: textWidth(b.lines), height: float64(len(b.lines))})
		}
		l := layOut(nodes, func(node int) []int { return c.blocks[node].succs })
		boxes := slices.Concat(l.layers...)
		for i, a := range boxes {
			if a.x-a.width/2 < 0 || a.x+a.width/2 > l.width || a.y+a.height > l.height {
				t.Errorf("%s: a box lies outside the drawing", c.name)
			}
			for _, b := range boxes[:i] {
				if a.layer == b.layer && math.Abs(a.x-b.x) <= (a.width+b.width)/2 {
					t.Errorf("%s: two boxes of layer %d overlap", c.name, a.layer)
				}
			}
		}
	})
}

func TestDecode(t *testing.T) {
	for digits, want := range map[string]string{
		"c5f877c3":             "vzeroupper; ret",
		"c5fb102d28010000":     "vmovsd xmm5, qword ptr [rip+0x128]",
		"c5fb110425b001030e":   "vmovsd qword ptr [0xe0301b0], xmm0",
		"c4c37bf0f107":         "rorx esi, r9d, 0x7",
		"660f1f840000000000c3": "nop; ret",
		"0f9fc08d7501":         "setg al; lea esi, [rbp+0x1]",
		"06c3":                 "(bad); ret",
	} {
		code, _ := hex.DecodeString(digits)
		var texts []string
		for _, in := range decodeAll(code) {
			texts = append(texts, in.text)
		}
		if got := strings.Join(texts, "; "); got != want {
			t.Errorf("%s is %q, want %q", digits, got, want)
		}
	}
}

func TestAddressesBecomeNames(t *testing.T) {
	code := []byte{0xFC, 0x0F, 0x00, 0x08}
	name := func(x64.Sym) string { return "b" }
	for _, c := range []struct {
		text   string
		addend int32
		want   string
	}{
		{"mov eax, [0x8000ffc]", 0, "mov eax, [b]"},
		{"mov eax, 0x8000ffc", 8, "mov eax, b+8"},
		{"mov eax, [4*rdi+0x8000ffc]", -4, "mov eax, [4*rdi+b-4]"},
		{"mov dword ptr [0x8000ffc], 0x8000ffc", 0, "mov dword ptr [b], 0x8000ffc"},
		{"mov eax, 0x8000800", 0, "mov eax, 0x8000800"},
	} {
		r := encoder.Reloc{Kind: encoder.Abs32S, SymRef: x64.SymRef{Addend: c.addend}}
		if got := nameAddress(c.text, code, r, name); got != c.want {
			t.Errorf("%q becomes %q, want %q", c.text, got, c.want)
		}
	}
}
