package native

// stringEntries holds the entry points of the string routines for one level.
type stringEntries struct {
	memcpy, memmove, memset, memcmp, memchr uintptr
	strlen, strnlen, strchr, strrchr        uintptr
	strcmp, strncmp, strcpy, skipToPair     uintptr
}

// The assembly fills in these entry points. They stay zero on other architectures.
var (
	sse2Strings, avx2Strings stringEntries

	setjmpEntry, saveRegistersEntry, longjmpEntry, builtinSetjmpEntry, builtinLongjmpEntry uintptr

	fegetroundEntry, fesetroundEntry                          uintptr
	feclearexceptEntry, feraiseexceptEntry, fetestexceptEntry uintptr
	fegetexceptflagEntry, fesetexceptflagEntry                uintptr
	fegetenvEntry, feholdexceptEntry                          uintptr
	fesetenvEntry, feupdateenvEntry                           uintptr
)

var stringRoutines = [...]routine{
	{"memcpy", &sse2Strings.memcpy, &avx2Strings.memcpy},
	{"memmove", &sse2Strings.memmove, &avx2Strings.memmove},
	{"memset", &sse2Strings.memset, &avx2Strings.memset},
	{"memcmp", &sse2Strings.memcmp, &avx2Strings.memcmp},
	{"bcmp", &sse2Strings.memcmp, &avx2Strings.memcmp},
	{"memchr", &sse2Strings.memchr, &avx2Strings.memchr},
	{"strlen", &sse2Strings.strlen, &avx2Strings.strlen},
	{"strnlen", &sse2Strings.strnlen, &avx2Strings.strnlen},
	{"strchr", &sse2Strings.strchr, &avx2Strings.strchr},
	{"index", &sse2Strings.strchr, &avx2Strings.strchr},
	{"strrchr", &sse2Strings.strrchr, &avx2Strings.strrchr},
	{"rindex", &sse2Strings.strrchr, &avx2Strings.strrchr},
	{"strcmp", &sse2Strings.strcmp, &avx2Strings.strcmp},
	{"strncmp", &sse2Strings.strncmp, &avx2Strings.strncmp},
	{"strcpy", &sse2Strings.strcpy, &avx2Strings.strcpy},
	{"__skip_to_pair", &sse2Strings.skipToPair, &avx2Strings.skipToPair},
}

// A JumpBuffer is the start of a jmp_buf.
type JumpBuffer struct {
	_ [8]uintptr // the registers

	// If MaskAddress is not 0, longjmp stores Mask there. setjmp clears it, and
	// __save_registers is a setjmp that does not.
	MaskAddress uintptr
	Mask        uint64
}

var jumpRoutines = [...]routine{
	{"setjmp", &setjmpEntry, nil},
	{"_setjmp", &setjmpEntry, nil},
	{"__save_registers", &saveRegistersEntry, nil},
	{"longjmp", &longjmpEntry, nil},
	{"_longjmp", &longjmpEntry, nil},
	{"__builtin_setjmp", &builtinSetjmpEntry, nil},
	{"__builtin_longjmp", &builtinLongjmpEntry, nil},
}

var fenvRoutines = [...]routine{
	{"fegetround", &fegetroundEntry, nil},
	{"fesetround", &fesetroundEntry, nil},
	{"feclearexcept", &feclearexceptEntry, nil},
	{"feraiseexcept", &feraiseexceptEntry, nil},
	{"fetestexcept", &fetestexceptEntry, nil},
	{"fegetexceptflag", &fegetexceptflagEntry, nil},
	{"fesetexceptflag", &fesetexceptflagEntry, nil},
	{"fegetenv", &fegetenvEntry, nil},
	{"feholdexcept", &feholdexceptEntry, nil},
	{"fesetenv", &fesetenvEntry, nil},
	{"feupdateenv", &feupdateenvEntry, nil},
}
