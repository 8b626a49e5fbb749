// bool, true, false, nullptr, static_assert and alignof need no header.
// flags: -std=c23
// oracle: none
#include <stdio.h>

static_assert(sizeof(bool) == 1);

static const char *describe(const int *p) {
    return p == nullptr ? "null" : "set";
}

int main(void) {
    alignas(16) int n = 3;
    for (int i = 0; i < 3; i++) {
        bool odd = i & 1 ? true : false;
        int *p = odd ? &n : nullptr;
        printf("%d %s %d\n", odd, describe(p), !p);
    }
    printf("%zu %zu\n", alignof(double), sizeof nullptr);
    return 0;
}
