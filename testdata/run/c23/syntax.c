// Attributes, unnamed parameters, empty initialisers and labels before declarations.
// flags: -std=c23
#include <stdio.h>

struct [[gnu::packed]] pair {
    char c;
    int n;
};

[[nodiscard]] static int second(int, int b, [[maybe_unused]] int c) {
    return b;
}

int main(void) {
    for (int i = 0; i < 3; i++) {
        struct pair p = {};
        int values[3] = {};
        switch (i) {
        case 0:
            p.n = 10;
            [[fallthrough]];
        case 1:
            int extra = second(1, i + 5, 3);
            values[i] = extra;
        default:
        }
        printf("%d %d %d %zu\n", p.n, values[0], values[1], sizeof p);
    }
    return 0;
}
