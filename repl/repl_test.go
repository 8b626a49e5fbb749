package repl_test

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"

	"minijit/internal/testing/golden"
	"minijit/repl"
)

// A typist plays the user's part in a transcript: the lines that start with a
// prompt. It echoes each as the session reads it.
type typist struct {
	lines  []string
	screen *strings.Builder
}

func isComment(line string) bool { return strings.HasPrefix(line, "##") }

func (t *typist) Read(p []byte) (int, error) {
	for len(t.lines) > 0 {
		line := t.lines[0]
		t.lines = t.lines[1:]
		if strings.HasPrefix(line, "c> ") || strings.HasPrefix(line, ".. ") {
			t.screen.WriteString(line + "\n")
			return copy(p, line[len("c> "):]+"\n"), nil
		}
		if isComment(line) || line == "" && len(t.lines) > 0 && isComment(t.lines[0]) {
			t.screen.WriteString(line + "\n")
		}
	}
	return 0, io.EOF
}

// play returns the transcript that results from typing the inputs of another.
func play(t *testing.T, transcript string, config repl.Config) string {
	var screen strings.Builder
	config.Stdin = &typist{strings.Split(strings.TrimSuffix(transcript, "\n"), "\n"), &screen}
	config.Stdout, config.Stderr = &screen, &screen
	if err := repl.Run(t.Context(), config); err != nil && !errors.Is(err, repl.ErrFailed) {
		t.Fatal(err)
	}
	return screen.String()
}

var varying = regexp.MustCompile(`0x[0-9a-f]{6,}|[0-9.]+ [nµm]?s\b( \(and .* background\))?|\d+ (runs|more recursive)`)

func compare(t *testing.T, want, got string) {
	t.Helper()
	stable := func(text string) []byte { return []byte(varying.ReplaceAllString(text, "…")) }
	if d := diff.Diff("want", stable(want), "got", stable(got)); d != nil {
		t.Errorf("%s", d)
	}
}

// TestTranscripts plays the dialogues in testdata, in each tier and with forced
// changes between them. The files of an archive are there for :load, and its
// first line may give flags.
func TestTranscripts(t *testing.T) {
	names, _ := filepath.Glob("testdata/*.txtar")
	for _, name := range names {
		path, _ := filepath.Abs(name)
		for _, mode := range []string{"--tier=auto", "--tier=2", "--promote-after=1"} {
			t.Run(strings.TrimSuffix(filepath.Base(name), ".txtar")+"/"+mode, func(t *testing.T) {
				archive, err := txtar.ParseFile(path)
				if err != nil {
					t.Fatal(err)
				}
				t.Chdir(t.TempDir())
				if err := txtar.Write(archive, "."); err != nil {
					t.Fatal(err)
				}
				want, flags := string(archive.Comment), []string{"--verify", mode}
				if first, _, _ := strings.Cut(want, "\n"); strings.HasPrefix(first, "## -") {
					flags = append(flags, strings.Fields(first)[1:]...)
				}
				got := play(t, want, repl.Config{Flags: flags})
				if archive.Comment = []byte(got); !golden.Updating() || mode != "--tier=auto" {
					compare(t, want, got)
				} else if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
					t.Fatal(err)
				}
			})
		}
	}
}

func TestTour(t *testing.T) {
	page, err := os.ReadFile("../docs/repl.md")
	if err != nil {
		t.Fatal(err)
	}
	var tour string
	for _, block := range strings.Split(string(page), "```console\n")[1:] {
		transcript, _, _ := strings.Cut(block, "```")
		tour += transcript
	}
	if !strings.Contains(tour, "c> ") {
		t.Fatal("the page has no tour")
	}
	t.Chdir(t.TempDir())
	compare(t, tour, play(t, tour, repl.Config{}))
}

// run returns what a session writes for some input.
func run(t *testing.T, input string, files ...string) (stdout, stderr string) {
	var out, errs strings.Builder
	err := repl.Run(t.Context(), repl.Config{Stdin: strings.NewReader(input), Stdout: &out, Stderr: &errs, Files: files})
	if err != nil && !errors.Is(err, repl.ErrFailed) {
		t.Fatal(err)
	}
	return out.String(), errs.String()
}

func write(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o640); err != nil {
		t.Fatal(err)
	}
}

// An action is done when a session has read all before it.
type action func()

func (a action) Read([]byte) (int, error) {
	a()
	return 0, io.EOF
}

func TestLoadAfterAnEdit(t *testing.T) {
	t.Chdir(t.TempDir())
	const header = "#ifndef H\n#define H\n#define SCALE 2\ntypedef struct { int n; } Box;\n#endif\n"
	const source = "#include \"lib.h\"\nstatic int calls;\nint get(Box *b) { calls++; return b->n * SCALE; }\n"
	write(t, "lib.h", header)
	write(t, "lib.c", source)
	edit := func(name, text string) action { return func() { write(t, name, text) } }
	var out strings.Builder
	err := repl.Run(t.Context(), repl.Config{Stdout: &out, Stderr: &out, Files: []string{"lib.c"}, Stdin: io.MultiReader(
		strings.NewReader("Box b = {5}; int (*p)(Box *) = get; b.n++; p(&b)\n"),
		edit("lib.h", strings.Replace(header, "SCALE 2", "SCALE 3", 1)),
		strings.NewReader(":load\np(&b)\ncalls\n"),
		edit("lib.c", source+"int broken(void) { return"),
		strings.NewReader(":load lib.c\np(&b) + calls\n"),
	)})
	if got := out.String(); !errors.Is(err, repl.ErrFailed) ||
		!strings.HasPrefix(got, "(int) 12\n(int) 18\n(int) 1\nlib.c:4:") || !strings.HasSuffix(got, "(int) 20\n") {
		t.Errorf("error %v, output:\n%s", err, got)
	}
}

// TestPrograms loads whole programs twice, saves them, and runs what was saved.
func TestPrograms(t *testing.T) {
	for _, dir := range []string{"structs", "init", "bitfields"} {
		sources, _ := filepath.Glob("../testdata/run/" + dir + "/*.c")
		for _, source := range sources {
			want, err := os.ReadFile(strings.TrimSuffix(source, "c") + "out")
			if err != nil {
				t.Fatal(err)
			}
			saved := filepath.Join(t.TempDir(), "saved.c")
			if got, errs := run(t, ":load\n:save "+saved+"\n(void)main()", source); got != string(want) {
				t.Errorf("%s: wrong output\n%s", source, errs)
			}
			if got, errs := run(t, "(void)main()", saved); got != string(want) {
				t.Errorf("%s: wrong output once saved\n%s", source, errs)
			}
		}
	}
}

func TestSaveReplacesCarefully(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "real.c", "old")
	if err := os.Symlink("real.c", "link.c"); err != nil {
		t.Fatal(err)
	}
	_, errs := run(t, "int x = 1\n:save link.c\n:save missing/a.c\n:save .\n")
	if want := "error: cannot write missing/a.c: no such file or directory\nerror: cannot write .: is a directory\n"; errs != want {
		t.Errorf("errors:\n%s", errs)
	}
	text, _ := os.ReadFile("real.c")
	info, _ := os.Stat("real.c")
	entries, _ := os.ReadDir(".")
	if string(text) != "int x = 1;\n" || info.Mode().Perm() != 0o640 || len(entries) != 2 {
		t.Errorf("real.c has %q and mode %v; the directory has %v", text, info.Mode(), entries)
	}
}

func TestListings(t *testing.T) {
	out, errs := run(t, "int f(int a) { return a; }\nint f(int a) { return a ^ 1234; }\n:ir f\n:asm f\n")
	if !regexp.MustCompile(`(?s)^func @f.*xor.i32 v\d+, 1234.*\nf:.*xor e.., (0x4d2|1234).*ret`).MatchString(out) {
		t.Errorf("output:\n%s%s", out, errs)
	}
}

func TestContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	var out strings.Builder
	in := io.MultiReader(strings.NewReader("1\n"), action(cancel), strings.NewReader("for (;;);\n2\n"))
	err := repl.Run(ctx, repl.Config{Stdin: in, Stdout: &out})
	if !errors.Is(err, context.Canceled) || out.String() != "(int) 1\n" {
		t.Errorf("error %v, output %q", err, &out)
	}
}

func TestConfig(t *testing.T) {
	if err := repl.Run(t.Context(), repl.Config{}); err != nil {
		t.Errorf("the zero Config: %v", err)
	}
	for _, flag := range []string{"--nonsense", "file.c"} {
		if err := repl.Run(t.Context(), repl.Config{Flags: []string{flag}}); err == nil || !strings.Contains(err.Error(), flag) {
			t.Errorf("flag %s: %v", flag, err)
		}
	}
}
