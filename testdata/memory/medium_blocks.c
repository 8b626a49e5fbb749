// Many buffers that stay nearly empty, and a few that are enlarged.
#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 3000, ROOM = 300000 };
char *buffers[COUNT];

int main(void) {
    long sum = 0;
    for (int i = 0; i < COUNT; i++)
        snprintf(buffers[i] = calloc(ROOM, 1), ROOM, "%d", i);
    for (int i = 0; i < COUNT; i += 4)
        sum += atoi(buffers[i] = realloc(buffers[i], 2 * ROOM));
    for (int i = 0; i < COUNT; i++)
        free(buffers[i]);
    printf("%ld\n", sum);
}
