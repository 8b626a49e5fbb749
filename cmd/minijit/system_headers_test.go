//go:build !static

package main

import (
	"debug/dwarf"
	"debug/elf"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"minijit/internal/system/systemtest"
)

// The headers of ISO C17, and those of POSIX.1-2017 that glibc has.
const (
	isoHeaders = `assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg
		stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype`
	posixHeaders = `aio arpa/inet cpio dirent dlfcn fcntl fmtmsg fnmatch ftw glob grp iconv langinfo libgen monetary
		mqueue net/if netdb netinet/in netinet/tcp nl_types poll pthread pwd regex sched search semaphore spawn strings
		sys/ipc sys/mman sys/msg sys/resource sys/select sys/sem sys/shm sys/socket sys/stat sys/statvfs sys/time
		sys/times sys/types sys/uio sys/un sys/utsname sys/wait syslog tar termios ulimit unistd utime utmpx wordexp`
)

func standardHeaders() (directives []string) {
	for header := range strings.FieldsSeq(isoHeaders + " " + posixHeaders) {
		directives = append(directives, "#include <"+header+".h>\n")
	}
	return directives
}

// TestSystemHeadersAlone checks that no header needs another before it, or draws a warning.
func TestSystemHeadersAlone(t *testing.T) {
	systemtest.Need(t, "libc6-dev")
	dir := t.TempDir()
	var files []string
	for i, directive := range standardHeaders() {
		files = append(files, systemtest.Write(t, dir, fmt.Sprint(i, ".c"), directive))
	}
	for _, dialect := range []string{"c89", "c99", "gnu17", "c23"} {
		output(t, "minijit", append([]string{"check", "--libc=system", "-Wall", "-Werror", "-std=" + dialect}, files...)...)
	}
}

// TestSystemLayouts compares the size and alignment of every type in the headers,
// and the offset of every member, with gcc's.
func TestSystemLayouts(t *testing.T) {
	systemtest.Need(t, "libc6-dev", "gcc")
	for _, setting := range []string{"-D_DEFAULT_SOURCE", "-D_GNU_SOURCE", "-std=c11 -D_XOPEN_SOURCE=700"} {
		t.Run(setting, func(t *testing.T) {
			dir, includes := t.TempDir(), strings.Join(standardHeaders(), "")
			gcc := func(source string, flags ...string) (binary, file string) {
				binary, file = filepath.Join(dir, "gcc.out"), systemtest.Write(t, dir, "main.c", source)
				output(t, "gcc", append(append(strings.Fields(setting), flags...), "-w", "-o", binary, file)...)
				return binary, file
			}
			described, _ := gcc(includes+"int main(void) {}", "-g", "-fno-eliminate-unused-debug-types")
			binary, file := gcc(includes + "int main(void) {\n" + layoutStatements(t, described) + "}\n")
			want := output(t, binary)
			if lines := strings.Count(want, "\n"); lines < 800 {
				t.Fatalf("only %d facts to compare", lines)
			}
			checkRun(t, []string{"tier1"}, want, append(strings.Fields(setting), "--libc=system", file)...)
		})
	}
}

// layoutStatements returns C that prints the layout of the types that a binary describes.
func layoutStatements(t *testing.T, binary string) string {
	file, err := elf.Open(binary)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	data, err := file.DWARF()
	if err != nil {
		t.Fatal(err)
	}
	var code strings.Builder
	for entries := data.Reader(); ; {
		entry, err := entries.Next()
		if err != nil {
			t.Fatal(err)
		}
		if entry == nil {
			return code.String()
		}
		if entry.Tag == dwarf.TagTypedef || entry.Tag == dwarf.TagStructType || entry.Tag == dwarf.TagUnionType {
			if described, err := data.Type(entry.Offset); err == nil && described.Size() > 0 {
				printLayout(&code, described)
			}
		}
	}
}

func printLayout(code *strings.Builder, t dwarf.Type) {
	name := t.Common().Name
	if typedef, ok := t.(*dwarf.TypedefType); ok {
		t = typedef.Type
	}
	record, isRecord := t.(*dwarf.StructType)
	if name == "" && isRecord && record.StructName != "" {
		name = record.Kind + " " + record.StructName
	}
	if name == "" || strings.Contains(name, "__va_list_tag") {
		return
	}
	fmt.Fprintf(code, "printf(\"%s %%zu %%zu\\n\", sizeof(%[1]s), _Alignof(%[1]s));\n", name)
	// The members of these are the compiler's own business.
	if !isRecord || name == "max_align_t" || name == "atomic_flag" {
		return
	}
	for _, field := range record.Field {
		if field.Name != "" && field.BitSize == 0 {
			fmt.Fprintf(code, "#undef %s\nprintf(\"  %[1]s %%zu\\n\", offsetof(%s, %[1]s));\n", field.Name, name)
		}
	}
}
