package editor

import (
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/sys/unix"
	"golang.org/x/term"
)

// A device is a terminal, in its own mode or in the editor's.
type device struct {
	in, out  *os.File
	dumb     bool // it knows no escape sequences
	original unix.Termios

	mu       sync.Mutex
	acquired bool
}

func openDevice(in, out *os.File) (*device, error) {
	original, err := unix.IoctlGetTermios(int(in.Fd()), unix.TCGETS)
	if err != nil {
		return nil, err
	}
	return &device{in: in, out: out, dumb: os.Getenv("TERM") == "dumb", original: *original}, nil
}

// acquire makes keys arrive singly and unechoed. Enter still arrives as a
// newline, so that what is typed ahead suits a program that reads it.
func (d *device) acquire() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.acquired {
		return nil
	}
	mode := d.original
	mode.Lflag &^= unix.ICANON | unix.ECHO | unix.ISIG | unix.IEXTEN
	mode.Cc[unix.VMIN], mode.Cc[unix.VTIME] = 1, 0
	if err := unix.IoctlSetTermios(int(d.in.Fd()), unix.TCSETS, &mode); err != nil {
		return err
	}
	d.acquired = true
	d.control("\x1b[?2004h") // bracketed paste
	return nil
}

// release also undoes whatever the program has done to the mode.
func (d *device) release() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.acquired {
		d.control("\x1b[?2004l")
	}
	d.acquired = false
	_ = unix.IoctlSetTermios(int(d.in.Fd()), unix.TCSETS, &d.original) // it fails only if the terminal is gone
}

// suspend stops the process, as Ctrl-Z does in the terminal's own mode.
func (d *device) suspend() error {
	d.release()
	if err := unix.Kill(0, unix.SIGTSTP); err != nil {
		return err
	}
	return d.acquire()
}

func (d *device) control(sequence string) {
	if !d.dumb {
		_, _ = io.WriteString(d.out, sequence) // the terminal can do without
	}
}

// freshLine writes a line's worth of spaces, which wraps only if the cursor was
// not in the first column, and goes back to the start of the line.
func (d *device) freshLine() {
	width, _ := d.size()
	d.control(strings.Repeat(" ", width) + "\r\x1b[K")
}

func (d *device) size() (width, height int) {
	width, height, err := term.GetSize(int(d.out.Fd()))
	if err != nil || width == 0 {
		return 80, 24
	}
	return width, height
}

func (d *device) readByte() (byte, error) {
	var c [1]byte
	_, err := io.ReadFull(d.in, c[:])
	return c[0], err
}

// hasInput reports whether a byte arrives within some time.
func (d *device) hasInput(wait time.Duration) bool {
	for {
		n, err := unix.Poll([]unix.PollFd{{Fd: int32(d.in.Fd()), Events: unix.POLLIN}}, int(wait.Milliseconds()))
		if err != unix.EINTR {
			return n > 0
		}
	}
}
