package link_test

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"

	"minijit/internal/cc"
	"minijit/internal/cc/cpp"
	"minijit/internal/cc/diag"
	"minijit/internal/cc/source"
	"minijit/internal/ir"
	"minijit/internal/irgen"
	"minijit/internal/link"
	"minijit/runtime"
)

// library is a small C library that records which files were checked.
type library struct {
	mu      sync.Mutex
	checked []string
}

var libraryFiles = map[string]string{
	"twice.c": "int add(int, int); int twice(int x) { return add(x, x); }",
	"add.c":   "int add(int a, int b) { return a + b; }",
	"ping.c":  "extern void *pong; void *ping = &pong;",
	"pong.c":  "extern void *ping; void *pong = &ping;",
	"next.c":  "static int state; int next(void) { return state++; }",
	"dup.c":   "void *alloc(void); void *dup(void) { return alloc(); }",
}

var exports = map[string]link.Export{
	"twice":  {Kind: link.Source, File: "twice.c"},
	"add":    {Kind: link.Source, File: "add.c"},
	"ping":   {Kind: link.Source, File: "ping.c"},
	"pong":   {Kind: link.Source, File: "pong.c"},
	"dup":    {Kind: link.Source, File: "dup.c"},
	"alloc":  {Kind: link.Stub, ID: 1, Replaceable: true},
	"strlen": {Kind: link.Native, Address: 1},
	"floorf": {Kind: link.Native, Address: 2},
	"square": {Kind: link.Native, Address: 3},
	"next":   {Kind: link.Source, File: "next.c"},
	"print":  {Kind: link.Stub, ID: 2, Attrs: ir.SymLeaf},
}

func (*library) Lookup(name string) (link.Export, bool) {
	export, ok := exports[name]
	return export, ok
}

func (*library) Names() iter.Seq[string] { return maps.Keys(exports) }

func (l *library) Check(file string) (link.Input, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.checked = append(l.checked, file)
	return newModule().check(file, libraryFiles[file])
}

type module struct {
	link.Module
	session *cc.Session
}

func newModule() *module {
	diags := diag.NewList(new(source.Set), diag.Options{Silent: true})
	return &module{link.Module{Diags: diags}, cc.NewSession(cpp.Config{Diags: diags})}
}

func (m *module) check(name, text string) (link.Input, error) {
	unit, ok := m.session.Load(name, text)
	if !ok {
		return link.Input{}, fmt.Errorf("%v", m.Diags.All())
	}
	return link.Input{Module: &m.Module, Unit: unit}, nil
}

// entryBase plus its symbol is the pretended address of a function.
const entryBase = 0x7000_0000

type program struct {
	*link.Program
	t       testing.TB
	library library
}

func newProgram(t testing.TB, closed bool) *program {
	memory, err := runtime.NewMemory()
	if errors.Is(err, runtime.ErrUnsupported) {
		t.Skip(err)
	} else if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { memory.Close() })
	p := &program{t: t}
	entry := func(sym ir.Sym) (uintptr, error) { return entryBase + uintptr(sym), nil }
	p.Program = link.New(link.Config{Memory: memory, Library: &p.library, Entry: entry, Closed: closed})
	return p
}

// add links the texts as a.c, b.c and so on, and returns the errors.
func (p *program) add(texts ...string) string {
	p.t.Helper()
	var inputs []link.Input
	for i, text := range texts {
		input, err := newModule().check(string(rune('a'+i))+".c", text)
		if err != nil {
			p.t.Fatal(err)
		}
		inputs = append(inputs, input)
	}
	err := p.Add(inputs...)
	var messages []string
	for _, input := range inputs {
		for _, d := range input.Module.Diags.All() {
			messages = append(messages, d.String())
		}
	}
	if (err != nil) != (messages != nil) {
		p.t.Fatalf("Add returned %v and reported %q", err, messages)
	}
	return strings.Join(messages, "\n")
}

func (p *program) mustAdd(texts ...string) *program {
	p.t.Helper()
	if messages := p.add(texts...); messages != "" {
		p.t.Fatal(messages)
	}
	return p
}

func (p *program) sym(name string) ir.Sym {
	p.t.Helper()
	sym, ok := p.Lookup(name)
	if !ok {
		p.t.Fatalf("%s is not defined", name)
	}
	return sym
}

func (p *program) address(name string) uintptr {
	p.t.Helper()
	address, err := p.Address(p.sym(name))
	if err != nil {
		p.t.Fatal(err)
	}
	return address
}

// word returns the first eight bytes of a variable.
func (p *program) word(name string) uintptr { return runtime.Load[uintptr](p.address(name)) }

func (p *program) callee(sym ir.Sym) ir.Sym { return p.AppendCallees(nil, sym)[0] }

func (p *program) text(sym ir.Sym) string {
	var f ir.Func
	if err := p.Build(sym, new(irgen.Generator), &f); err != nil {
		return err.Error()
	}
	return ir.Format(&f, p)
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestErrors(t *testing.T) {
	tests := []struct {
		name  string
		texts []string
		want  string
	}{
		{"undefined function", []string{"void g(void);\nvoid f(void) { g(); g(); }"},
			"a.c:2:16: error: undefined reference to 'g'"},
		{"undefined in an initialiser", []string{"extern int x; int *p = &x;"},
			"a.c:1:20: error: undefined reference to 'x'"},
		{"misspelt", []string{"int counter;", "extern int countre; int f(void) { return countre; }"},
			"b.c:1:42: error: undefined reference to 'countre'; did you mean 'counter'?"},
		{"static in another file", []string{"static int x;", "extern int x; int *p = &x;"},
			"b.c:1:20: error: undefined reference to 'x'"},
		{"through a static function", []string{"int g(void); static int s(void) { return g(); } int f(void) { return s(); }"},
			"a.c:1:42: error: undefined reference to 'g'"},
		{"defined twice", []string{"int x = 1;", "\nint x = 2;"},
			"b.c:2:5: error: multiple definition of 'x'; first defined at a.c:1:5"},
		{"function and variable", []string{"int x;", "void x(void) {}"},
			"b.c:1:6: error: multiple definition of 'x'; first defined at a.c:1:5"},
		{"dead branch", []string{"void g(void); void f(void) { if (0) g(); }"}, ""},
		{"after return", []string{"void g(void); void f(void) { return; g(); }"}, ""},
		{"unused static", []string{"void g(void); static void f(void) { g(); } static void (*p)(void) = g;"}, ""},
		{"unused inline", []string{"void g(void); inline void f(void) { g(); }"}, ""},
		{"live among dead", []string{"void g(void), h(void); void f(void) { goto end; l: g(); end: h(); }"},
			"a.c:1:62: error: undefined reference to 'h'"},
		{"weak reference", []string{"__attribute__((weak)) void g(void); void f(void) { if (g) g(); }"}, ""},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			expect(t, "errors", newProgram(t, true).add(test.texts...), test.want)
		})
	}
}

func TestWhichDefinitionWins(t *testing.T) {
	p := newProgram(t, true).mustAdd(
		`long common[2], later; __attribute__((weak)) long w = 1;
		 static long s = 3; long *mine = &s;
		 inline int in(void) { return 1; } int use(void) { return in(); }`,
		`long common[8], later = 5, w = 2;
		 static long s = 4; long *yours = &s;
		 int in(void) { return 2; }
		 extern long other __attribute__((alias("later"))), renamed __asm__("w");
		 long *label = &renamed;`)
	expect(t, "size of common", p.Symbol(p.sym("common")).Size, 64)
	expect(t, "later", p.word("later"), 5)
	expect(t, "w", p.word("w"), 2)
	expect(t, "*mine", runtime.Load[int64](p.word("mine")), 3)
	expect(t, "*yours", runtime.Load[int64](p.word("yours")), 4)
	expect(t, "callee of use", p.callee(p.sym("use")), p.sym("in"))
	expect(t, "other", p.sym("other"), p.sym("later"))
	expect(t, "label", p.word("label"), p.address("w"))
}

func TestData(t *testing.T) {
	p := newProgram(t, false).mustAdd(`
		char pad; _Alignas(4096) char page[3]; char big[1 << 24] = {[1 << 23] = 7};
		int f(void) { return 0; }
		extern int missing __attribute__((weak)); int *null = &missing;
		const struct { short n; char *s; int (*f)(void); } table = {-2, "hello" + 1, f};`)
	expect(t, "misalignment", p.address("page")%4096, 0)
	expect(t, "middle of big", runtime.Load[byte](p.address("big")+1<<23), 7)
	expect(t, "null", p.word("null"), 0)
	table, address := p.sym("table"), p.address("table")
	expect(t, "table.s", runtime.String(runtime.Load[uintptr](address+8)), "ello")
	expect(t, "table.f", runtime.Load[uintptr](address+16), p.address("f"))
	if runtime.Protect(func() { runtime.Store(address, byte(1)) }) == nil {
		t.Error("a const object can be written")
	}

	c, _ := p.ReadConstant(table, 0, 2)
	expect(t, "constant table.n", c, link.Constant{Bits: 0xfffe})
	c, _ = p.ReadConstant(table, 16, 8)
	expect(t, "constant table.f", c, link.Constant{Base: p.sym("f"), HasBase: true})
	for _, offset := range []int64{-1, 6, 12, 22} {
		if c, ok := p.ReadConstant(table, offset, 4); ok {
			t.Errorf("ReadConstant at %d gives %v", offset, c)
		}
	}
	if _, ok := p.ReadConstant(p.sym("pad"), 0, 1); ok {
		t.Error("ReadConstant reads a variable")
	}
}

func TestEqualStringsAreShared(t *testing.T) {
	p := newProgram(t, true).mustAdd(`char *a = "same", *longer = "same\0";`, `char *b = "same";`)
	expect(t, "b", p.word("b"), p.word("a"))
	expect(t, "longer == a", p.word("longer") == p.word("a"), false)
}

func TestFacts(t *testing.T) {
	texts := []string{
		`int read = 1, written, elements[4], passed, elsewhere; volatile int device;
		 int *f(int i) { written = read + device + elsewhere; elements[i]++; return &passed; }`,
		`extern int elsewhere; void g(void) { elsewhere++; }`,
	}
	closed, open := newProgram(t, true).mustAdd(texts...), newProgram(t, false).mustAdd(texts...)
	for name, want := range map[string]ir.SymAttrs{
		"read": ir.SymPrivate | ir.SymReadOnly, "written": ir.SymPrivate, "elements": ir.SymPrivate,
		"elsewhere": ir.SymPrivate, "passed": 0, "device": 0,
	} {
		expect(t, name+" when closed", closed.Symbol(closed.sym(name)).Attrs, want)
		expect(t, name+" when open", open.Symbol(open.sym(name)).Attrs, 0)
	}
}

func TestLibraryFacts(t *testing.T) {
	p := newProgram(t, true).mustAdd("int floorf(void) { return 0; }")
	attrs := func(name string) ir.SymAttrs {
		sym, _ := p.LookupLibrary(name)
		return p.Symbol(sym).Attrs &^ ir.SymFunc
	}
	expect(t, "strlen", attrs("strlen"), ir.SymLeaf|ir.SymPure)
	expect(t, "the library's floorf", attrs("floorf"), ir.SymLeaf|ir.SymConst)
	expect(t, "the program's floorf", p.Symbol(p.sym("floorf")).Attrs, ir.SymFunc)

	next, _ := p.LookupLibrary("next")
	expect(t, "next uses its state", strings.Contains(p.text(next), "@state"), true)
	for sym := range ir.Sym(p.Len()) {
		expect(t, p.Symbol(sym).Name+" is private", p.Symbol(sym).Attrs&ir.SymPrivate != 0, false)
	}
}

func TestLibraryLoadsLazily(t *testing.T) {
	p := newProgram(t, true).mustAdd(`
		int twice(int); int (*pointer)(int) = twice; int f(void) { return twice(1); }
		int add(void) { return 0; }`)
	expect(t, "files checked by Add", len(p.library.checked), 0)
	twice := p.callee(p.sym("f"))
	expect(t, "pointer", p.word("pointer"), entryBase+uintptr(twice))

	var group sync.WaitGroup
	for range 4 {
		group.Go(func() { expect(t, "calls add", strings.Contains(p.text(twice), "@add"), true) })
	}
	group.Wait()
	expect(t, "files checked by Build", strings.Join(p.library.checked, " "), "twice.c")
	expect(t, "the library calls its own add", p.Info(p.callee(twice)).Library, true)
}

func TestLibraryDataMayFormACycle(t *testing.T) {
	p := newProgram(t, true).mustAdd("extern void *ping; void *start = &ping;")
	ping := p.word("start")
	pong := runtime.Load[uintptr](ping)
	if pong == ping || runtime.Load[uintptr](pong) != ping {
		t.Errorf("ping at %#x and pong at %#x do not point at each other", ping, pong)
	}
}

func TestReplaceableName(t *testing.T) {
	p := newProgram(t, true).mustAdd("void *alloc(void) { return 0; }")
	dup, _ := p.LookupLibrary("dup")
	p.text(dup)
	expect(t, "callee of dup", p.callee(dup), p.sym("alloc"))
}

func TestHostHidesLibrary(t *testing.T) {
	p := newProgram(t, true)
	hosts := p.Define("print", link.Export{Kind: link.Stub, ID: 9})
	p.mustAdd("void print(void); void f(void) { print(); }")
	expect(t, "callee of f", p.callee(p.sym("f")), hosts)
}

func TestFailedAdditionLeavesNoTrace(t *testing.T) {
	p := newProgram(t, false).mustAdd("long x = 1; long g(void); static long f(void) { return g(); }")
	if p.add("long g(void) { return 2; } long y = 2; extern long z, *p = &z;") == "" {
		t.Fatal("z is not reported")
	}
	for _, name := range []string{"g", "y", "p"} {
		if _, ok := p.Lookup(name); ok {
			t.Errorf("%s is still defined", name)
		}
	}
	p.mustAdd("long g(void) { return 3; } long y = 3; extern long x, *p = &x;")
	expect(t, "y", p.word("y"), 3)
	expect(t, "p", p.word("p"), p.address("x"))
}

func TestModuleInSeveralInputs(t *testing.T) {
	p, m := newProgram(t, false), newModule()
	for _, text := range []string{"static long s = 4; long t, *early = &t;", "long t = 6, *late = &s;"} {
		input, err := m.check("input", text)
		if err == nil {
			err = p.Add(input)
		}
		if err != nil {
			t.Fatal(err, m.Diags.All())
		}
	}
	expect(t, "*early", runtime.Load[int64](p.word("early")), 6)
	expect(t, "*late", runtime.Load[int64](p.word("late")), 4)
}

func TestConstructorOrder(t *testing.T) {
	p := newProgram(t, true).mustAdd(`
		__attribute__((constructor)) static void third(void) {}
		__attribute__((constructor(200))) static void second(void) {}
		__attribute__((destructor)) static void last(void) {}`,
		"__attribute__((constructor(101))) void first(void) {}")
	var names []string
	for _, sym := range slices.Concat(p.Constructors(), p.Destructors(), p.Constructors()) {
		names = append(names, p.Symbol(sym).Name)
	}
	expect(t, "order", strings.Join(names, " "), "first second third last")
}

func BenchmarkAdd(b *testing.B) {
	var text strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&text, "const char *v%d = \"text %d\"; const char *f%d(void) { return v%d; }\n", i, i, i, i)
	}
	input, err := newModule().check("many.c", text.String())
	if err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		memory, err := runtime.NewMemory()
		if err != nil {
			b.Fatal(err)
		}
		input.Module = &link.Module{Diags: input.Module.Diags}
		if err := errors.Join(link.New(link.Config{Memory: memory}).Add(input), memory.Close()); err != nil {
			b.Fatal(err)
		}
	}
}
