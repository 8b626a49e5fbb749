//go:build linux && amd64

package engine

import (
	"os"
	"path/filepath"
	"testing"

	"minijit/internal/engine/tiering"
	"minijit/internal/ir"
)

// BenchmarkCompile compiles every function of the programs in testdata/bench, and those
// of the library that they call, and runs nothing. The front end is left out of its time.
// To see where the rest goes, add -cpu 1 -cpuprofile FILE.
func BenchmarkCompile(b *testing.B) {
	paths, err := filepath.Glob("../../testdata/bench/*.c")
	if err != nil || len(paths) == 0 {
		b.Fatal("no programs:", err)
	}
	for _, tier := range []struct {
		name  string
		tiers tiering.Tiers
	}{{"tier 1", tiering.Tier1}, {"tier 2", tiering.Tier2}} {
		b.Run(tier.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				for _, path := range paths {
					compileAll(b, tier.tiers, path)
				}
			}
		})
	}
}

func compileAll(b *testing.B, tiers tiering.Tiers, path string) {
	b.StopTimer()
	defer b.StartTimer()
	text, err := os.ReadFile(path)
	if err != nil {
		b.Fatal(err)
	}
	e, err := New(Options{Options: tiering.Options{Tiers: tiers}, WholeProgram: true})
	if err != nil {
		b.Fatal(err)
	}
	defer e.Close()
	if _, _, err := e.Load(Source{path, string(text)}); err != nil {
		b.Fatal(err)
	}
	b.StartTimer()
	err = e.tiers.CompileAhead(func() []ir.Sym { return nil }, e.Functions()...)
	b.StopTimer()
	if err != nil {
		b.Fatal(err)
	}
}
