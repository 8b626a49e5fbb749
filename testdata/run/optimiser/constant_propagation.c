// Values that stay constant around a loop, beside ones that only start that way.
#include <stdio.h>

int main(void) {
    for (volatile int n = 0; n < 6; n++) {
        int steady = 1, late = 1, later = 1, last = 1, flag = 0;
        double zero = 0.0;
        for (int i = 0; i < n; i++) {
            if (steady != 1)
                steady = 2;
            last = later;
            later = late;
            if (flag)
                late = 5;
            flag = steady;
            zero = -zero;
        }
        printf("%d %d %d %d %g\n", steady, late, later, last, zero);
    }
    return 0;
}
