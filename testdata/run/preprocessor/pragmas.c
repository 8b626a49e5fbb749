// #pragma pack, push_macro and the _Pragma operator.
#include <stdio.h>

#pragma pack(push, 2)
struct two { char c; long l; };
#pragma pack(push, 1)
struct one { char c; long l; };
#pragma pack(pop)
struct two_again { char c; int i; };
#pragma pack(pop)
struct natural { char c; long l; };
_Pragma("pack(4)")
struct four { char c; double d; };
#pragma pack()

#define VALUE 1
#pragma push_macro("VALUE")
#undef VALUE
#define VALUE 2
static int inner = VALUE;
#pragma pop_macro("VALUE")

int main(void) {
    printf("%zu %zu %zu %zu %zu\n", sizeof(struct two), sizeof(struct one),
           sizeof(struct two_again), sizeof(struct natural), sizeof(struct four));
    printf("%d %d\n", inner, VALUE);
    return 0;
}
