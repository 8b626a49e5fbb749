//go:build !(linux && amd64)

package runtime

// Where no C program can run, none has a process.

// SetDisposition does nothing.
func SetDisposition(Signal, Disposition) {}

// IsIgnored reports false.
func IsIgnored(Signal) bool { return false }

// TakeDefaultAction does nothing.
func TakeDefaultAction(Signal) {}

// SwapSignalMask does nothing.
func SwapSignalMask(SignalSet) SignalSet { return 0 }

// Listen does nothing.
func (*Machine) Listen() {}

// RestoreFileLimit does nothing.
func RestoreFileLimit() {}

// Spawn fails.
func Spawn(Child) (int, error) { return 0, ErrUnsupported }
