package flags

import (
	"errors"
	"slices"
	"strings"

	"minijit/internal/cc/cpp"
	"minijit/internal/engine"
)

// Linker returns the flags that choose libraries.
func Linker(o *engine.Options) []Flag {
	linking := &o.Linking
	threads := func(string) error {
		pp := &o.Language.Preprocessor
		pp.Macros = append(pp.Macros, cpp.MacroFlag{Text: "_REENTRANT"})
		return nil
	}
	return []Flag{
		{"--libc", Long, "auto|builtin|system", "the C library; auto (default): built in, unless a header, symbol or -l needs the system's",
			Choice(&linking.Libc, "auto", "builtin", "system")},
		{"-l", Short, "NAME", "load the shared library libNAME.so; -lm is built in", Append(&linking.Libraries)},
		{"-L", Short, "DIR", "search DIR for libraries", Append(&linking.Dirs)},
		{"-Wl,", Family, "", "", func(options string) error { return linkerOptions(linking, options) }},
		{"-pthread", Switch, "", "", threads},
		{"-rdynamic", Switch, "", "", ignore},
		{"-mfpmath=sse", Switch, "", "", ignore},
		{"-msse", Switch, "", "", ignore},
		{"-msse2", Switch, "", "", ignore},
	}
}

// idleLinkerOptions only shape the file that a linker would write.
var idleLinkerOptions = [...]string{
	"", "--as-needed", "--no-as-needed", "--export-dynamic", "-E", "--enable-new-dtags", "--disable-new-dtags",
	"--push-state", "--pop-state", "--start-group", "--end-group", "--no-undefined", "--gc-sections",
	"-Bdynamic", "-Bsymbolic-functions", "-O1", "-z", "relro", "now", "defs", "noexecstack",
	"-rpath", "--rpath", "-rpath-link", "-R", // whose directories follow
}

// linkerOptions takes what pkg-config hands to the linker through -Wl.
func linkerOptions(linking *engine.Linking, options string) error {
	isSeparator := func(r rune) bool { return r == ',' || r == '=' }
	for _, option := range strings.FieldsFunc(options, isSeparator) {
		switch dirs := strings.TrimPrefix(strings.TrimPrefix(option, "-R"), "-L"); {
		case slices.Contains(idleLinkerOptions[:], option):
		case strings.HasPrefix(option, "-l"):
			linking.Libraries = append(linking.Libraries, option[len("-l"):])
		case !strings.HasPrefix(dirs, "-"):
			linking.Dirs = append(linking.Dirs, strings.Split(dirs, ":")...)
		default:
			return errors.New("not supported")
		}
	}
	return nil
}
