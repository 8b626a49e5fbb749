// Package golden compares what a test produces with a file. Under the flag
// -update it rewrites the file instead, for the change to be reviewed.
package golden

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite expected output and generated files")

// Updating reports whether files are to be rewritten.
func Updating() bool { return *update }

// Check fails the test unless the file at path holds got. A test that has
// already failed rewrites nothing.
func Check(t testing.TB, path, got string) {
	t.Helper()
	if Updating() && !t.Failed() {
		write(t, path, got)
	}
	want, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if got != string(want) {
		line, gotRest, wantRest := firstDifference(got, string(want))
		t.Errorf("%s:%d differs; -update rewrites it\ngot:\n%s\nwant:\n%s", path, line, gotRest, wantRest)
	}
}

func write(t testing.TB, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// firstDifference returns the number of the first line in which two texts differ,
// and some lines of each from there on.
func firstDifference(a, b string) (line int, aRest, bRest string) {
	const shown = 30
	aLines, bLines := strings.SplitAfter(a, "\n"), strings.SplitAfter(b, "\n")
	same := 0
	for same < min(len(aLines), len(bLines)) && aLines[same] == bLines[same] {
		same++
	}
	rest := func(lines []string) string { return strings.Join(lines[same:min(same+shown, len(lines))], "") }
	return same + 1, rest(aLines), rest(bLines)
}
