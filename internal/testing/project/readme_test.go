package project

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"minijit/internal/system/systemtest"
)

const root = "../../.."

// blocks returns the README's code blocks in one language.
func blocks(t *testing.T, language string) (texts []string) {
	readme, err := os.ReadFile(filepath.Join(root, "README.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllSubmatch(readme, -1) {
		texts = append(texts, string(match[1]))
	}
	if len(texts) == 0 {
		t.Fatalf("the README has no block of %s", language)
	}
	return texts
}

// output runs a command in the repository's root. It must succeed.
func output(t *testing.T, stdin string, args ...string) string {
	t.Helper()
	cmd := exec.Command(args[0], args[1:]...)
	var stderr strings.Builder
	cmd.Dir, cmd.Stdin, cmd.Stderr = root, strings.NewReader(stdin), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", args, err, &stderr)
	}
	return string(out)
}

// checkPromise compares output with what a comment in text says is printed.
func checkPromise(t *testing.T, text, got string) {
	t.Helper()
	if _, promise, ok := strings.Cut(text, " prints "); ok {
		if want, _, _ := strings.Cut(promise, "\n"); got != want+"\n" {
			t.Errorf("printed %q, want %q", got, want)
		}
	}
}

func TestReadme(t *testing.T) {
	minijit := filepath.Join(t.TempDir(), "minijit")
	output(t, "", "go", "build", "-o", minijit, "./cmd/minijit")

	for line := range strings.Lines(strings.Join(blocks(t, "sh"), "")) {
		command, _, _ := strings.Cut(line, "#")
		args := strings.Fields(command)
		if args[0] == "make" { // which is what runs this test
			continue
		}
		t.Run(strings.Join(args, " "), func(t *testing.T) {
			if strings.Contains(command, "-lz") {
				systemtest.Need(t, "libc6-dev", "zlib1g-dev")
			}
			if args[0] == "minijit" {
				args[0] = minijit
			}
			checkPromise(t, line, output(t, "", args...))
		})
	}

	t.Run("repl", func(t *testing.T) {
		var input, want string
		for line := range strings.Lines(blocks(t, "console")[0]) {
			if typed, ok := strings.CutPrefix(line, "c> "); ok {
				input += typed
			} else {
				want += line
			}
		}
		if got := output(t, input, minijit, "repl"); got != want {
			t.Errorf("printed\n%swant\n%s", got, want)
		}
	})

	t.Run("go", func(t *testing.T) {
		program, file := blocks(t, "go")[0], filepath.Join(t.TempDir(), "main.go")
		if err := os.WriteFile(file, []byte(program), 0o666); err != nil {
			t.Fatal(err)
		}
		checkPromise(t, program, output(t, "", "go", "run", file))
	})
}

func TestLinksResolve(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(root, "docs/*.md"))
	if err != nil {
		t.Fatal(err)
	}
	link := regexp.MustCompile(`\]\(([\w./-]+\.\w+)(#[\w-]+)?\)`)
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range link.FindAllStringSubmatch(string(text), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), match[1])); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
}
