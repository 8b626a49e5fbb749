package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"minijit/internal/testing/corpus"
)

// sourcePackage is one of Debian's source packages, and how to get it ready to compile.
type sourcePackage struct {
	name string
	// configure is a shell command that runs in the unpacked folder. It generates
	// the files that the package's own build would, and edits no source.
	configure string
}

// application is an outside program and its work. Flags, files and arguments
// are lists of words with spaces between them. In them, @ stands for the folder of its package.
type application struct {
	name  string
	from  sourcePackage
	flags string
	// tccFlags are the further flags without which tcc cannot compile it.
	tccFlags string
	files    string // patterns; a leading ! takes a file out again
	args     string
	// input, if it is set, returns the contents of the file @/input.
	input  func() []byte
	status int
	// varies, if it is set, is a regular expression for output that differs between runs.
	varies string
}

var (
	sqlite  = sourcePackage{"sqlite3", "mkdir out && cd out && ../configure --disable-tcl && make sqlite3.c shell.c"}
	duktape = sourcePackage{name: "duktape"}
)

const (
	sqliteFlags  = "-I@/out -D_HAVE_SQLITE_CONFIG_H -DNDEBUG -DSQLITE_THREADSAFE=1 -DSQLITE_ENABLE_MATH_FUNCTIONS"
	duktapeFiles = "testdata/duktape/parts/driver.c @/src/duktape.c"
)

// applicationTable lists the applications, with work that takes gcc -O2's binary about a second.
func applicationTable() []application {
	return []application{{
		name: "sqlite", from: sqlite,
		flags: sqliteFlags, tccFlags: "-D_GNU_SOURCE", files: "@/test/speedtest1.c @/out/sqlite3.c",
		args: "--memdb --verify --size 50", varies: ` +\d+\.\d{3}s`,
	}, {
		name: "lua", from: sourcePackage{"lua5.4", `echo '#define DEB_HOST_MULTIARCH "x86_64-linux-gnu"' >src/lua5.4-deb-multiarch.h`},
		flags: "-std=gnu99 -DLUA_COMPAT_5_3 -DLUA_USE_LINUX", files: "@/src/*.c !@/src/luac.c",
		args: "testdata/applications/workload.lua",
	}, {
		name: "duktape", from: duktape,
		flags: "-I@/src", files: duktapeFiles,
		args: "testdata/duktape/workload.js",
	}, {
		name: "bzip2", from: sourcePackage{name: "bzip2"},
		flags: "-D_FILE_OFFSET_BITS=64", files: "@/bzip2.c @/blocksort.c @/bzlib.c @/*compress.c @/*table.c @/huffman.c",
		args: "-c @/input", input: func() []byte { return prose(10 << 20) },
	}, {
		// minijit has no assembler, so all the compilers leave out zstd's one file of assembly.
		name: "zstd", from: sourcePackage{name: "libzstd"},
		flags: "-DZSTD_MULTITHREAD -DZSTD_DISABLE_ASM", files: "@/programs/*.c @/lib/common/*.c @/lib/*compress/*.c @/lib/dictBuilder/*.c",
		args: "-q -T2 -B2M -12 -c @/input", input: func() []byte { return prose(16 << 20) },
	}, {
		name: "stb", from: sourcePackage{name: "libstb"},
		flags: "-I@", tccFlags: "-DSTBI_NO_SIMD", files: "testdata/applications/parts/images.c",
	}, {
		// minijit has no <xmmintrin.h>, so all the compilers get the plain C that LAME has in its place.
		name: "lame", from: sourcePackage{"lame", "mkdir out && cd out && ../configure --disable-gtktest --with-fileio=lame" +
			" ac_cv_lib_termcap_initscr=no ac_cv_lib_curses_initscr=no ac_cv_lib_ncurses_initscr=no && sed -i /HAVE_XMMINTRIN_H/d config.h"},
		flags: "-DHAVE_CONFIG_H -I@/out -I@/include -I@/libmp3lame -I@/mpglib",
		files: "@/frontend/*main.c @/frontend/brhist.c @/frontend/console.c @/frontend/get_audio.c @/frontend/*time*.c @/frontend/parse.c" +
			" @/libmp3lame/*.c @/mpglib/*.c",
		args: "--quiet -r -V2 @/input -", input: func() []byte { return music(80) },
	}, {
		name: "picosat", from: sourcePackage{"picosat", "sh configure.sh && make config.h"},
		flags: "-DNDEBUG", files: "@/main.c @/app.c @/picosat.c @/version.c",
		args: "@/input", input: func() []byte { return formula(260) }, status: unsatisfiable,
	}}
}

// unsatisfiable is the exit status of a SAT solver that finds no solution.
const unsatisfiable = 20

// firstResultTable lists applications that are given next to nothing to do, to show how soon they answer.
func firstResultTable() []application {
	return []application{
		{name: duktapeStart, from: duktape, flags: "-I@/src", files: duktapeFiles, args: "-e 6*7"},
		{
			name: sqliteStart, from: sqlite,
			flags: sqliteFlags, tccFlags: "-D_GNU_SOURCE", files: "@/out/shell.c @/out/sqlite3.c",
			args: "-init /dev/null -batch :memory: select(6*7)",
		},
	}
}

// prepare fetches and configures an application, writes its input, and sets the program of its workload.
func (s *suite) prepare(a application, w *workload) (err error) {
	dir := filepath.Join(s.applications, a.from.name)
	if err := a.from.unpack(dir); err != nil {
		return fmt.Errorf("preparing the package %s: %w", a.from.name, err)
	}
	if a.input != nil {
		if err := os.WriteFile(filepath.Join(dir, "input"), a.input(), 0o666); err != nil {
			return err
		}
	}
	if a.varies != "" {
		w.varies = regexp.MustCompile(a.varies)
	}
	words := func(text string) []string {
		list := strings.Fields(text)
		for i, word := range list {
			list[i] = strings.ReplaceAll(word, "@", dir)
		}
		return list
	}
	w.program = corpus.Program{Flags: words(a.flags), Args: words(a.args), Status: a.status}
	w.program.Files, err = expand(words(a.files))
	w.tccFlags, w.binaries = words(a.tccFlags), dir
	return err
}

// unpack leaves the package in dir, configured, unless it is there already.
func (p sourcePackage) unpack(dir string) error {
	stamp := filepath.Join(dir, ".configured")
	if done, err := os.ReadFile(stamp); err == nil && string(done) == p.configure {
		return nil
	}
	fmt.Fprintln(os.Stderr, "suite: fetching and configuring", p.name)
	configure := exec.Command("sh", "-c", p.configure)
	configure.Dir = dir
	for _, cmd := range []*exec.Cmd{
		exec.Command("mk/need-packages", "dpkg-dev", "make", "tcl"),
		exec.Command("mk/fetch-source", p.name, dir),
		configure,
	} {
		if out, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("%v: %w\n%s", cmd, err, out)
		}
	}
	return os.WriteFile(stamp, []byte(p.configure), 0o666)
}

// expand returns the files that match the patterns, less those that are named after a !.
func expand(patterns []string) (files []string, err error) {
	for _, pattern := range patterns {
		if unwanted, ok := strings.CutPrefix(pattern, "!"); ok {
			files = slices.DeleteFunc(files, func(file string) bool { return file == unwanted })
			continue
		}
		matches, err := filepath.Glob(pattern)
		if err != nil || len(matches) == 0 {
			return nil, fmt.Errorf("no file matches %s", pattern)
		}
		files = append(files, matches...)
	}
	return files, nil
}
