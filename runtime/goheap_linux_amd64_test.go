package runtime

import (
	"fmt"
	"os"
	"os/exec"
	goruntime "runtime"
	"strings"
	"testing"
	"unsafe"

	"golang.org/x/sys/unix"
)

// The advice rests on how Go grows its heap, which a new release may change.
func TestPreparedHeapMayHaveHugePages(t *testing.T) {
	if !hugePagesNeedAdvice() || isLimited(unix.RLIMIT_AS) || isLimited(unix.RLIMIT_DATA) {
		t.Skip("no advice is given on this machine")
	}
	const inChild = "MINIJIT_TEST_FRESH_HEAP"
	if os.Getenv(inChild) == "" {
		child := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		child.Env = append(os.Environ(), inChild+"=1", "GOGC=off", "GOMAXPROCS=1")
		if out, err := child.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, out)
		}
		return
	}
	PrepareGoHeap(LargeHeap)
	block := make([]byte, 16<<20)
	defer goruntime.KeepAlive(block)
	address := uintptr(unsafe.Pointer(&block[len(block)/2]))
	mappings, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Fatal(err)
	}
	holds := false
	for line := range strings.Lines(string(mappings)) {
		var start, end uintptr
		if n, _ := fmt.Sscanf(line, "%x-%x", &start, &end); n == 2 {
			holds = start <= address && address < end
		} else if holds && strings.HasPrefix(line, "VmFlags:") && strings.Contains(line, " hg") {
			return
		}
	}
	t.Error("a new block lies where no huge pages were asked for")
}
