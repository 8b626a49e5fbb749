// An alias names the definition in its own file, even a weak one that is replaced.
// with: parts/replacements.c
#include <stdio.h>
#define WEAK __attribute__((weak))
#define ALIAS(name) __attribute__((alias(#name)))

WEAK const char *handler(void) { return "default"; }
static const char *fallback(void) ALIAS(handler);
const char *exported(void) ALIAS(handler);
const char *second_hand(void) ALIAS(fallback);
WEAK const char *hook(void) ALIAS(handler);

WEAK int level = 1;
extern int own_level ALIAS(level), same_level ALIAS(level);

const char *call_exported(void);

int main(void) {
	printf("%s %s %s %s %s\n", handler(), fallback(), call_exported(), second_hand(), hook());
	*(volatile int *)&own_level += 10;
	printf("%d %d\n", level, *(volatile int *)&same_level);
}
