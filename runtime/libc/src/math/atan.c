/* The arctangent, reduced to the first octant by symmetry. */
#include "atan_table.h"
#include "piecewise.h"

long double __x87_atan2(long double y, long double x);

/* Returns atan(n/d), for 0 < n <= d. */
ALWAYS_INLINE struct pair atan_ratio(double n, double d) {
    return piecewise(atan_table, divide((struct pair){n, 0}, (struct pair){d, 0}));
}

double atan(double x) {
    double size = __builtin_fabs(x);
    if (!magnitude_in(x, -27, 60))
        return __builtin_isgreater(size, 1.0) ? __builtin_copysign(HALF_PI_HI, x) : flag_tiny(x);
    if (size > 1)
        return __builtin_copysign(turn_by(1, -1, atan_ratio(1, size)), x);
    struct pair angle = piecewise(atan_table, split(size));
    return __builtin_copysign(angle.hi + angle.lo, x);
}

float atanf(float x) {
    double size = __builtin_fabs(x);
    if (!magnitude_in(x, -27, 60))
        return flag_tinyf(atan(x));
    if (size > 1)
        return __builtin_copysign(HALF_PI_HI - piecewise_short(atan_table, 1 / size), x);
    return __builtin_copysign(piecewise_short(atan_table, size), x);
}

/* The angle of (x, |y|) is quarters * pi/2 + direction * atan(shorter/longer). */
struct octant {
    double shorter, longer, quarters, direction;
};

ALWAYS_INLINE struct octant find_octant(double y, double x) {
    double width = __builtin_fabs(x), height = __builtin_fabs(y);
    double side = __builtin_copysign(1, x), flat = __builtin_copysign(1, width - height);
    return (struct octant){
        .shorter = width < height ? width : height,
        .longer = width > height ? width : height,
        .quarters = 1 - side * (0.5 + 0.5 * flat),
        .direction = side * flat,
    };
}

double atan2(double y, double x) {
    if (!magnitude_in(x, -100, 100) || !magnitude_in(y, -100, 100))
        return flag_tiny(__math_narrow(__x87_atan2(y, x)));
    struct octant o = find_octant(y, x);
    return __builtin_copysign(turn_by(o.quarters, o.direction, atan_ratio(o.shorter, o.longer)), y);
}

float atan2f(float y, float x) {
    if (!magnitude_in(x, -60, 60) || !magnitude_in(y, -60, 60))
        return flag_tinyf(__math_narrowf(__x87_atan2(y, x)));
    struct octant o = find_octant(y, x);
    double angle = piecewise_short(atan_table, o.shorter / o.longer);
    return __builtin_copysign(o.quarters * HALF_PI_HI + o.direction * angle, y);
}
