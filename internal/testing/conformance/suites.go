package main

import (
	"embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"minijit/internal/testing/conformance/loopgen"
)

// suite is a source of programs. It has a directory of its name in the cache.
type suite struct {
	name     string
	programs func(*config) ([]program, error)
}

func (s suite) String() string { return s.name }

var suites = []suite{
	{"torture", (*config).torturePrograms},
	{"ieee", dejaGnuSuite("gcc.c-torture/execute/ieee", true)},
	{"dg-torture", dejaGnuSuite("gcc.dg/torture", false)},
	{"dg-vect", dejaGnuSuite("gcc.dg/vect", true)},
	{"dg-tree-ssa", dejaGnuSuite("gcc.dg/tree-ssa", false)},
	{"csmith", (*config).csmithPrograms},
	{"loops", (*config).loopPrograms},
	{"libraries", (*config).libraryPrograms},
}

//go:embed testdata/torture.txt
var tortureList string

// entries returns the lines of a list, without its comments.
func entries(list string) (lines []string) {
	for line := range strings.Lines(list) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			lines = append(lines, line)
		}
	}
	return lines
}

// torturePrograms returns gcc's own tests, which abort if something is wrong.
func (c *config) torturePrograms() (programs []program, err error) {
	for _, name := range entries(tortureList) {
		programs = append(programs, c.gccTest(filepath.Join(c.testsuite, "gcc.c-torture/execute", name)))
	}
	return programs, nil
}

func (c *config) csmithPrograms() (programs []program, err error) {
	for seed := c.firstSeed; seed < c.firstSeed+c.csmith; seed++ {
		programs = append(programs, program{
			file:    filepath.Join(c.cache, "csmith", fmt.Sprint(seed, ".c")),
			flags:   []string{"-I/usr/include/csmith"},
			prepare: func(p program) (string, error) { return c.csmithAnswer(p, seed) },
		})
	}
	return programs, nil
}

// csmithAnswer generates a program, unless the cache has it. Some never end:
// an empty file marks those that run for more than a second.
func (c *config) csmithAnswer(p program, seed int) (string, error) {
	marker := stem(p) + ".slow"
	if answer, err := os.ReadFile(stem(p) + ".out"); err == nil {
		return string(answer), nil
	}
	if _, err := os.Stat(marker); err == nil || c.cachedOnly {
		return "", errSkip
	}
	text, err := runCsmith(seed)
	if err != nil {
		return "", fmt.Errorf("csmith: %w", err)
	}
	answer, err := cachedAnswer(p, text, 1)
	if errors.Is(err, errSlow) {
		if err = os.WriteFile(marker, nil, 0o666); err == nil {
			err = errSkip
		}
	}
	return answer, err
}

// runCsmith returns the program for a seed. Csmith writes a file where it runs, and fails
// if it finds one half written, so each run has a directory of its own.
func runCsmith(seed int) (string, error) {
	dir, err := os.MkdirTemp("", "csmith-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(dir)
	csmith := exec.Command("csmith", "--seed", strconv.Itoa(seed))
	csmith.Dir = dir
	return output(csmith)
}

// patience is the processor time, in seconds, for a program that is sure to end.
const patience = 60

func (c *config) loopPrograms() (programs []program, err error) {
	for seed := c.firstSeed; seed < c.firstSeed+c.loops; seed++ {
		programs = append(programs, program{
			file:    filepath.Join(c.cache, "loops", fmt.Sprint(seed, ".c")),
			prepare: func(p program) (string, error) { return cachedAnswer(p, loopgen.Program(uint64(seed)), patience) },
		})
	}
	return programs, nil
}

//go:embed testdata/*.c
var drivers embed.FS

// libraryPrograms returns the drivers, each of which includes a whole library.
func (c *config) libraryPrograms() (programs []program, err error) {
	for _, name := range []string{"duktape_script.c", "stb_images.c", "stb_format.c", "stb_containers.c"} {
		programs = append(programs, program{
			file:  filepath.Join(c.cache, "libraries", name),
			flags: []string{"-I/usr/share/duktape", "-I/usr/include/stb"},
			prepare: func(p program) (string, error) {
				text, err := drivers.ReadFile("testdata/" + name)
				if err != nil {
					return "", err
				}
				return cachedAnswer(p, string(text), patience)
			},
		})
	}
	return programs, nil
}
