// What __builtin_object_size can tell from the form of its operand.
#include <stdio.h>
#define SIZE(p, kind) (long)__builtin_object_size(p, kind)
#define SHOW(p) printf("%s: %ld %ld %ld %ld\n", #p, SIZE(p, 0), SIZE(p, 1), SIZE(p, 2), SIZE(p, 3))

struct entry { char key[6]; short count; char value[8]; } table[4], *volatile unknown;
struct message { int length; char body[]; } greeting = {5, "hello"}, blank;
union { char few[2], many[12]; } either;
char grid[3][5];
extern char elsewhere[];

int main(void) {
	char line[20];
	volatile int i = 1;
	SHOW(line);
	SHOW(&line[15]);
	SHOW(&line[20]);
	SHOW(&line[i]);
	SHOW("text");
	SHOW(table);
	SHOW(&table[1].key[2]);
	SHOW(&table[3].count);
	SHOW(&greeting);
	SHOW(greeting.body);
	SHOW(blank.body);
	SHOW(either.few);
	SHOW(&grid[1][2]);
	SHOW(elsewhere);
	SHOW(unknown->value);
}
