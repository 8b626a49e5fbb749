// The same arithmetic on four neighbouring fields, which one vector instruction can do.
// quick: 20
#include <stdio.h>
#include <stdlib.h>

enum { N = 512 };

typedef struct { float x, y, z, w; } Vector;

static Vector points[N];

__attribute__((noinline)) void transform(Vector *p, const Vector *m) {
    Vector v = *p;
    *p = (Vector){
        m[0].x * v.x + m[1].x * v.y + m[2].x * v.z + m[3].x * v.w,
        m[0].y * v.x + m[1].y * v.y + m[2].y * v.z + m[3].y * v.w,
        m[0].z * v.x + m[1].z * v.y + m[2].z * v.z + m[3].z * v.w,
        m[0].w * v.x + m[1].w * v.y + m[2].w * v.z + m[3].w * v.w,
    };
}

int main(int argc, char **argv) {
    static Vector turn[4] = {{0.6f, 0.8f, 0, 0}, {-0.8f, 0.6f, 0, 0}, {0, 0, 0.28f, 0.96f}, {0, 0, -0.96f, 0.28f}};
    int rounds = argc > 1 ? atoi(argv[1]) : 250000;
    for (int i = 0; i < N; i++)
        points[i] = (Vector){i, 1, 2, i % 7};
    for (int r = 0; r < rounds; r++)
        for (int i = 0; i < N; i++)
            transform(&points[i], turn);
    double sum = 0;
    for (int i = 0; i < N; i++)
        sum += points[i].x + points[i].y + points[i].z + points[i].w;
    printf("%.3f\n", sum);
    return 0;
}
