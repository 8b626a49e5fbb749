package repl_test

import (
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"minijit/internal/engine"
)

// tangle holds inputs that depend on and contradict each other in every way.
var tangle = strings.Split(`struct S { int a; struct T *t; }
struct S { long pad; int a; }
struct T { struct S s; U u; }
struct T { struct S *s; }
union S { int a; }
struct S;
struct S { enum { A, B } a; struct T { int z; } *t; } v
typedef struct S U
typedef int U
typedef struct S { U *a; } U
typedef struct { int a; } U, *P
enum { A, B = A + 1 }
enum E { B, A } v
int A = 4
int v = 1, w = 2
U v
static U w
struct S v = {1}
extern U v;
const U *w = &v
const int v = sizeof(U)
int v[] = {A, B}
int w[sizeof v]
int w[f(0) * 0 + 2]
__auto_type w = f(1)
struct { U a; } v, w
int (*w)(int) = f
int f(int n) { return n > 0 ? g(n - 1) : 0; }
static int f(int n) { static U s; return sizeof s + A; }
double f(double n) { return n; }
U f(int n) { return (U){0}; }
int f(n) int n; { return sizeof v; }
int f(int);
int f = 3
typedef int f
int g(int n) { return n > 0 ? f(n - 1) : 1; }
int g(U);
long g(struct S *s) { return s ? s->a : 0; }
void h(void) { extern int v; f(v); g(0); }
void h(void) { struct T t; (void)t; (void)&w; }
#define A 7
#undef A
f(2)
g(0)
v
w
h()
_
int v = 1; double f(void) { return 1; } oops
:list`, "\n")

// TestRandomRedefinitions checks that no order of definitions breaks a session,
// and that what it saves always compiles.
func TestRandomRedefinitions(t *testing.T) {
	t.Chdir(t.TempDir())
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		var input strings.Builder
		for range 40 {
			input.WriteString(tangle[random.IntN(len(tangle))] + "\n")
		}
		if _, errs := run(t, input.String()+":save saved.c\n"); strings.Contains(errs, "internal error") {
			t.Fatalf("seed %d:\n%s\n%s", seed, &input, errs[strings.Index(errs, "internal error"):])
		}
		saved, err := os.ReadFile("saved.c")
		if err != nil {
			t.Fatal(err)
		}
		e, err := engine.New(engine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if in, err := e.Check(engine.Source{Name: "saved.c", Text: string(saved)}); err != nil {
			t.Fatalf("seed %d:\n%s\nsaves\n%s\n%v", seed, &input, saved, in.Module.Diags.All())
		}
		e.Close()
	}
}
