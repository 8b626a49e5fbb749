package system

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"minijit/internal/cc/cpp"
)

var libraryDirs = [...]string{
	"/usr/local/lib/" + multiarch, "/lib/" + multiarch, "/usr/lib/" + multiarch,
	"/usr/local/lib64", "/lib64", "/usr/lib64", "/usr/local/lib", "/lib", "/usr/lib",
}

// IsPartOfLibc reports whether -l with this name asks only for the C library.
func IsPartOfLibc(name string) bool {
	switch name {
	case "c", "m", "pthread", "dl", "rt", "util":
		return true
	}
	return false
}

// A search turns the names of libraries into the files of shared objects.
type search struct {
	dirs    []string
	visited []string // so that linker scripts cannot loop
	objects []string
}

// findLibraries returns the shared objects that the -l flags stand for, in
// order. It looks in dirs, then LD_LIBRARY_PATH, then the standard places.
func findLibraries(names, dirs []string) ([]string, error) {
	s := search{dirs: slices.Concat(dirs, filepath.SplitList(os.Getenv("LD_LIBRARY_PATH")), libraryDirs[:])}
	for _, name := range names {
		if err := s.addLibrary(name); err != nil {
			return nil, err
		}
	}
	return s.objects, nil
}

// find returns the absolute path of the first file of this name, or "".
func (s *search) find(file string, dirs []string) string {
	for _, dir := range dirs {
		path, err := filepath.Abs(filepath.Join(dir, file))
		if info, statErr := os.Stat(path); err == nil && statErr == nil && !info.IsDir() {
			return path
		}
	}
	return ""
}

// addLibrary follows -lNAME, or -l:FILE.
func (s *search) addLibrary(name string) error {
	if IsPartOfLibc(name) {
		return nil
	}
	file, exact := strings.CutPrefix(name, ":")
	if !exact {
		file = "lib" + name + ".so"
	}
	if path := s.find(file, s.dirs); path != "" {
		return s.addFile(path)
	}
	if archive := s.find("lib"+name+".a", s.dirs); archive != "" {
		return errStatic(archive)
	}
	return fmt.Errorf("cannot find -l%s: %s, or add -L DIR for the directory that holds %s", name, s.advice(name), file)
}

func (s *search) advice(name string) string {
	install := "install " + packageOfLibrary(name)
	for _, dir := range s.dirs {
		if versions, _ := filepath.Glob(filepath.Join(dir, "lib"+name+".so.*")); len(versions) > 0 {
			return install + ", or use -l:" + filepath.Base(versions[0])
		}
	}
	return install
}

func errStatic(path string) error {
	return fmt.Errorf("%s is a static library, and only shared ones can be loaded; build a .so, or run its sources with the program", path)
}

// addFile takes a shared object, or what a linker script names.
func (s *search) addFile(path string) error {
	const maxScriptSize = 16 << 10
	if slices.Contains(s.visited, path) {
		return nil
	}
	s.visited = append(s.visited, path)
	file, err := cpp.OS{}.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	start, err := io.ReadAll(io.LimitReader(file, maxScriptSize))
	switch text := string(start); {
	case err != nil:
		return err
	case strings.HasPrefix(text, "\x7fELF"):
		s.objects = append(s.objects, path)
		return nil
	case strings.HasPrefix(text, "!<arch>"):
		return errStatic(path)
	default:
		return s.addScript(path, scriptInputs(text))
	}
}

func (s *search) addScript(script string, inputs []string) error {
	if len(inputs) == 0 {
		return fmt.Errorf("%s is neither a shared library nor a linker script", script)
	}
	for _, input := range inputs {
		if err := s.addScriptInput(script, input); err != nil {
			return err
		}
	}
	return nil
}

func (s *search) addScriptInput(script, input string) error {
	if name, ok := strings.CutPrefix(input, "-l"); ok {
		return s.addLibrary(name)
	}
	if strings.HasSuffix(input, ".a") {
		return nil // a supplement to the shared object; a program that needs it will not link
	}
	dirs := append([]string{filepath.Dir(script)}, s.dirs...)
	if filepath.IsAbs(input) {
		dirs = []string{"/"}
	}
	path := s.find(input, dirs)
	if path == "" {
		return fmt.Errorf("cannot find %s, which the linker script %s names", input, script)
	}
	return s.addFile(path)
}

// scriptInputs returns the operands of a linker script's INPUT and GROUP commands.
func scriptInputs(script string) (inputs []string) {
	var code strings.Builder
	for script != "" {
		before, comment, _ := strings.Cut(script, "/*")
		code.WriteString(before + " ")
		_, script, _ = strings.Cut(comment, "*/")
	}
	separate := strings.NewReplacer("(", " ( ", ")", " ) ", ",", " ", ";", " ", `"`, " ")
	command, depth := "", 0
	for _, word := range strings.Fields(separate.Replace(code.String())) {
		switch {
		case word == "(":
			depth++
		case word == ")":
			depth--
		case depth == 0:
			command = word
		case word != "AS_NEEDED" && (command == "INPUT" || command == "GROUP"):
			inputs = append(inputs, word)
		}
	}
	return inputs
}
