package system

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"minijit/internal/system/systemtest"
)

func TestFindLibraries(t *testing.T) {
	first, second := t.TempDir(), t.TempDir()
	t.Setenv("LD_LIBRARY_PATH", second)
	const object = "\x7fELF"
	systemtest.Write(t, second, "libone.so", object)
	systemtest.Write(t, second, "libtwo.so.2", object)
	for name, text := range map[string]string{
		"libone.so":    object,
		"libscript.so": "/* INPUT(no) */ OUTPUT_FORMAT(elf64-x86-64)\nGROUP(libtwo.so.2, extra.a AS_NEEDED(-lone -lm))",
		"libwhole.so":  "INPUT(\"" + filepath.Join(second, "libone.so") + "\")",
		"libloop.so":   "INPUT(-lloop -lone)",
		"libbroken.so": "INPUT(libgone.so.1)",
		"libtext.so":   "/* hello",
		"libarchive.a": "!<arch>\n",
	} {
		systemtest.Write(t, first, name, text)
	}
	one, two := filepath.Join(first, "libone.so"), filepath.Join(second, "libtwo.so.2")
	for name, want := range map[string][]string{
		"one": {one}, "pthread": nil, ":libtwo.so.2": {two}, "script": {two, one}, "loop": {one},
		"whole": {filepath.Join(second, "libone.so")},
	} {
		if got, err := findLibraries([]string{name}, []string{first}); err != nil || !slices.Equal(got, want) {
			t.Errorf("-l%s: got %v, %v; want %v", name, got, err, want)
		}
	}
	for name, want := range map[string]string{
		"two": "use -l:libtwo.so.2", "broken": "cannot find libgone.so.1", "text": "neither", "archive": "static library",
	} {
		if _, err := findLibraries([]string{name}, []string{first}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("-l%s: got %v, want %q in it", name, err, want)
		}
	}
}
