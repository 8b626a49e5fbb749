package system

import (
	"embed"
	"io/fs"
	"path"
	"slices"
	"strings"

	"minijit/internal/cc/cpp"
	"minijit/runtime/libc"
)

//go:embed include src
var embedded embed.FS

// root starts the names of the files that this package supplies.
const root = "minijit/"

// Files is a cpp.FileSystem that holds the compiler's own headers and the
// support code. Under builtin, it offers the built-in library's headers.
type Files struct{}

// ReadFile implements cpp.FileSystem.
func (Files) ReadFile(name string) (string, error) {
	name, ok := strings.CutPrefix(path.Clean(name), root)
	if !ok {
		return "", fs.ErrNotExist
	}
	if data, err := embedded.ReadFile(name); err == nil {
		return string(data), nil
	}
	dir, header := path.Split(name)
	if dir == "builtin/" || dir == "include/" && belongsToCompiler(header) {
		return libc.Files{}.ReadFile(path.Join(libc.IncludeDir, header))
	}
	return "", fs.ErrNotExist
}

// Canonical implements cpp.FileSystem.
func (Files) Canonical(name string) string { return "system:" + path.Clean(name) }

// belongsToCompiler reports whether a built-in header serves with glibc as it is.
func belongsToCompiler(header string) bool {
	switch header {
	case "float.h", "iso646.h", "stdalign.h", "stdatomic.h", "stdbool.h", "stdckdint.h", "stdnoreturn.h",
		"tgmath.h": // glibc's needs a builtin of gcc's
		return true
	}
	return strings.HasSuffix(header, "intrin.h")
}

// IsSupportFile reports whether a source file is part of this package's support code.
func IsSupportFile(name string) bool { return strings.HasPrefix(name, root+"src/") }

const multiarch = "x86_64-linux-gnu"

var headerDirs = [...]string{"/usr/local/include", "/usr/include/" + multiarch, "/usr/include"}

// Configure ends a search path with the compiler's headers and the machine's.
// As in gcc, an -I that names one of these directories does not move it forward.
func Configure(config *cpp.Config) {
	config.IncludeDirs = slices.DeleteFunc(slices.Clone(config.IncludeDirs), func(dir string) bool {
		return slices.Contains(headerDirs[:], path.Clean(dir))
	})
	config.SystemDirs = append(slices.Clip(config.SystemDirs), cpp.Dir{FS: Files{}, Path: root + "include"})
	for _, dir := range headerDirs {
		config.SystemDirs = append(config.SystemDirs, cpp.Dir{FS: cpp.OS{}, Path: dir})
	}
}
