package sema

import (
	"slices"
	"strings"

	"minijit/internal/cc/libfunc"
)

// headerNames lists the commonest types, macros and variables of the standard headers.
var headerNames = [...]struct{ header, names string }{
	{"stdio.h", "FILE EOF BUFSIZ SEEK_SET SEEK_CUR SEEK_END stdin stdout stderr"},
	{"stdlib.h", "EXIT_SUCCESS EXIT_FAILURE RAND_MAX"},
	{"math.h", "M_PI M_E INFINITY NAN HUGE_VAL isnan isinf isfinite signbit"},
	{"unistd.h", "ssize_t optarg optind STDIN_FILENO STDOUT_FILENO"},
	{"setjmp.h", "jmp_buf"},
	{"stddef.h", "NULL size_t ptrdiff_t wchar_t offsetof max_align_t"},
	{"stdbool.h", "bool true false"},
	{"stdint.h", "int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t intptr_t uintptr_t intmax_t " +
		"uintmax_t INT32_MAX INT32_MIN INT64_MAX INT64_MIN UINT8_MAX UINT16_MAX UINT32_MAX UINT64_MAX " +
		"SIZE_MAX"},
	{"inttypes.h", "PRId32 PRIu32 PRIx32 PRId64 PRIu64 PRIx64"},
	{"limits.h", "CHAR_BIT CHAR_MAX CHAR_MIN UCHAR_MAX SHRT_MAX SHRT_MIN INT_MAX INT_MIN UINT_MAX LONG_MAX LONG_MIN " +
		"ULONG_MAX LLONG_MAX LLONG_MIN ULLONG_MAX"},
	{"float.h", "FLT_MAX FLT_MIN FLT_EPSILON DBL_MAX DBL_MIN DBL_EPSILON"},
	{"stdarg.h", "va_list va_start va_arg va_copy va_end"},
	{"time.h", "time_t clock_t CLOCKS_PER_SEC"},
	{"errno.h", "errno EDOM ERANGE EINVAL ENOENT ENOMEM"},
	{"signal.h", "sig_atomic_t SIGINT SIGSEGV SIGTERM"},
	{"fcntl.h", "O_RDONLY O_WRONLY O_RDWR O_CREAT"},
	{"assert.h", "assert"},
}

// headerOf returns the standard header to suggest for an undeclared name, or "".
func headerOf(name string) string {
	if f, _ := libfunc.Lookup(name); f.Header != "" {
		return f.Header
	}
	for _, row := range &headerNames {
		if slices.Contains(strings.Fields(row.names), name) {
			return row.header
		}
	}
	return ""
}
