// The instructions that asm statements may hold, checked by what is true of any x86-64.
#include <ctype.h>
#include <stdio.h>

static unsigned long ticks(void) {
    unsigned long low, high;
    __asm__ volatile("lfence; rdtsc" : "=a"(low), "=d"(high));
    return low >> 32 ? 0 : high << 32 | low;
}

static int features(void) {
    unsigned leaf = 1, subleaf = 0, edx;
    __asm__("cpuid" : "+a"(leaf), "+c"(subleaf), "=d"(edx) : : "ebx");
    return edx;
}

int main(void) {
    union {
        unsigned words[3];
        unsigned char text[12];
    } vendor;
    unsigned highest, *next = vendor.words;
    __asm__("cpuid" : "=a"(highest), "=b"(*next++), "=d"(vendor.words[1]), "=c"(vendor.words[2]) : "0"(0));
    int printable = 0;
    for (int i = 0; i < 12; i++)
        printable += isprint(vendor.text[i]) != 0;
    printf("%d %d %d\n", highest >= 1, printable, (int)(next - vendor.words));

    enum { SSE2 = 26 };
    unsigned long start = ticks();
    int count = 0;
    for (int i = 0; i < 20; i++) {
        __asm__ volatile(".p2align 4\n\trep; nop # wait\n\tmfence" : : : "memory");
        count += features() >> SSE2 & 1;
    }
    printf("%d %d\n", count, start != 0 && ticks() != start);
    return 0;
}
