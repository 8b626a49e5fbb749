//go:build !linux

package editor

import (
	"os"
	"time"

	"minijit/runtime"
)

// A device cannot be opened where C cannot run.
type device struct{}

func openDevice(in, out *os.File) (*device, error) { return nil, runtime.ErrUnsupported }

func (*device) acquire() error              { return runtime.ErrUnsupported }
func (*device) release()                    {}
func (*device) suspend() error              { return runtime.ErrUnsupported }
func (*device) freshLine()                  {}
func (*device) size() (width, height int)   { return 0, 0 }
func (*device) readByte() (byte, error)     { return 0, runtime.ErrUnsupported }
func (*device) hasInput(time.Duration) bool { return false }
