// Rescanning, self-reference and macro names that find their arguments late.
#include <stdio.h>

#define TEXT(...) #__VA_ARGS__
#define SHOW(...) puts(TEXT(__VA_ARGS__))
#define self (1 + self)
#define ping pong + 1
#define pong ping + 2
#define twice(x) x x
#define identity(x) x
#define alias twice
#define NOTHING
#define later(f) f NOTHING
#define left(a) a + right
#define right(a) left(a)

int main(void) {
    SHOW(self, identity(self));
    SHOW(ping, pong);
    SHOW(twice(twice(a)));
    SHOW(alias(b), alias + 1);
    SHOW(identity(identity)(c));
    SHOW(identity(twice)(d));
    SHOW(identity(later(twice)(e)));
    SHOW(left(1)(2));
    SHOW(twice((f, g)));
    return 0;
}
