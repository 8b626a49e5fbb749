package types

import "testing"

func TestString(t *testing.T) {
	var tab Table
	constChar := tab.Qualified(Char, Const)
	printf := tab.Func(Signature{Result: Int, Params: []*Type{tab.Pointer(constChar)}, Variadic: true, Prototype: true})
	tests := map[string]*Type{
		"const char *volatile *":        tab.Pointer(tab.Qualified(tab.Pointer(constChar), Volatile)),
		"int (*[2])(const char *, ...)": tab.Array(tab.Pointer(printf), 2),
		"const long[][3]":               tab.Qualified(tab.Array(tab.Array(Long, 3), UnknownLen), Const),
		"union <anonymous> (*)[*]":      tab.Pointer(tab.VLA(tab.NewRecord(KindUnion, ""), VariableLen, 0)),
		"void (void)":                   tab.Func(Signature{Result: Void, Prototype: true}),
	}
	for want, typ := range tests {
		if got := typ.String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCompatible(t *testing.T) {
	var tab Table
	taking := func(params ...*Type) *Type {
		return tab.Func(Signature{Result: Int, Params: params, Prototype: params != nil})
	}
	tests := []struct {
		a, b      *Type
		composite string // empty if they are not compatible
	}{
		{Char, SChar, ""},
		{Long, LongLong, ""},
		{Int, tab.Qualified(Int, Const), ""},
		{tab.NewEnum("a"), tab.NewEnum("b"), ""},
		{tab.NewRecord(KindStruct, "s"), tab.NewRecord(KindStruct, "s"), ""},
		{tab.Array(Int, 2), tab.Array(Int, 3), ""},
		{tab.Pointer(tab.Array(Int, UnknownLen)), tab.Pointer(tab.Array(Int, 3)), "int (*)[3]"},
		{taking(), taking(Double), "int (double)"},
		{taking(), taking(Float), ""},
		{taking(Int), taking(Int, Int), ""},
	}
	for _, test := range tests {
		for _, pair := range [][2]*Type{{test.a, test.b}, {test.b, test.a}} {
			got := ""
			if Compatible(pair[0], pair[1]) {
				got = tab.Composite(pair[0], pair[1]).String()
			}
			if got != test.composite {
				t.Errorf("%s with %s gives %q, want %q", pair[0], pair[1], got, test.composite)
			}
		}
	}
}

func TestVariantsSeeCompletion(t *testing.T) {
	var tab Table
	record, enum := tab.NewRecord(KindStruct, "s"), tab.NewEnum("e")
	constRecord, constEnum := tab.Qualified(record, Const), tab.Qualified(enum, Const)
	record.Record.Layout([]Field{{Name: "a", Type: Char}, {Name: "b", Type: Long}}, 0, 0)
	tab.CompleteEnum(enum, Long)
	if constRecord.Size() != 16 || constEnum.Size() != 8 || !constEnum.IsSigned() {
		t.Errorf("sizes are %d and %d, want 16 and 8", constRecord.Size(), constEnum.Size())
	}
}
