package sema_test

import (
	"fmt"
	"testing"

	"minijit/internal/cc"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/sema"
	"minijit/internal/cc/source"
	"minijit/runtime/libc"
)

// The front end must not import a C library, so it has its own list of which
// header declares what. Its advice has to be true of the built-in headers.
// Package libfunc tests the same of functions.
func TestHeadersDeclareWhatTheTableSays(t *testing.T) {
	for header, names := range sema.LibraryNames() {
		text := "#define _GNU_SOURCE\n#include <" + header + ">\n"
		for _, name := range names {
			text += fmt.Sprintf("#ifndef %[1]s\ntypeof(%[1]s) *use_%[1]s;\n#endif\n", name)
		}
		diags := diag.NewList(new(source.Set), diag.Options{})
		config := cpp.Config{Diags: diags, SystemDirs: []cpp.Dir{{FS: libc.Files{}, Path: libc.IncludeDir}}}
		if _, ok := cc.NewSession(config).Load("uses.c", text); !ok || len(diags.All()) > 0 {
			t.Errorf("<%s> does not match the table", header)
			diags.Render(t.Output(), false)
		}
	}
}
