package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// A console is minijit on a pseudo-terminal.
type console struct {
	t              *testing.T
	process        *exec.Cmd
	master, device *os.File
	original       unix.Termios
	unseen         string // output that no expectation has matched yet
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// openConsole starts plain minijit, with its history in a directory.
func openConsole(t *testing.T, state string) *console {
	fd, err := unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		t.Fatal(err)
	}
	c := &console{t: t, master: os.NewFile(uintptr(fd), "master"), process: exec.Command("minijit")}
	if err := unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0); err != nil {
		t.Fatal(err)
	}
	c.device = must(os.OpenFile("/dev/pts/"+strconv.Itoa(must(unix.IoctlGetInt(fd, unix.TIOCGPTN))), os.O_RDWR|unix.O_NOCTTY, 0))
	c.original = c.mode()
	c.process.Stdin, c.process.Stdout, c.process.Stderr = c.device, c.device, c.device
	c.process.Env = append(os.Environ(), "XDG_STATE_HOME="+state, "TERM=xterm", "NO_COLOR=")
	c.process.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := c.process.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		c.process.Process.Kill()
		c.process.Wait()
		c.master.Close()
		c.device.Close()
	})
	c.expect(freshPrompt)
	return c
}

func (c *console) mode() unix.Termios {
	return *must(unix.IoctlGetTermios(int(c.device.Fd()), unix.TCGETS))
}

// freshPrompt is what is written when the editor takes the terminal.
const freshPrompt = "\x1b[?2004h\x1b[1;32mc> "

func (c *console) send(keys string) { must(c.master.WriteString(keys)) }

// expect waits for some output, and returns all up to it.
func (c *console) expect(text string) (before string) {
	c.t.Helper()
	c.master.SetReadDeadline(time.Now().Add(time.Minute))
	for buffer := make([]byte, 4096); !strings.Contains(c.unseen, text); {
		n, err := c.master.Read(buffer)
		if c.unseen += string(buffer[:n]); err != nil {
			c.t.Fatalf("waiting for %q: %v, after %q", text, err, c.unseen)
		}
	}
	before, c.unseen, _ = strings.Cut(c.unseen, text)
	return before
}

var escapeSequence = regexp.MustCompile("\x1b\\[[0-9;?]*[a-zA-Z]")

// enter types keys, and checks that the answer before the next prompt contains want.
func (c *console) enter(keys, want string) {
	c.t.Helper()
	c.send(keys)
	c.expect("\x1b[?2004l")
	if answer := escapeSequence.ReplaceAllString(c.expect(freshPrompt), ""); !strings.Contains(answer, want) {
		c.t.Fatalf("%q gives %q, want %q", keys, answer, want)
	}
}

// ends waits for the process, which must leave the terminal as it found it.
func (c *console) ends(want string) {
	c.t.Helper()
	c.expect("\x1b[?2004l")
	c.process.Wait()
	if got := c.process.ProcessState.String(); got != want || c.mode() != c.original {
		c.t.Errorf("it ends with %s and mode %+v, want %s and %+v", got, c.mode(), want, c.original)
	}
}

func TestTerminalEditing(t *testing.T) {
	c := openConsole(t, t.TempDir())
	c.enter("2 * 49\x7f\x1b[D1\x01(\x1bOF)\r", "(int) 28")
	c.enter("\x1b[A + 1\r", "(int) 29")
	c.enter("junk\x15 5\r", "(int) 5")
	c.enter("oops\x03", "")
	c.enter("_\r", "(int) 5")
	c.send("1\r")
	c.expect("\x1b[36m(int)\x1b[0m 1")
	c.expect(freshPrompt)

	c.send("int twice(int n) {\r")
	c.expect(".. ")
	c.enter("\treturn 2 * n;\r}\r", "")
	c.enter("struct box { int width, weight; } boxes[2] = {{1, 2}, {3, 4}}, *pointer = boxes\r", "")
	c.enter("twic\t(boxes[1].wi\t) + point\t->wei\t\r", "(int) 8")
	c.enter(":ty\t struct bo\t\r", "struct box")
	c.send("pointer->w\t")
	c.expect("weight  width")
	c.enter("\x03", "")
	c.enter("undeclared\r", "error")
	c.send("\x04")
	c.ends("exit status 0")
}

func TestTerminalPaste(t *testing.T) {
	const text = "int\tsign(int n)\r{\r\tif (n < 0)\r\t\treturn -1;\r\treturn 1;\r}\r"
	c := openConsole(t, t.TempDir())
	c.enter("\x1b[200~"+text+"if (sign(-5) > 0)\r\tputs(\"no\");\relse\r\tprintf(\"%d\\n\", \"\t\"[0]);\r\x1b[201~", "9\r\n")
	c.enter("\x1b[200~1 +\n2 +\x1b[201~ 3\r", "(int) 6")
	c.enter("\x1b[200~strlen(\""+strings.Repeat("x", 3000)+"\")\n\x1b[201~", "3000")
	c.enter(strings.ReplaceAll(text, "1;", "7;"), "") // as a terminal without bracketed paste sends it
	c.enter("sign(-1)\r", "(int) -7")
}

func TestTerminalAndRunningCode(t *testing.T) {
	c := openConsole(t, t.TempDir())
	c.enter("int n = 1; void spin(void) { puts(\"SPIN\" \"NING\"); for (;;); }\r", "")
	c.send("n = 2; spin()\r")
	c.expect("SPINNING")
	c.send("\x03")
	c.expect("interrupted")
	c.expect("spin at <input>:1")
	c.expect(freshPrompt)
	c.enter("n\r", "(int) 2")

	ask := func(reply, want string) {
		t.Helper()
		c.send("printf(\"how \" \"many? \"); scanf(\"%d\", &n)\r")
		c.expect("how many? ")
		c.send(reply)
		c.expect(want)
		c.expect(freshPrompt)
	}
	ask("\x03", "interrupted")
	ask("\x04", " -1")
	ask("49\x7f2\r", " 1")
	c.enter("n\r", "(int) 42")
}

func TestTerminalHistory(t *testing.T) {
	state := t.TempDir()
	first, second := openConsole(t, state), openConsole(t, state)
	first.enter("111 +\r1\r", "(int) 112")
	second.enter("111 + 2\r", "(int) 113")
	first.enter("222\r", "(int) 222")
	first.process.Process.Signal(syscall.SIGTERM)
	first.ends("signal: terminated")
	second.process.Process.Kill()
	if text := must(os.ReadFile(filepath.Join(state, "minijit", "history"))); string(text) != "111 +\n\t1\n111 + 2\n222\n" {
		t.Errorf("the history is %q", text)
	}

	c := openConsole(t, state)
	c.enter("\x12111\x12\r", "(int) 112")
	c.enter("\x1222\x05 + 1\r", "(int) 223")
	c.enter("7\x12111\x07\r", "(int) 7")
}
