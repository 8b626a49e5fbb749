package main

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestTour runs each command that heads a listing of the tour. It asks for the
// instructions that every processor has, so the result is the same everywhere.
func TestTour(t *testing.T) {
	const path = "../../docs/tour.md"
	listing := regexp.MustCompile("(?ms)^\\$ minijit dump (.*?)\n(.*?)^```$")
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if !listing.Match(text) {
		t.Fatal("the tour has no listings")
	}
	fresh := listing.ReplaceAllStringFunc(string(text), func(old string) string {
		parts := listing.FindStringSubmatch(old)
		args, shown := parts[1], parts[2]
		cmd := exec.Command("minijit", slices.Concat([]string{"dump", "--cpu=baseline"}, strings.Fields(args))...)
		cmd.Dir, cmd.Stderr = "../..", t.Output()
		got, err := cmd.Output()
		if err != nil {
			t.Fatalf("%s: %v", args, err)
		}
		if string(got) != shown && !*update {
			t.Errorf("minijit dump %s prints\n%s\nRefresh the tour, and reread its prose: go test ./cmd/minijit -run TestTour -update", args, got)
		}
		return "$ minijit dump " + args + "\n" + string(got) + "```"
	})
	if *update {
		if err := os.WriteFile(path, []byte(fresh), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}
