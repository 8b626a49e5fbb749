package flags

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"minijit/internal/cc/cpp"
	"minijit/internal/cc/dialect"
	"minijit/internal/engine"
	"minijit/internal/opt"
)

// Language returns the flags that say how source is read.
func Language(l *engine.Language) []Flag {
	pp := &l.Preprocessor
	macro := func(undefine bool) func(string) error {
		return func(text string) error {
			pp.Macros = append(pp.Macros, cpp.MacroFlag{Text: text, Undefine: undefine})
			return nil
		}
	}
	systemDir := func(dir string) error {
		pp.SystemDirs = append(pp.SystemDirs, cpp.Dir{FS: pp.FS, Path: dir})
		return nil
	}
	warning := func(name string) error {
		l.Warnings.Set("-W" + name)
		return nil
	}
	return []Flag{
		{"-I", Short, "DIR", "search DIR for headers", Append(&pp.IncludeDirs)},
		{"-iquote", Short, "DIR", `search DIR for #include "..."`, Append(&pp.QuoteDirs)},
		{"-isystem", Short, "DIR", "search DIR for system headers", systemDir},
		{"-D", Short, "NAME[=VALUE]", "define a macro", macro(false)},
		{"-U", Short, "NAME", "undefine a macro", macro(true)},
		{"-include", Short, "FILE", "read FILE ahead of each source", Append(&pp.Includes)},
		{"-std", Long, "DIALECT", "c89 to c23, gnu89 to gnu23 (default gnu17), minic or tinyc", setDialect(&pp.Std)},
		{"--std", Long, "DIALECT", "", setDialect(&pp.Std)},
		{"-ansi", Switch, "", "", func(string) error { return setDialect(&pp.Std)("c89") }},
		{"-w", Switch, "", "report no warnings", Enable(&l.Warnings.Silent)},
		{"-W", Family, "NAME", "-Wall, -Werror, -WNAME, -Wno-NAME and -Werror=NAME, as in gcc", warning},
		{"-fwrapv", Switch, "", "signed arithmetic wraps", Enable(&l.Wrapv)},
		{"-fno-strict-overflow", Switch, "", "", Enable(&l.Wrapv)},
		{"-fno-strict-aliasing", Switch, "", "any pointer may reach any object", Enable(&l.NoStrictAliasing)},
		{"-f", Family, "", "", acceptHarmless},
		{"-O", Family, "", "", ignore},
		{"-g", Family, "", "", ignore},
		{"-march", Long, "", "", ignore},
		{"-mtune", Long, "", "", ignore},
		{"-m64", Switch, "", "", ignore},
		{"-pedantic", Family, "", "", ignore},
		{"-pipe", Switch, "", "", ignore},
	}
}

func ignore(string) error { return nil }

func setDialect(std *dialect.Std) func(string) error {
	return func(name string) error {
		var ok bool
		if *std, ok = dialect.Parse(name); !ok {
			return errors.New("expected c89, c99, c11, c17, c23, one of their gnu forms, minic or tinyc")
		}
		return nil
	}
}

// harmless lists the -f flags that ask for what is done anyway, or only permit
// something. The others could change what a program means.
var harmless = [...]string{
	"PIC", "PIE", "pic", "pie", "builtin", "common", "diagnostics-color", "fast-math", "inline", "inline-functions", "lto",
	"math-errno", "omit-frame-pointer", "stack-protector", "stack-protector-all", "stack-protector-strong",
	"strict-aliasing", "tree-vectorize", "unroll-loops", "visibility", "exceptions", "plt",
}

func acceptHarmless(name string) error {
	base, _, _ := strings.Cut(strings.TrimPrefix(name, "no-"), "=")
	if slices.Contains(harmless[:], base) || name == "signed-char" || name == "fp-contract=off" {
		return nil
	}
	return errors.New("not supported")
}

// Compiler returns the flags that say how code is generated.
func Compiler(o *engine.Options) []Flag {
	disable := func(list string) error {
		for name := range strings.SplitSeq(list, ",") {
			if !slices.Contains(opt.PassNames(), name) {
				return fmt.Errorf("the passes are %s", strings.Join(opt.PassNames(), ", "))
			}
			o.DisabledPasses = append(o.DisabledPasses, name)
		}
		return nil
	}
	processor := func(name string) error {
		if o.Baseline = name == "baseline"; !o.Baseline && name != "native" {
			return errors.New("expected one of native, baseline")
		}
		return nil
	}
	return []Flag{
		{"--tier", Long, "auto|1|2", "both tiers (default), linear scan only, or optimised from the first call", Choice(&o.Tiers, "auto", "1", "2")},
		{"--promote-after", Long, "N", "move to tier 2 after N calls or iterations, waiting for the compiler", Count(0, func(n int32) { o.PromoteAfter = &n })},
		{"--cpu", Long, "native|baseline", "use all of this processor (default), or only SSE2", processor},
		{"--disable", Long, "PASS,...", "leave passes of the optimiser out", disable},
		{"--verify", Switch, "", "check the IR after every pass, and every register allocation", Enable(&o.Verify)},
	}
}

// Limits returns the flags that bound a program's memory.
func Limits(o *engine.Options) []Flag {
	return []Flag{
		{"--max-memory", Long, "SIZE", "make malloc fail past SIZE, such as 256M", Size(&o.Library.MaxMemory)},
		{"--stack", Long, "SIZE", "the size of the stack (default 32M, or more with ulimit -s)", Size(&o.StackSize)},
	}
}
