package sysv_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"minijit/internal/cc"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/cc/types"
	"minijit/internal/ir"
	"minijit/internal/sysv"
	"minijit/internal/x64"
)

const records = `
	struct pair { long key; double value; };
	struct big { long a, b, c; };
	struct floats { float x, y, z; };
	struct mixed { float x; int n; };
	struct bits { double d; int flag : 1; };
	struct __attribute__((packed)) misaligned { char c; int n; };
	struct extended { long double x; };
	struct empty {};
	union either { double d; long n; };
	typedef float vector __attribute__((vector_size(16)));
`

// typeOf returns the type of the function f, given the head of its definition.
func typeOf(t *testing.T, head string) *types.Type {
	t.Helper()
	diags := diag.NewList(new(source.Set), diag.Options{Silent: true})
	unit, ok := cc.NewSession(cpp.Config{Diags: diags}).Load("a.c", records+head+" {}")
	if !ok {
		t.Fatal(diags.All())
	}
	for _, obj := range unit.Objects {
		if obj.Name == "f" {
			return obj.Type
		}
	}
	t.Fatalf("%q does not define f", head)
	return nil
}

func placeText(place sysv.Place) string {
	if place.InMemory {
		return fmt.Sprint("stack+", place.Offset)
	}
	var names []string
	for _, r := range place.Eightbytes {
		switch r.Bank {
		case sysv.IntegerBank:
			names = append(names, sysv.IntegerArg(int(r.Index)).String())
		case sysv.SSEBank:
			names = append(names, sysv.SSEArg(int(r.Index)).String())
		}
	}
	return strings.Join(names, ":")
}

var argumentCases = []struct {
	head, want string
	stackSize  int64
}{
	{ // the example in the package's comment
		"struct big f(struct pair p, struct big b, int i, int j, int k, __int128 w, char c)",
		"rsi:xmm0 stack+0 rdx rcx r8 stack+32 r9", 48,
	},
	{"void f(int a, double x, char *p, float y)", "rdi xmm0 rsi xmm1", 0},
	{"void f(int a, int b, int c, int d, int e, int g, char h, short i)", "rdi rsi rdx rcx r8 r9 stack+0 stack+8", 16},
	{"void f(struct floats a, struct mixed b, struct bits c, union either d)", "xmm0:xmm1 rdi xmm2:rsi rdx", 0},
	{"void f(struct misaligned a, long double x, struct extended e, int n)", "stack+0 stack+16 stack+32 rdi", 48},
	{"void f(_Complex float a, _Complex double b, _Complex long double c)", "xmm0 xmm1:xmm2 stack+0", 32},
	{"void f(int a, struct empty e, int b)", "rdi  rsi", 0},
	{
		"void f(struct floats a, struct floats b, struct floats c, double d, struct floats e, double g, double h)",
		"xmm0:xmm1 xmm2:xmm3 xmm4:xmm5 xmm6 stack+0 xmm7 stack+16", 24,
	},
}

func TestPlacesOfArguments(t *testing.T) {
	for _, c := range argumentCases {
		convention := sysv.Locate(typeOf(t, c.head).Sig)
		var places []string
		for _, place := range convention.Params {
			places = append(places, placeText(place))
		}
		if got := strings.Join(places, " "); got != c.want || convention.StackSize != c.stackSize {
			t.Errorf("%s:\n got %s in %d bytes\nwant %s in %d", c.head, got, convention.StackSize, c.want, c.stackSize)
		}
	}
}

// Compiled code splits arguments into parameters of the IR, and places those
// later. That must come to the same as placing the arguments at once.
func TestPlacesOfTheirParts(t *testing.T) {
	for _, c := range argumentCases {
		sig := typeOf(t, c.head).Sig
		var front, back sysv.Assigner
		pass := func(arg *types.Type) string {
			var parts []string
			for _, p := range front.Argument(arg).AppendParams(nil, arg) {
				if at := back.Next(p); at.Reg != x64.NoReg {
					parts = append(parts, at.Reg.String())
				} else {
					parts = append(parts, fmt.Sprint("stack+", at.Offset))
				}
			}
			return strings.Join(parts, ":")
		}
		if sysv.Classify(sig.Result).InMemory {
			pass(types.VoidPtr)
		}
		var places []string
		for _, arg := range sig.Params {
			places = append(places, pass(arg))
		}
		if got := strings.Join(places, " "); got != c.want || back != front {
			t.Errorf("%s:\n got %s, ending at %v\nwant %s, ending at %v", c.head, got, back, c.want, front)
		}
	}
}

func TestPlacesOfResults(t *testing.T) {
	for result, want := range map[string][]x64.Reg{
		"void":                 {},
		"char":                 {x64.RAX},
		"__int128":             {x64.RAX, x64.RDX},
		"struct floats":        {x64.X0, x64.X1},
		"struct bits":          {x64.X0, x64.RAX},
		"struct big":           {x64.RAX},   // its address
		"struct extended":      {x64.NoReg}, // on the x87 stack
		"_Complex long double": {x64.NoReg, x64.NoReg},
	} {
		sig := ir.Signature{Results: sysv.Classify(typeOf(t, result+" f(void)").Sig.Result).Results()}
		if regs := sysv.ResultRegs(&sig); !slices.Equal(regs[:sig.NumResults()], want) {
			t.Errorf("%s is returned in %v, want %v", result, regs[:sig.NumResults()], want)
		}
	}
}

func TestDepartures(t *testing.T) {
	for head, want := range map[string]bool{
		"struct big f(struct pair p, vector *v)": false,
		"void f(vector v)":                       true,
		"vector f(void)":                         true,
		"void f(void (*callback)(vector))":       true,
	} {
		if got := sysv.Departs(typeOf(t, head)); got != want {
			t.Errorf("Departs(%s) = %v, want %v", head, got, want)
		}
	}
}
