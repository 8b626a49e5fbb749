//go:build linux && amd64 && cgo && !static

package inherit

// With cgo, a constructor does what addresses.go describes.

/*
#include <malloc.h>
#include <sys/resource.h>

static struct rlimit inherited;

__attribute__((constructor)) static void save_addresses(void) {
	if (getrlimit(RLIMIT_AS, &inherited) != 0 || inherited.rlim_cur == RLIM_INFINITY)
		return;
#ifdef M_ARENA_MAX
	mallopt(M_ARENA_MAX, 1);
#endif
	if (1UL << 30 < inherited.rlim_cur && inherited.rlim_cur < 2UL << 30)
		setrlimit(RLIMIT_AS, &(struct rlimit){1UL << 30, inherited.rlim_max});
}

static void restore_address_limit(void) {
	if (1UL << 30 < inherited.rlim_cur && inherited.rlim_cur < 2UL << 30)
		setrlimit(RLIMIT_AS, &inherited);
}
*/
import "C"

// RestoreAddressLimit puts back the limit on addresses that the process inherited.
func RestoreAddressLimit() { C.restore_address_limit() }
