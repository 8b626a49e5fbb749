// Structures of each System V class mix pass and return by value.
#include <stdio.h>

#define CHECK(name, A, B, C)                                                                  \
    struct name {                                                                             \
        A a;                                                                                  \
        B b;                                                                                  \
        C c;                                                                                  \
    };                                                                                        \
    __attribute__((noinline)) struct name name(int k, struct name s, double d) {              \
        return (struct name){s.b + k, s.c + d, s.a - 1};                                      \
    }                                                                                         \
    static void test_##name(void) {                                                           \
        struct name s = {1, 20, 40};                                                          \
        for (int i = 0; i < 4; i++)                                                           \
            s = name(i, s, 2.5);                                                              \
        printf("%s %zu: %g %g %g\n", #name, sizeof s, (double)s.a, (double)s.b, (double)s.c); \
    }

CHECK(three_bytes, char, char, char)
CHECK(six_bytes, short, char, short)
CHECK(integer_integer, int, int, int)
CHECK(sse_sse, float, float, float)
CHECK(sse_double, float, float, double)
CHECK(integer_sse, int, float, float)
CHECK(sse_integer, float, float, char)
CHECK(double_mixed, double, float, int)
CHECK(long_floats, long, float, float)
CHECK(memory, double, long, double)
CHECK(with_x87, char, long double, int)

int main(void) {
    test_three_bytes();
    test_six_bytes();
    test_integer_integer();
    test_sse_sse();
    test_sse_double();
    test_integer_sse();
    test_sse_integer();
    test_double_mixed();
    test_long_floats();
    test_memory();
    test_with_x87();
    return 0;
}
