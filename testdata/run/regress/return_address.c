// A call site has one return address, however hot its function becomes.
#include <stdio.h>

__attribute__((noinline)) static void *call_site(void) {
    return __builtin_return_address(0);
}

__attribute__((noinline)) static void record(void **site) {
    *site = call_site();
}

int main(void) {
    void *first, *latest;
    int changes = 0;
    record(&first);
    for (int i = 0; i < 100000; i++) {
        record(&latest);
        changes += latest != first;
    }
    printf("%d changes\n", changes);
    return 0;
}
