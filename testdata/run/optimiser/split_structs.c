// Local aggregates used whole, by member, by variable index and through overlays.
#include <stdio.h>
#include <string.h>

typedef struct {
    struct {
        short x, y;
    } at;

    double weight;
    char tags[3];
} Item;

int main(void) {
    Item a = {{1, 2}, 0.5, "ab"}, b = {{3, 4}, 1.5, "cd"};
    for (int i = 0; i < 5; i++) {
        Item t = a;
        a = b;
        b = t;
        a.at = t.at;
        a.at.x += b.at.y;
        b.tags[i % 2]++;
        (i & 1 ? &a : &b)->weight *= 3;
        int both;
        memcpy(&both, &a.at, sizeof both);
        printf("%x %g %s | %d %g %s\n", both, a.weight, a.tags, b.at.x, b.weight, b.tags);
    }
    return 0;
}
