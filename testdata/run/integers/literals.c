// The type and value of integer and character constants.
#include <stdio.h>

#define TYPE(e)                       \
    _Generic(e,                       \
        int: "int",                   \
        unsigned: "unsigned",         \
        long: "long",                 \
        unsigned long: "ulong",       \
        long long: "llong",           \
        unsigned long long: "ullong", \
        unsigned short: "ushort")
#define SHOW(e) printf("%s: %s %llx\n", #e, TYPE(e), (unsigned long long)(e))

int main(void) {
    SHOW(2147483647);
    SHOW(2147483648);
    SHOW(-2147483648);
    SHOW(0x7fffffff);
    SHOW(0x80000000);
    SHOW(037777777777);
    SHOW(0x100000000);
    SHOW(4294967296u);
    SHOW(0x8000000000000000);
    SHOW(0xffffffffffffffffLL);
    SHOW(1lu);
    SHOW(1LLU);
    SHOW('a');
    SHOW('\377');
    SHOW('\x80');
    SHOW('\'');
    SHOW('ab');
    SHOW(L'\xffff');
    SHOW(u'\u20ac');
    SHOW(U'\U0001F600');
    return 0;
}
