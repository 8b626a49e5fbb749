package diag

import (
	"slices"
	"strings"
	"testing"

	"minijit/internal/cc/source"
)

func TestFlags(t *testing.T) {
	for _, test := range []struct {
		flags string
		group Group
		want  string
	}{
		{"", Format, "warning: m [-Wformat]"},
		{"", UnusedVariable, ""},
		{"-Wall", UnusedVariable, "warning: m [-Wunused-variable]"},
		{"-Wno-unused -Wall", UnusedVariable, ""},
		{"-Werror", Format, "error: m [-Werror=format]"},
		{"-Werror -w", Format, ""},
		{"-Werror -Wno-error=format", Format, "warning: m [-Wformat]"},
		{"-Werror=undef", Undef, "error: m [-Werror=undef]"},
	} {
		var options Options
		for flag := range strings.FieldsSeq(test.flags) {
			options.Set(flag)
		}
		l := NewList(new(source.Set), options)
		l.Warnf(test.group, source.NoPos, "m")
		var got strings.Builder
		l.Render(&got, false)
		if strings.TrimSpace(got.String()) != test.want {
			t.Errorf("%+v: got %q", test, &got)
		}
	}
}

func TestPragmasApplyByPosition(t *testing.T) {
	var files source.Set
	base := files.AddFile("a.c", "0123456789", source.NoPos, false).Base
	l := NewList(&files, Options{})
	l.Pragma(base+2, "push", "")
	l.Pragma(base+3, "ignored", "-Wformat")
	l.Pragma(base+6, "pop", "")
	for offset, want := range map[source.Pos]bool{1: true, 4: false, 8: true} {
		if got := l.Enabled(Format, base+offset); got != want {
			t.Errorf("enabled at %d = %v", offset, got)
		}
	}
}

func TestSuppressedWarningTakesItsNotes(t *testing.T) {
	var files source.Set
	header := files.AddFile("h.h", "x", source.NoPos, true)
	l := NewList(&files, Options{})
	l.Errorf(header.Base, "kept")
	l.Warnf(Format, header.Base, "in a system header")
	l.Notef(header.Base, "about the warning")
	if all := l.All(); len(all) != 1 || len(all[0].Notes) != 0 {
		t.Errorf("got %v", all)
	}
}

func TestCatchLetsOtherPanicsThrough(t *testing.T) {
	l := NewList(new(source.Set), Options{})
	if l.Catch(func() { l.Fatalf(source.NoPos, "stop") }) || l.ErrorCount() != 1 {
		t.Error("a fatal error did not stop the work")
	}
	defer func() {
		if r := recover(); r != "bug" {
			t.Errorf("recovered %v", r)
		}
	}()
	l.Catch(func() { panic("bug") })
}

func TestColor(t *testing.T) {
	l := NewList(new(source.Set), Options{})
	l.Errorf(source.NoPos, "m")
	var got strings.Builder
	l.Render(&got, true)
	if want := red + "error: " + plain + "m\n"; got.String() != want {
		t.Errorf("got %q, want %q", &got, want)
	}
}

func TestSuggest(t *testing.T) {
	known := []string{"i", "count", "printf", "sprintf"}
	for word, want := range map[string]string{"pritnf": "printf", "cont": "count", "COUNT": "count", "j": "", "total": ""} {
		if got := Suggest(word, slices.Values(known)); got != want {
			t.Errorf("Suggest(%q) = %q, want %q", word, got, want)
		}
	}
}
