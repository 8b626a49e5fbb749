package main

import (
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// gcc's tests say how they are to be run in directives for DejaGnu, such as
//
//	/* { dg-do run { target int128 } } */
//	/* { dg-options "-O2 -fwrapv" } */
//
// Only those that change what a program means are followed here.

// directive matches the name, the first argument, quoted or not, and the rest of the line.
var directive = regexp.MustCompile(`\{\s*dg-([a-z-]+)\s+(?:"([^"]*)"|\{\s*([^}]*)\}|([\w.-]+))(.*)`)

// meaningfulFlag matches the flags that bear on a program's meaning.
var meaningfulFlag = regexp.MustCompile(
	`^-([DU].+|std=.+|f(wrapv|trapv|no-strict-aliasing|no-strict-overflow|gnu89-inline|short-enums|(un)?signed-char))$`)

// dejaGnuSuite returns the programs under a directory of gcc's test suite that are
// meant to run on x86-64 Linux. Those that do not say are run if byDefault is set.
func dejaGnuSuite(dir string, byDefault bool) func(*config) ([]program, error) {
	return func(c *config) (programs []program, err error) {
		root := filepath.Join(c.testsuite, dir)
		err = filepath.WalkDir(root, func(file string, _ fs.DirEntry, err error) error {
			if err != nil || filepath.Ext(file) != ".c" {
				return err
			}
			text, err := os.ReadFile(file)
			p := c.gccTest(file)
			p.flags = []string{"--libc=auto", "-I" + c.stubs}
			if strings.HasPrefix(filepath.Base(file), "wrapv-") {
				p.flags = append(p.flags, "-fwrapv")
			}
			if p.follow(string(text), byDefault && filepath.Dir(file) == root && strings.Contains(string(text), "main")) {
				programs = append(programs, p)
			}
			return err
		})
		return programs, err
	}
}

// follow applies the directives in text to p, and reports whether it is to be run.
func (p *program) follow(text string, byDefault bool) (run bool) {
	run = byDefault
	for _, m := range directive.FindAllStringSubmatch(text, -1) {
		name, words, applies := m[1], strings.Fields(m[2]+m[3]+m[4]), selectsUs(m[5])
		switch {
		case name == "do":
			run = applies && slices.Contains(words, "run")
		case !applies:
		case name == "options", name == "additional-options":
			p.flags = append(p.flags, slices.DeleteFunc(words, func(flag string) bool { return !meaningfulFlag.MatchString(flag) })...)
		case name == "additional-sources":
			for _, other := range words {
				p.others = append(p.others, filepath.Join(filepath.Dir(p.file), other))
			}
		}
	}
	return run
}

// selectsUs reports whether the rest of a directive holds for x86-64 Linux. It goes by
// the patterns of machines alone: a selector that names only abilities is taken to hold.
func selectsUs(rest string) bool {
	_, selector, found := strings.Cut(rest, "target")
	if !found {
		return true
	}
	named, matched := false, false
	for _, word := range strings.FieldsFunc(selector, func(r rune) bool { return strings.ContainsRune(`{}" `, r) }) {
		if strings.Contains(word, "-") {
			ok, _ := path.Match(word, "x86_64-pc-linux-gnu")
			named, matched = true, matched || ok
		}
	}
	negated := strings.HasPrefix(strings.TrimLeft(selector, " {"), "!")
	return !named || matched != negated
}
