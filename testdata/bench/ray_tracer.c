// Traces reflecting spheres, passing small vectors by value.
// quick: 2
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    float x, y, z;
} Vec;

typedef struct {
    Vec origin, direction;
} Ray;

typedef struct {
    Vec centre;
    float radius;
    Vec colour;
} Sphere;

static const Sphere scene[] = {
    {{0, -101, 5}, 100, {0.6f, 0.6f, 0.6f}}, {{0, 0, 5}, 1, {1, 0.2f, 0.2f}},
    {{-2.1f, 0, 6}, 1, {0.2f, 1, 0.2f}},     {{2, -0.3f, 4}, 0.7f, {0.2f, 0.2f, 1}},
    {{0.5f, 2, 7}, 1.2f, {1, 1, 0.3f}},
};

static Vec add(Vec a, Vec b) {
    return (Vec){a.x + b.x, a.y + b.y, a.z + b.z};
}

static Vec sub(Vec a, Vec b) {
    return (Vec){a.x - b.x, a.y - b.y, a.z - b.z};
}

static Vec scale(Vec a, float k) {
    return (Vec){a.x * k, a.y * k, a.z * k};
}

static float dot(Vec a, Vec b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static Vec unit(Vec a) {
    return scale(a, 1 / sqrtf(dot(a, a)));
}

static const Sphere *nearest(Ray ray, float *distance) {
    const Sphere *hit = NULL;
    *distance = 1e9f;
    for (size_t i = 0; i < sizeof scene / sizeof *scene; i++) {
        Vec to = sub(scene[i].centre, ray.origin);
        float along = dot(to, ray.direction);
        float gap = along * along - dot(to, to) + scene[i].radius * scene[i].radius;
        if (gap < 0)
            continue;
        float t = along - sqrtf(gap);
        if (t > 0.01f && t < *distance) {
            *distance = t;
            hit = &scene[i];
        }
    }
    return hit;
}

static Vec trace(Ray ray, int depth) {
    float t;
    const Sphere *hit = nearest(ray, &t);
    if (!hit)
        return (Vec){0.1f, 0.2f, 0.4f + 0.3f * ray.direction.y};
    Vec point = add(ray.origin, scale(ray.direction, t));
    Vec normal = unit(sub(point, hit->centre));
    Vec light = unit(sub((Vec){5, 8, -2}, point));
    float lit = dot(normal, light);
    if (lit < 0 || nearest((Ray){point, light}, &t))
        lit = 0;
    Vec colour = scale(hit->colour, 0.1f + 0.6f * lit);
    if (depth == 0)
        return colour;
    Vec bounce = sub(ray.direction, scale(normal, 2 * dot(ray.direction, normal)));
    return add(colour, scale(trace((Ray){point, bounce}, depth - 1), 0.3f));
}

int main(int argc, char **argv) {
    int frames = argc > 1 ? atoi(argv[1]) : 150;
    long red = 0, green = 0, blue = 0;
    for (int f = 0; f < frames; f++) {
        for (int y = 0; y < 120; y++) {
            for (int x = 0; x < 160; x++) {
                Ray ray = {{f * 0.002f, 0, 0}, unit((Vec){x - 80, 60 - y, 130})};
                Vec c = scale(trace(ray, 4), 255);
                red += (int)c.x;
                green += (int)c.y;
                blue += (int)c.z;
            }
        }
    }
    printf("%ld %ld %ld\n", red, green, blue);
    return 0;
}
