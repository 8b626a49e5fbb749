// Functions returning pointers to functions and arrays, and arrays of them.
#include <stdio.h>

static int rows[2][3] = {{1, 2, 3}, {4, 5, 6}};
typedef int Binary(int, int);
static Binary add, subtract;

static int add(int a, int b) {
    return a + b;
}

static int subtract(int a, int b) {
    return a - b;
}

static int (*pick(int which))(int, int) {
    return which ? subtract : add;
}

static int (*row(int i))[3] {
    return &rows[i];
}

static int apply(int f(int, int), const int values[static 3]) {
    return f(values[0], values[2]);
}

int main(void) {
    int (*(*pickers[1])(int))(int, int) = {pick};
    for (int i = 0; i < 2; i++)
        printf("%d %d %d\n", pickers[0](i)(9, 4), (*row(i))[1], apply(pick(i), *row(i)));
    printf("%zu %zu %zu\n", sizeof(int *[3]), sizeof(int(*)[3]), sizeof *row(0));
    return 0;
}
