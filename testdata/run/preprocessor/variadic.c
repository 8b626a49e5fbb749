// Variadic macros: counting, named packs, comma deletion and __VA_OPT__.
#include <stdio.h>

#define FIFTH(a, b, c, d, e, ...) e
#define COUNT(...) FIFTH(__VA_ARGS__, 4, 3, 2, 1, 0)
#define LOG(format, ...) printf(format "\n", ##__VA_ARGS__)
#define NAMED(items...) #items
#define SUM(first, ...) (first __VA_OPT__(+ COUNT(__VA_ARGS__)))
#define QUOTED(...) #__VA_OPT__(has __VA_ARGS__)
#define NOTHING

int main(void) {
    LOG("plain");
    LOG("%d %d", COUNT(a), COUNT(a, (b, c), d));
    LOG("%s", NAMED(x,y,  z));
    LOG("%d %d %d", SUM(10), SUM(10, NOTHING), SUM(10, p, q));
    LOG("[%s] [%s]", QUOTED(), QUOTED(1, 2));
    return 0;
}
