// Which line __LINE__ names when a macro call spans several.
#include <stdio.h>
#define GLUE(a, b) a##b
#define SAME(x) x
#define HERE() __LINE__
#define OTHER_NAME SAME
#define SHOW(x) printf("%d\n", x)

int main(void) {
	SHOW(
		__LINE__);
	SHOW(GLUE(
		__LI,
		NE__));
	SHOW(GLUE(,
		__LINE__));
	SHOW(SAME(
		HERE)
		());
	SHOW(GLUE(
		HE, RE)
		());
	printf("%d\n", OTHER_NAME(
		__LINE__));
	SHOW(OTHER_NAME(
		__LINE__));
}
