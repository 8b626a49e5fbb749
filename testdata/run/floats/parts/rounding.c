#include <fenv.h>

void round_upward(void) { fesetround(FE_UPWARD); }

int was_invalid(void) { return fetestexcept(FE_INVALID) != 0; }
