// Label addresses in static tables, locals and as differences.
#include <stdio.h>

static int run(const char *code) {
    static void *table[] = {&&add, &&twice, &&stop};
    static const int offsets[] = {&&add - &&add, &&twice - &&add, &&stop - &&add};
    int value = 1;
    goto *table[*code++ - '0'];
add:
    value += 3;
    goto *table[*code++ - '0'];
twice:
    value *= 2;
    goto *(&&add + offsets[*code++ - '0']);
stop:
    return value;
}

int main(void) {
    const char *programs[] = {"2", "02", "1102", "0101012"};
    int i = 0;
    void *next = &&body;
body:
    printf("%d %d\n", run(programs[i]), next == &&body);
    next = ++i < 4 ? &&body : &&end;
    goto *next;
end:
    return 0;
}
