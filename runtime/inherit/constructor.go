//go:build linux && amd64 && cgo && !static

package inherit

// With cgo, the hooks that hooks.go sets belong to runtime/cgo. But then a constructor
// in C can run before Go does.

/*
#include <fcntl.h>
#include <signal.h>
#include <stddef.h>

unsigned long minijit_ignored, minijit_blocked, minijit_closed;

__attribute__((constructor)) static void observe(void) {
	sigset_t mask;
	sigprocmask(SIG_BLOCK, NULL, &mask);
	for (int number = 1; number < NSIG; number++) {
		struct sigaction action;
		if (sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN)
			minijit_ignored |= 1UL << (number - 1);
		if (sigismember(&mask, number) == 1)
			minijit_blocked |= 1UL << (number - 1);
	}
	for (int fd = 0; fd < 3; fd++)
		if (fcntl(fd, F_GETFD) < 0)
			minijit_closed |= 1UL << fd;
}
*/
import "C"

import "minijit/runtime"

// observed returns what the process inherited, and the signals that were kept from Go.
func observed() (inherited runtime.Inheritance, untouched runtime.SignalSet) {
	inherited.Ignored, inherited.Blocked = runtime.SignalSet(C.minijit_ignored), runtime.SignalSet(C.minijit_blocked)
	for fd := range inherited.Closed {
		inherited.Closed[fd] = C.minijit_closed>>fd&1 != 0
	}
	return inherited, 0
}
