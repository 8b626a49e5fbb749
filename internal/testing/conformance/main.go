// Conformance runs programs that were written elsewhere, or generated, through
// minijit in each of its modes, and compares the results with gcc's.
// `make conformance` prepares what it needs; see docs/conformance.md.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"

	"minijit/internal/testing/corpus"
)

// config holds the settings of a run.
type config struct {
	minijit, cache   string
	testsuite, stubs string
	modes            []corpus.Mode
	jobs             int
	firstSeed        int
	csmith, loops    int
	cachedOnly       bool
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("conformance: ")
	var c config
	flag.StringVar(&c.minijit, "minijit", "./minijit", "the `command` under test")
	flag.StringVar(&c.testsuite, "testsuite", "build/testsuite", "the `directory` of gcc's tests")
	flag.StringVar(&c.stubs, "stubs", "internal/testing/conformance/testdata/stubs", "the `directory` of headers that stand in for gcc's")
	flag.StringVar(&c.cache, "cache", "build/conformance", "the `directory` for generated programs and gcc's answers")
	flag.IntVar(&c.jobs, "jobs", runtime.NumCPU(), "programs to check at once")
	flag.IntVar(&c.firstSeed, "seed", 1, "the first seed")
	flag.IntVar(&c.csmith, "csmith", 100, "seeds for Csmith")
	flag.IntVar(&c.loops, "loops", 100, "seeds for the loop generator")
	flag.BoolVar(&c.cachedOnly, "cached", false, "skip the Csmith seeds that are not in the cache")
	modeNames := flag.String("modes", "", "comma-separated `names` of modes (default all)")
	flag.Parse()

	chosenModes, modeErr := choose(corpus.Modes(13), strings.FieldsFunc(*modeNames, func(r rune) bool { return r == ',' }))
	chosenSuites, suiteErr := choose(suites, flag.Args())
	if err := errors.Join(modeErr, suiteErr); err != nil {
		log.Fatal(err)
	}
	c.modes = chosenModes
	var passes, failures int
	for _, s := range chosenSuites {
		if err := os.MkdirAll(filepath.Join(c.cache, s.name), 0o777); err != nil {
			log.Fatal(err)
		}
		programs, err := s.programs(&c)
		if err != nil {
			log.Fatal(err)
		}
		counts := c.runSuite(programs)
		fmt.Printf("%s: %d passed, %d failed, %d refused as listed, %d skipped\n", s, counts[passed], counts[failed], counts[refused], counts[skipped])
		passes, failures = passes+counts[passed], failures+counts[failed]
	}
	fmt.Printf("%d passed, %d failed\n", passes, failures)
	if failures > 0 {
		os.Exit(1)
	}
}

// choose returns the items that have the given names, or all if there are none.
func choose[T fmt.Stringer](all []T, names []string) (chosen []T, err error) {
	if len(names) == 0 {
		return all, nil
	}
	for _, name := range names {
		i := slices.IndexFunc(all, func(item T) bool { return item.String() == name })
		if i < 0 {
			return nil, fmt.Errorf("%q is not one of %v", name, all)
		}
		chosen = append(chosen, all[i])
	}
	return chosen, nil
}

// runSuite checks programs in parallel, and reports failures as they come.
func (c *config) runSuite(programs []program) (counts [numVerdicts]int) {
	var mu sync.Mutex
	var workers sync.WaitGroup
	queue := make(chan program)
	for range max(c.jobs, 1) {
		workers.Go(func() {
			for p := range queue {
				v, err := c.check(p)
				mu.Lock()
				counts[v]++
				if err != nil {
					fmt.Printf("FAIL %s: %v\n", p.file, err)
				}
				mu.Unlock()
			}
		})
	}
	for _, p := range programs {
		queue <- p
	}
	close(queue)
	workers.Wait()
	return counts
}
