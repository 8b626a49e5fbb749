package native

var cpuidEntry, rdtscEntry, rdtscpEntry, xgetbvEntry uintptr

var queryRoutines = [...]routine{
	{"__asm_cpuid", &cpuidEntry, nil},
	{"__asm_rdtsc", &rdtscEntry, nil},
	{"__asm_rdtscp", &rdtscpEntry, nil},
	{"__asm_xgetbv", &xgetbvEntry, nil},
}
