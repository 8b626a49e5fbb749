#warning shown
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wcpp"
#warning hidden
#pragma GCC diagnostic error "-Wcpp"
#warning fatal
#pragma GCC diagnostic pop
#warning shown again
#include "nested.h"
