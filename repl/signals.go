package repl

import (
	"os"
	"os/signal"
	"sync"
	"syscall"

	"minijit/runtime"
)

// signals turns SIGINT into the end of the work at hand, and sees to it that no
// signal ends the process with the terminal in the editor's mode.
type signals struct {
	received chan os.Signal

	mu     sync.Mutex
	cancel func() // nil between inputs
}

// watch starts to take signals. restore is nil unless there is a terminal.
func (s *signals) watch(restore func()) {
	s.received = make(chan os.Signal, 1)
	wanted := []os.Signal{os.Interrupt}
	if restore != nil {
		wanted = append(wanted, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT,
			syscall.SIGABRT, syscall.SIGSEGV, syscall.SIGBUS, syscall.SIGFPE, syscall.SIGILL, syscall.SIGTRAP)
	}
	for _, sig := range wanted {
		if !signal.Ignored(sig) {
			signal.Notify(s.received, sig)
		}
	}
	go func() {
		for sig := range s.received {
			if sig == os.Interrupt && (s.interrupt() || restore != nil) {
				continue
			}
			if restore != nil {
				restore()
				runtime.DieOfSignals()
			}
			signal.Stop(s.received)
			raise(sig)
		}
	}()
}

// raise lets a signal have the effect that it would have had.
func raise(sig os.Signal) {
	if self, err := os.FindProcess(os.Getpid()); err == nil {
		_ = self.Signal(sig) // a process can always signal itself
	}
}

// interrupt cancels the work at hand, and reports whether there is any.
func (s *signals) interrupt() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.cancel != nil {
		s.cancel()
	}
	return s.cancel != nil
}

func (s *signals) onInterrupt(cancel func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancel = cancel
}

func (s *signals) stop() {
	if s.received != nil {
		signal.Stop(s.received)
		close(s.received)
	}
}
