//go:build !(linux && amd64)

package runtime

import "time"

// The constructors fail in these two functions.

func mapLow(from, size uintptr) (span, error) { return span{}, ErrUnsupported }
func installFaultHandler() error              { return ErrUnsupported }

// So the rest are never reached.

const lowEnd = 0

func mapAnywhere(uintptr) (span, error)                      { return span{}, ErrUnsupported }
func mapCodeViews(span) (span, error)                        { return span{}, ErrUnsupported }
func mapGuarded(_, _, _ uintptr) (span, span, error)         { return span{}, span{}, ErrUnsupported }
func unmap(span) error                                       { return ErrUnsupported }
func adviseHuge(span)                                        {}
func run(c *HostCall)                                        { c.err = ErrUnsupported }
func widenerAddress() uintptr                                { return 0 }
func relayAddress() uintptr                                  { return 0 }
func gateAddress() uintptr                                   { return 0 }
func goThreadTestAddress() uintptr                           { return 0 }
func returnTrapAddress() uintptr                             { return 0 }
func goCodeTestAddress() uintptr                             { return 0 }
func installCancelHandler()                                  {}
func signalThread(int)                                       {}
func sleepPrecisely(time.Duration)                           {}
func syscallProgress(uintptr) (inRoutine, finished bool)     { return false, false }
func (*Machine) syscall(uintptr, []uintptr) (uintptr, error) { return 0, ErrUnsupported }

// Goroutine is of no use where no machine can be made.
func Goroutine() uintptr { return 1 }

// DieOfSignals does nothing where no C program can run.
func DieOfSignals() {}

// SignalHandlerOf finds none where no C program can run.
func SignalHandlerOf(Signal) uintptr { return 0 }

// UseAlternateStack does nothing where no C program can run.
func UseAlternateStack(Signal) {}
