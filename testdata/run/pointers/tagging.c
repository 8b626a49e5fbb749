// Pointers survive a round trip through integers, and container_of finds the owner.
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

struct link {
    long weight;
};

struct owner {
    char name;
    struct link link;
};

int main(void) {
    struct owner owners[] = {{'a', {1}}, {'b', {2}}, {'c', {3}}};
    volatile uintptr_t tagged[3];
    for (int i = 0; i < 3; i++)
        tagged[i] = (uintptr_t)&owners[i].link | (i + 1);
    for (int i = 0; i < 3; i++) {
        struct link *link = (struct link *)(tagged[i] & ~(uintptr_t)7);
        struct owner *owner = (struct owner *)((char *)link - offsetof(struct owner, link));
        link->weight *= 10;
        printf("%c %d %ld\n", owner->name, (int)(tagged[i] & 7), owners[i].link.weight);
    }
    printf("%ld\n", (long)(void *)-1);
    return 0;
}
