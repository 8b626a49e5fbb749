/*
 * Sine, cosine and tangent. The argument is k steps of pi/64 and a small r, and
 * sin(a + r) = sin(a) cos(r) + cos(a) sin(r) takes sin(a) and cos(a) from a table.
 */
#include "pair.h"
#include "sin_table.h"

long double __reduce_angle(long double x, int bits, int *steps);

enum { QUARTER_TURN = 32, STEP_MASK = 127, STEP_BITS = 7 };

struct angle {
    long steps;
    double r_head, r_tail;
    double sin_excess, cos_excess; /* sin(r) - r and cos(r) - 1 */
};

/* Rounds to the nearest number of steps, whatever the rounding mode. */
static inline long nearest_step(double x) {
    return x * SIN_STEPS_PER_UNIT + __builtin_copysign(0.5, x);
}

ALWAYS_INLINE struct angle make_angle(long steps, double hi, double lo) {
    double r = hi + lo, r2 = r * r, r4 = r2 * r2;
    return (struct angle){
        .steps = steps,
        .r_head = head(hi),
        .r_tail = (hi - head(hi)) + lo,
        .sin_excess = r * r2 * ((sin_poly[0] + r2 * sin_poly[1]) + r4 * sin_poly[2]),
        .cos_excess = r2 * ((cos_poly[0] + r2 * cos_poly[1]) + r4 * cos_poly[2]),
    };
}

/* Reduces any finite x. Returns the steps and stores r. */
static long reduce_exactly(double x, struct pair *r) {
    int steps;
    long double rest = __reduce_angle(x, STEP_BITS, &steps);
    r->hi = rest;
    r->lo = rest - r->hi;
    return steps;
}

/*
 * Reduces a finite x, by Cody and Waite's subtractions unless they leave too few
 * bits. That matters only next to a zero of the sine or cosine, where r is the result.
 */
ALWAYS_INLINE struct angle reduce(double x) {
    long steps = 0;
    double hi = 0, lo = 0;
    if (__builtin_fabs(x) < 0x1p20) {
        steps = nearest_step(x);
        struct pair r = ordered_sum(x - steps * SIN_STEP_HI, steps * -SIN_STEP_REST_HI);
        hi = r.hi;
        lo = r.lo - steps * SIN_STEP_REST_LO;
    } else if (__builtin_fabs(x) < 0x1p31) { /* the products stay exact in long double */
        steps = nearest_step(x);
        long double whole = steps;
        long double r = (x - whole * SIN_STEP_HI) - whole * SIN_STEP_REST_HI - whole * SIN_STEP_REST_LO;
        hi = r;
        lo = r - hi;
    }
    if (__builtin_fabs(hi) < __builtin_fabs(x) * 0x1p-44 && steps % QUARTER_TURN == 0) {
        struct pair r;
        steps = reduce_exactly(x, &r);
        hi = r.hi;
        lo = r.lo;
    }
    return make_angle(steps, hi, lo);
}

/* Returns the sine of the angle that lies the given steps ahead of a. */
ALWAYS_INLINE struct pair sine(struct angle a, int ahead) {
    const struct sin_entry *s = &sin_table[(a.steps + ahead) & STEP_MASK];
    const struct sin_entry *c = &sin_table[(a.steps + ahead + QUARTER_TURN) & STEP_MASK];
    struct pair sum = ordered_sum(s->head, c->head * a.r_head);
    double curve = (c->head + c->tail) * (a.r_tail + a.sin_excess) + (s->head + s->tail) * a.cos_excess;
    return (struct pair){sum.hi, (sum.lo + (s->tail + c->tail * a.r_head)) + curve};
}

ALWAYS_INLINE double rounded_sine(struct angle a, int ahead) {
    struct pair sum = sine(a, ahead);
    return sum.hi + sum.lo;
}

/* Reports whether x is finite and too large for the first term of the Taylor series to do. */
static inline int is_ordinary(double x) {
    return magnitude_in(x, -27, 1024);
}

/* The result for an x that is not ordinary, given the result if it is tiny. */
static double special(double x, double if_tiny) {
    if (__builtin_isfinite(x))
        return if_tiny;
    return __builtin_isnan(x) ? x + x : __math_invalid();
}

double sin(double x) {
    return is_ordinary(x) ? rounded_sine(reduce(x), 0) : special(x, flag_tiny(x));
}

double cos(double x) {
    return is_ordinary(x) ? rounded_sine(reduce(x), QUARTER_TURN) : special(x, 1);
}

struct sine_and_cosine {
    double sine, cosine;
};

/* The optimiser calls this in place of sin and cos of one angle. */
struct sine_and_cosine __sine_and_cosine(double x) {
    if (!is_ordinary(x))
        return (struct sine_and_cosine){special(x, flag_tiny(x)), special(x, 1)};
    struct angle a = reduce(x);
    return (struct sine_and_cosine){rounded_sine(a, 0), rounded_sine(a, QUARTER_TURN)};
}

void sincos(double x, double *sin_x, double *cos_x) {
    struct sine_and_cosine both = __sine_and_cosine(x);
    *sin_x = both.sine;
    *cos_x = both.cosine;
}

double tan(double x) {
    if (!is_ordinary(x))
        return special(x, flag_tiny(x));
    struct angle a = reduce(x);
    struct pair s = sine(a, 0), c = sine(a, QUARTER_TURN);
    struct pair ratio = divide(s, ordered_sum(c.hi, c.lo));
    return ratio.hi + ratio.lo;
}

/* Returns the sine, to about 36 bits, of the angle the given steps ahead of a moderate x. */
ALWAYS_INLINE double sine_short(double x, int ahead) {
    long steps = nearest_step(x);
    double r = (x - steps * SIN_STEP_HI) - steps * SIN_STEP_LO, r2 = r * r;
    const struct sin_entry *s = &sin_table[(steps + ahead) & STEP_MASK];
    const struct sin_entry *c = &sin_table[(steps + ahead + QUARTER_TURN) & STEP_MASK];
    double sin_r = r + r * r2 * (sin_poly[0] + r2 * sin_poly[1]);
    double cos_r = 1 + r2 * (cos_poly[0] + r2 * cos_poly[1]);
    return (s->head + s->tail) * cos_r + (c->head + c->tail) * sin_r;
}

static inline int is_moderate(double x) {
    return magnitude_in(x, -27, 20);
}

float sinf(float x) {
    return is_moderate(x) ? sine_short(x, 0) : flag_tinyf(sin(x));
}

float cosf(float x) {
    return is_moderate(x) ? sine_short(x, QUARTER_TURN) : cos(x);
}

void sincosf(float x, float *sin_x, float *cos_x) {
    *sin_x = sinf(x);
    *cos_x = cosf(x);
}

float tanf(float x) {
    return is_moderate(x) ? sine_short(x, 0) / sine_short(x, QUARTER_TURN) : flag_tinyf(tan(x));
}
