package main

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"minijit/internal/testing/golden"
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
		args := parts[1]
		cmd := exec.Command("minijit", slices.Concat([]string{"dump", "--cpu=baseline"}, strings.Fields(args))...)
		cmd.Dir, cmd.Stderr = "../..", t.Output()
		got, err := cmd.Output()
		if err != nil {
			t.Fatalf("%s: %v", args, err)
		}
		return "$ minijit dump " + args + "\n" + string(got) + "```"
	})
	// After an update, reread the prose around the listings.
	golden.Check(t, path, fresh)
}
