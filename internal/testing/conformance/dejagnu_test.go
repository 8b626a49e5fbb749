package main

import (
	"slices"
	"testing"
)

func TestDirectives(t *testing.T) {
	for _, c := range []struct {
		text           string
		byDefault, run bool
		flags, others  []string
	}{
		{text: `/* { dg-do run } */`, run: true},
		{text: `/* { dg-do compile } */`, byDefault: true},
		{text: `int x;`, byDefault: true, run: true},
		{text: `/* { dg-do run { target int128 } } */`, run: true},
		{text: `/* { dg-do run { target i?86-*-* x86_64-*-* } } */`, run: true},
		{text: `/* { dg-do run { target arm*-*-* } } */`},
		{text: `/* { dg-do run { target { ! "m68k*-*-* mmix*-*-*" } } } */`, run: true},
		{text: `/* { dg-options "-O2 -fwrapv -DN=1 -fdump-tree-all" } */`, flags: []string{"-fwrapv", "-DN=1"}},
		{text: `/* { dg-additional-options "-DSMALL" { target avr-*-* } } */`},
		{text: `/* { dg-additional-sources part-1b.c } */`, others: []string{"dir/part-1b.c"}},
	} {
		p := program{file: "dir/test.c"}
		if run := p.follow(c.text, c.byDefault); run != c.run || !slices.Equal(p.flags, c.flags) || !slices.Equal(p.others, c.others) {
			t.Errorf("%s gives %v, with flags %q and files %q", c.text, run, p.flags, p.others)
		}
	}
}
