// Signed overflow is undefined, but hashes and random generators count on it.
// They wrap in every tier. The expected output is that of gcc -fwrapv.
#include <stdio.h>

volatile int rounds = 100000;

static long generator(int n) {
    int seed = 1;
    long total = 0;
    for (int i = 0; i < n; i++) {
        seed = seed * 1103515245 + 1234567891;
        total += seed;
    }
    return total;
}

static long masked_generator(int n) {
    int seed = 1;
    long total = 0;
    for (int i = 0; i < n; i++) {
        seed = (seed * 1103515245 + 12345) & 0x7fffffff;
        total += seed % 100;
    }
    return total;
}

static long hash(int n) {
    int h = 0;
    long total = 0;
    for (int i = 0; i < n; i++) {
        h = h * 31 + (i & 127);
        total ^= h;
    }
    return total;
}

static long checksum(int n) {
    int sum = 0;
    long total = 0;
    for (int i = 0; i < n; i++) {
        sum += i;
        total += sum;
    }
    return total;
}

static long golden_ratio(int n) {
    int x = 0;
    long total = 0;
    for (int i = 0; i < n; i++) {
        x += 0x61c88647;
        total += x + (x & 0x7fffffff) % 10L;
    }
    return total;
}

static long fibonacci(int n) {
    int a = 1, b = 1;
    long total = 0;
    for (int i = 0; i < n; i++) {
        int next = ((a & 0x7fffffff) + (b & 0x7fffffff)) & 0x7fffffff;
        a = b;
        b = next;
        total += next % 7;
    }
    return total;
}

int main(void) {
    printf("%ld %ld\n", generator(rounds), masked_generator(rounds));
    printf("%ld %ld\n", hash(rounds), checksum(rounds));
    printf("%ld %ld\n", golden_ratio(rounds), fibonacci(rounds));
    return 0;
}
