package link

import (
	"slices"
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
)

// standardAttrs returns what holds for the function of this name in any C
// library. One that may call malloc, which a program can replace, is no leaf.
func standardAttrs(name string) ir.SymAttrs {
	switch name {
	case "abort", "__assert_fail":
		return ir.SymNoReturn | ir.SymCold
	case "exit", "_Exit", "_exit", "quick_exit":
		return ir.SymNoReturn
	case "malloc", "calloc", "aligned_alloc":
		return ir.SymLeaf | ir.SymMalloc
	case "__divide_words":
		return ir.SymLeaf | ir.SymConst
	case "strdup", "strndup":
		return ir.SymMalloc
	case "strlen", "strnlen", "strcmp", "strncmp", "strcasecmp", "strncasecmp", "strchr", "strrchr", "strstr",
		"strspn", "strcspn", "strpbrk", "memcmp", "memchr", "memrchr":
		return ir.SymLeaf | ir.SymPure
	case "free", "realloc", "memcpy", "memmove", "memset", "strcpy", "strncpy", "stpcpy", "strcat", "strncat",
		"atoi", "atol", "atoll", "atof", "strtol", "strtoul", "strtoll", "strtoull", "strtod", "strtok",
		"rand", "srand", "random", "srandom", "time", "clock", "clock_gettime", "gettimeofday", "sprintf", "snprintf":
		return ir.SymLeaf
	}
	if attrs := mathAttrs(name); attrs != 0 {
		return attrs
	}
	if stem, ok := strings.CutSuffix(name, "f"); ok {
		return mathAttrs(stem)
	}
	return mathAttrs(strings.TrimSuffix(name, "l"))
}

// promisedAttrs returns what the attributes pure and const say of a function whose
// body cannot be read. They do not count the memory through which the ABI passes
// large values, so they are believed only of a function that has none of those.
func promisedAttrs(obj *ast.Object) ir.SymAttrs {
	if obj.Kind != ast.FuncObject || !obj.Is(ast.Pure|ast.Const) {
		return 0
	}
	mayBeInMemory := func(t *types.Type) bool { return t.Size() > 8 || !t.IsScalar() }
	switch sig := obj.Type.Sig; {
	case !sig.Prototype || sig.Variadic || mayBeInMemory(sig.Result) || slices.ContainsFunc(sig.Params, mayBeInMemory):
		return 0
	case obj.Is(ast.Const):
		return ir.SymConst
	}
	return ir.SymPure
}

// usesStream reports whether a function is a leaf but for what a stream may call.
func usesStream(name string) bool {
	switch name {
	case "printf", "fprintf", "puts", "fputs", "putchar", "putc", "fputc", "fwrite", "fflush",
		"getchar", "getc", "fgetc", "fgets", "fread":
		return true
	}
	return false
}

// mathAttrs is standardAttrs for math.h. Most of it may set errno.
func mathAttrs(name string) ir.SymAttrs {
	switch name {
	case "fabs", "copysign", "floor", "ceil", "trunc", "round", "fmin", "fmax":
		return ir.SymLeaf | ir.SymConst
	case "sqrt", "cbrt", "hypot", "pow", "exp", "exp2", "expm1", "log", "log2", "log10", "log1p",
		"__sine_and_cosine", "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh",
		"fmod", "fma", "rint", "lrint", "lround", "ldexp", "frexp", "modf":
		return ir.SymLeaf
	}
	return 0
}

// deducedAttrs returns what follows from having seen every use of a variable.
// The library's state is never private, since a leaf function may change it.
func (p *Program) deducedAttrs(s *symbol) ir.SymAttrs {
	obj := s.object
	if obj == nil || s.isFunc() || s.uses&ast.Escapes != 0 || isVolatile(obj) {
		return 0
	}
	seenAll := obj.Linkage == ast.NoLinkage || p.config.Closed
	if s.library {
		seenAll = obj.Linkage != ast.External
	}
	switch {
	case seenAll && s.uses&ast.Written == 0:
		return ir.SymPrivate | ir.SymReadOnly
	case seenAll && !s.library:
		return ir.SymPrivate
	}
	return 0
}
