// Computed and repeated includes, #pragma once and __has_include.
#include <stdio.h>

#include "parts/once.h"
#include "parts/../parts/once.h"

#define LIST "parts/planets.h"

enum {
#define PLANET(name, moons) name,
#include LIST
#undef PLANET
};

int main(void) {
#define PLANET(name, moons) printf("%d %s %d\n", name, #name, moons);
#include LIST
#if __has_include(<stddef.h>) && __has_include(LIST) && !__has_include("parts/absent.h")
    printf("%d\n", included_once);
#endif
    return 0;
}
