package native

// x87Entries holds the entry points of the x87 instructions that the maths library calls.
type x87Entries struct {
	sin, cos, tan, atan2 uintptr
	exp2m1, log2         uintptr
	rint, scale, fmod    uintptr
}

var x87 x87Entries

var x87Routines = [...]routine{
	{"__x87_sin", &x87.sin, nil},
	{"__x87_cos", &x87.cos, nil},
	{"__x87_tan", &x87.tan, nil},
	{"__x87_atan2", &x87.atan2, nil},
	{"__x87_exp2m1", &x87.exp2m1, nil},
	{"__x87_log2", &x87.log2, nil},
	{"__x87_rint", &x87.rint, nil},
	{"__x87_scale", &x87.scale, nil},
	{"__x87_fmod", &x87.fmod, nil},
}
