// Package corpus reads the C programs under testdata and their expected results.
//
// NAME.c has its standard output in NAME.out, or the SHA-256 of that in
// NAME.sha256, and may have its standard input in NAME.in. Comment lines at its
// top may say:
//
//	// flags: -std=c23 -DX=1   for the compiler
//	// with: parts/other.c     further source files; folders named parts hold no programs
//	// args: a b               for the program
//	// status: 3               the exit status, if it is not zero
//	// quick: 10               an argument that shortens the run, with its output in NAME.quick.out
//	// oracle: none            gcc cannot compile the program as it stands, or glibc is known to be less exact
package corpus

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Program is one program and how to run it.
type Program struct {
	Name     string // its path under the corpus's root, without .c
	Files    []string
	Flags    []string
	Args     []string
	Stdin    []byte
	Status   int
	NoOracle bool

	quickArgs []string
	expected  string // the path of the expected output, without its extension
}

// Read returns the programs under root.
func Read(root string) (programs []Program, err error) {
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "parts":
			return fs.SkipDir
		case entry.IsDir() || filepath.Ext(path) != ".c":
			return nil
		}
		p, err := readProgram(root, path)
		programs = append(programs, p)
		return err
	})
	return programs, err
}

func readProgram(root, path string) (Program, error) {
	stem := strings.TrimSuffix(path, ".c")
	name, err := filepath.Rel(root, stem)
	if err != nil {
		return Program{}, err
	}
	p := Program{Name: name, Files: []string{path}, expected: stem}
	if p.Stdin, err = os.ReadFile(stem + ".in"); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return p, err
	}
	text, err := os.ReadFile(path)
	for line := range strings.Lines(string(text)) {
		comment, ok := strings.CutPrefix(line, "// ")
		if !ok || err != nil {
			break
		}
		key, value, _ := strings.Cut(comment, ":")
		err = p.apply(key, strings.TrimSpace(value))
	}
	return p, err
}

func (p *Program) apply(key, value string) (err error) {
	switch words := strings.Fields(value); key {
	case "flags":
		p.Flags = words
	case "args":
		p.Args = words
	case "quick":
		p.quickArgs = words
	case "status":
		p.Status, err = strconv.Atoi(value)
	case "oracle":
		p.NoOracle = value == "none"
	case "with":
		for _, file := range words {
			p.Files = append(p.Files, filepath.Join(filepath.Dir(p.Files[0]), file))
		}
	}
	return err
}

// Quick returns the short form of p, if it has one, or else p.
func (p Program) Quick() Program {
	if p.quickArgs != nil {
		p.Args, p.quickArgs, p.expected = p.quickArgs, nil, p.expected+".quick"
	}
	return p
}

// Check returns an error unless this is the result that p should have.
func (p *Program) Check(stdout []byte, status int) error {
	if status != p.Status {
		return fmt.Errorf("exit status %d, want %d", status, p.Status)
	}
	got := string(stdout)
	want, err := os.ReadFile(p.expected + ".out")
	if errors.Is(err, fs.ErrNotExist) {
		digest := sha256.Sum256(stdout)
		got = hex.EncodeToString(digest[:]) + "\n"
		want, err = os.ReadFile(p.expected + ".sha256")
	}
	if err != nil || got == string(want) {
		return err
	}
	gotLines, wantLines := strings.SplitAfter(got+"\n", "\n"), strings.SplitAfter(string(want)+"\n", "\n")
	line := 0
	for gotLines[line] == wantLines[line] {
		line++
	}
	return fmt.Errorf("line %d of the output is %q, want %q", line+1, gotLines[line], wantLines[line])
}
