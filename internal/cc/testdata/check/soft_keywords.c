// Before C23, its keywords work unless the program has its own use for them.
bool before = true;
static_assert(alignof(typeof(before)) == 1, "");
struct { int bool, typeof; } members = {.bool = 1};
int constexpr, thread_local = 2;

typedef enum { false, true = 5 } bool;
static_assert(sizeof(bool) == 4 && true == 5, "");
