/* Square roots. */
double __math_invalid(void);

double sqrt(double x) {
    return x < 0 ? __math_invalid() : __builtin_sqrt(x);
}

float sqrtf(float x) {
    return x < 0 ? (float)__math_invalid() : __builtin_sqrtf(x);
}

long double sqrtl(long double x) {
    return x < 0 ? __math_invalid() : __builtin_sqrtl(x);
}
