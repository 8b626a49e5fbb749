package sema

import (
	"strings"

	"minijit/internal/cc/ast"
	"minijit/internal/cc/types"
)

// A libraryRow lists names that a standard header declares.
//
// If they are functions that gcc knows without a declaration, signature gives
// their result and then their parameters, one letter each:
//
//	v void    i int       l long        L long long     z size_t
//	Q unsigned __int128                 . further arguments
//	s char *  S const char *            p any pointer   P any pointer to const
//
// A signature with F (real) or C (complex) also covers the names with the
// suffixes f and l, and those letters stand for the type that the suffix selects.
type libraryRow struct {
	header, signature, names string
}

var libraryTable = [...]libraryRow{
	{"stdlib.h", "v", "abort"},
	{"stdlib.h", "vi", "exit _Exit"},
	{"string.h", "ppPz", "memcpy memmove mempcpy"},
	{"string.h", "ppiz", "memset"},
	{"string.h", "iPPz", "memcmp"},
	{"string.h", "pPiz", "memchr"},
	{"string.h", "zS", "strlen"},
	{"string.h", "zSz", "strnlen"},
	{"string.h", "zSS", "strspn strcspn"},
	{"string.h", "iSS", "strcmp"},
	{"string.h", "iSSz", "strncmp"},
	{"string.h", "ssS", "strcpy strcat stpcpy"},
	{"string.h", "ssSz", "strncpy strncat stpncpy"},
	{"string.h", "sSi", "strchr strrchr"},
	{"string.h", "sSS", "strstr strpbrk"},
	{"string.h", "sS", "strdup"},
	{"string.h", "sSz", "strndup"},
	{"string.h", "", "strtok strtok_r strerror strcoll strsep"},
	{"strings.h", "iSS", "strcasecmp"},
	{"strings.h", "iSSz", "strncasecmp"},
	{"strings.h", "iPPz", "bcmp"},
	{"strings.h", "vPpz", "bcopy"},
	{"strings.h", "vpz", "bzero"},
	{"strings.h", "sSi", "index rindex"},
	{"strings.h", "ii", "ffs"},
	{"stdio.h", "iS.", "printf scanf"},
	{"stdio.h", "ipS.", "fprintf fscanf"},
	{"stdio.h", "isS.", "sprintf"},
	{"stdio.h", "iSS.", "sscanf"},
	{"stdio.h", "iszS.", "snprintf"},
	{"stdio.h", "iSp", "vprintf vscanf fputs"},
	{"stdio.h", "ipSp", "vfprintf vfscanf"},
	{"stdio.h", "isSp", "vsprintf"},
	{"stdio.h", "iszSp", "vsnprintf"},
	{"stdio.h", "iS", "puts"},
	{"stdio.h", "ii", "putchar"},
	{"stdio.h", "iip", "fputc putc"},
	{"stdio.h", "zPzzp", "fwrite"},
	{"stdio.h", "", "FILE EOF BUFSIZ SEEK_SET SEEK_CUR SEEK_END stdin stdout stderr fopen fclose fflush fread fgets " +
		"fgetc getc getchar ungetc getline feof ferror fseek ftell rewind perror remove rename setbuf setvbuf"},
	{"stdlib.h", "pz", "malloc"},
	{"stdlib.h", "pzz", "calloc aligned_alloc"},
	{"stdlib.h", "ppz", "realloc"},
	{"stdlib.h", "vp", "free"},
	{"stdlib.h", "ii", "abs"},
	{"stdlib.h", "ll", "labs"},
	{"stdlib.h", "LL", "llabs"},
	{"stdlib.h", "", "EXIT_SUCCESS EXIT_FAILURE RAND_MAX atoi atol atoll atof strtol strtoul strtoll strtoull strtod " +
		"strtof rand srand qsort bsearch getenv system atexit div"},
	{"ctype.h", "ii", "isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace " +
		"isupper isxdigit tolower toupper toascii"},
	{"math.h", "FF", "acos acosh asin asinh atan atanh cbrt ceil cos cosh erf erfc exp exp2 expm1 fabs floor lgamma " +
		"log log10 log1p log2 logb nearbyint rint round sin sinh sqrt tan tanh tgamma trunc"},
	{"math.h", "FFF", "atan2 copysign fdim fmax fmin fmod hypot nextafter pow remainder"},
	{"math.h", "FFFF", "fma"},
	{"math.h", "FFi", "ldexp scalbn"},
	{"math.h", "FFp", "frexp modf"},
	{"math.h", "iF", "ilogb"},
	{"math.h", "lF", "lrint lround"},
	{"math.h", "LF", "llrint llround"},
	{"math.h", "", "M_PI M_E INFINITY NAN HUGE_VAL isnan isinf isfinite signbit"},
	{"complex.h", "FC", "cabs carg cimag creal"},
	{"complex.h", "CC", "ccos cexp clog conj cproj csin csqrt ctan"},
	{"complex.h", "CCC", "cpow"},
	{"inttypes.h", "ll", "imaxabs"},
	{"unistd.h", "vi", "_exit"},
	{"unistd.h", "pl", "sbrk"},
	{"unistd.h", "", "ssize_t read write close lseek sleep usleep isatty getopt optarg optind syscall STDIN_FILENO STDOUT_FILENO"},
	{"setjmp.h", "ip", "_setjmp"},
	{"setjmp.h", "vpi", "longjmp"},
	{"setjmp.h", "", "jmp_buf setjmp"},
	{"stddef.h", "", "NULL size_t ptrdiff_t wchar_t offsetof max_align_t"},
	{"stdbool.h", "", "bool true false"},
	{"stdint.h", "", "int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t intptr_t uintptr_t intmax_t " +
		"uintmax_t INT32_MAX INT32_MIN INT64_MAX INT64_MIN UINT8_MAX UINT16_MAX UINT32_MAX UINT64_MAX SIZE_MAX"},
	{"inttypes.h", "", "PRId32 PRIu32 PRIx32 PRId64 PRIu64 PRIx64"},
	{"limits.h", "", "CHAR_BIT CHAR_MAX CHAR_MIN UCHAR_MAX SHRT_MAX SHRT_MIN INT_MAX INT_MIN UINT_MAX LONG_MAX LONG_MIN " +
		"ULONG_MAX LLONG_MAX LLONG_MIN ULLONG_MAX"},
	{"float.h", "", "FLT_MAX FLT_MIN FLT_EPSILON DBL_MAX DBL_MIN DBL_EPSILON"},
	{"stdarg.h", "", "va_list va_start va_arg va_copy va_end"},
	{"time.h", "", "time_t clock_t time clock clock_gettime difftime localtime gmtime mktime strftime CLOCKS_PER_SEC"},
	{"errno.h", "", "errno EDOM ERANGE EINVAL ENOENT ENOMEM"},
	{"signal.h", "", "signal raise sig_atomic_t SIGINT SIGSEGV SIGTERM"},
	{"fcntl.h", "", "open O_RDONLY O_WRONLY O_RDWR O_CREAT"},
	{"assert.h", "", "assert"},
	{"alloca.h", "", "alloca"},
	{"", "Qii", "__asm_cpuid __asm_rdtsc __asm_rdtscp __asm_xgetbv"},
	{"", "vzPp", "__wide_atomic_load"},
	{"", "vzpPp", "__wide_atomic_exchange"},
	{"", "izppP", "__wide_atomic_compare_exchange"},
}

func (row *libraryRow) lists(name string) bool {
	for word := range strings.SplitSeq(row.names, " ") {
		if word == name {
			return true
		}
	}
	return false
}

// findLibraryName returns the row for name, or nil, and the real type that its suffix selects.
func findLibraryName(name string) (*libraryRow, *types.Type) {
	for i := range libraryTable {
		if row := &libraryTable[i]; row.lists(name) {
			return row, types.Double
		}
	}
	stem, isFloat := strings.CutSuffix(name, "f")
	real := types.Float
	if !isFloat {
		stem, real = strings.TrimSuffix(name, "l"), types.LongDouble
	}
	for i := range libraryTable {
		if row := &libraryTable[i]; strings.ContainsAny(row.signature, "FC") && row.lists(stem) {
			return row, real
		}
	}
	return nil, nil
}

// headerOf returns the standard header that declares name, or "".
func headerOf(name string) string {
	if row, _ := findLibraryName(name); row != nil {
		return row.header
	}
	return ""
}

// libraryType returns the type of a function that gcc knows, or nil.
func (c *Checker) libraryType(name string) *types.Type {
	row, real := findLibraryName(name)
	if row == nil || row.signature == "" {
		return nil
	}
	letters, variadic := strings.CutSuffix(row.signature, ".")
	list := c.typeList[:0]
	for i := range len(letters) {
		list = append(list, c.letterType(letters[i], real))
	}
	c.typeList = list
	return c.types.Func(types.Signature{Result: list[0], Params: list[1:], Variadic: variadic, Prototype: true})
}

func (c *Checker) letterType(letter byte, real *types.Type) *types.Type {
	switch letter {
	case 'v':
		return types.Void
	case 'i':
		return types.Int
	case 'l':
		return types.Long
	case 'L':
		return types.LongLong
	case 'z':
		return types.ULong
	case 'Q':
		return types.UInt128
	case 's':
		return c.types.Pointer(types.Char)
	case 'S':
		return c.types.Pointer(c.types.Qualified(types.Char, types.Const))
	case 'P':
		return c.types.Pointer(c.types.Qualified(types.Void, types.Const))
	case 'F':
		return real
	case 'C':
		return c.types.Complex(real)
	}
	return types.VoidPtr
}

// libraryTraits returns what is known of an external function by its name.
func libraryTraits(name string, sig *types.Signature) (ast.Flags, formatSpec) {
	switch name {
	case "abort", "exit":
		// A program may have a function of its own by such a name.
		takesStatus := len(sig.Params) == 1 && sig.Params[0].IsInteger()
		if sig.Result.IsVoid() && (len(sig.Params) == 0 || name == "exit" && takesStatus) {
			return ast.NoReturn, formatSpec{}
		}
	case "setjmp", "_setjmp", "sigsetjmp", "__sigsetjmp", "vfork", "getcontext":
		return ast.ReturnsTwice, formatSpec{}
	case "printf":
		return 0, formatSpec{printfFormat, 1, 2}
	case "fprintf", "sprintf", "dprintf":
		return 0, formatSpec{printfFormat, 2, 3}
	case "snprintf":
		return 0, formatSpec{printfFormat, 3, 4}
	case "scanf":
		return 0, formatSpec{scanfFormat, 1, 2}
	case "fscanf", "sscanf":
		return 0, formatSpec{scanfFormat, 2, 3}
	}
	return 0, formatSpec{}
}
