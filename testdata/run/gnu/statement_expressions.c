// Statement expressions yield scalars and structures, and may be left by a jump.
#include <stdio.h>

#define MAX(a, b)                    \
    ({                               \
        __typeof__(a) left = (a);    \
        __auto_type right = (b);     \
        left > right ? left : right; \
    })

struct pair {
    int a, b;
};

static int checked(int n) {
    return 100 + ({
               if (n < 0)
                   return -1;
               n * 2;
           });
}

int main(void) {
    int k = 0;
    for (int i = 0; i < 6; i++) {
        int sum = i * 1000 + ({
                      int s = 0;
                      for (int j = 0; j <= i; j++)
                          s += j;
                      if (i == 2)
                          continue;
                      if (i == 5)
                          break;
                      s;
                  });
        struct pair p = ({
            struct pair t = {i, sum};
            t;
        });
        printf("%g %d %d\n", MAX(k++, 1.5), p.b, checked(i - 1));
    }
    return 0;
}
