// Integrates the orbits of a star and seven planets.
// quick: 22000
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define BODIES 8

struct body {
    double x, y, z, vx, vy, vz, mass;
};
static struct body bodies[BODIES];

static void advance(double dt) {
    for (int i = 0; i < BODIES; i++) {
        struct body *a = &bodies[i];
        for (int j = i + 1; j < BODIES; j++) {
            struct body *b = &bodies[j];
            double dx = b->x - a->x, dy = b->y - a->y, dz = b->z - a->z;
            double squared = dx * dx + dy * dy + dz * dz;
            double pull = dt / (squared * sqrt(squared));
            a->vx += dx * b->mass * pull;
            a->vy += dy * b->mass * pull;
            a->vz += dz * b->mass * pull;
            b->vx -= dx * a->mass * pull;
            b->vy -= dy * a->mass * pull;
            b->vz -= dz * a->mass * pull;
        }
    }
    for (struct body *b = bodies; b < bodies + BODIES; b++) {
        b->x += dt * b->vx;
        b->y += dt * b->vy;
        b->z += dt * b->vz;
    }
}

int main(int argc, char **argv) {
    int steps = argc > 1 ? atoi(argv[1]) : 1500000;
    bodies[0].mass = 1;
    for (int i = 1; i < BODIES; i++) {
        double radius = i * i * 0.5 + 1;
        bodies[i] =
            (struct body){.x = radius, .z = 0.01 * i, .vy = 1 / sqrt(radius), .mass = 1e-5 * i};
    }
    for (int s = 0; s < steps; s++)
        advance(0.005);
    for (int i = 0; i < BODIES; i++)
        printf("%12.6f %12.6f %12.6f\n", bodies[i].x, bodies[i].y, bodies[i].z);
    return 0;
}
