// The value of a bit-field keeps its width through the operators that pass it on.
#include <stdio.h>
#define KIND(e) _Generic((e), int: "int", unsigned: "unsigned", unsigned char: "byte", unsigned long: "long", default: "own")

static struct {
	unsigned small : 5, byte : 8;
	unsigned long word : 32, wide : 40;
	unsigned __int128 low : 40, full : 64, huge : 100;
	int negative : 4;
} s = {3, 3, 3, -1, -1, -1, -1, -2};

int main(void) {
	printf("%d %d %d\n", ({ s.small; }) - 4 < 0, ({ s.small = 2; }) - 4 < 0, ({ ({ s.small; }); }) - 4 < 0);
	printf("%s %s %s %s %s\n", KIND(s.small), KIND(s.byte), KIND(s.word), KIND(+s.small), KIND(+s.full));
	printf("%zu %zu %zu\n", sizeof(0, s.small), sizeof(s.word = 1), sizeof(+s.low));
	printf("%d %d %d\n", ({ s.wide; }) + 1 == 0, (s.wide ?: 0) + 1 == 0, (s.small ? s.wide : 0) + 1 == 0);
	printf("%d %d %d\n", s.low + 1 == 0, s.full + 1 == 0, s.huge + 1 == 0);

	__auto_type copy = ({ s.small; });
	__typeof__(0, s.negative) other = 9;
	copy = 255;
	printf("%d %d\n", copy, other);
}
