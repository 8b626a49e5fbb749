/* <tgmath.h> picks the form of a function from the types of its arguments. */
#include <stdio.h>
#include <tgmath.h>

#define TYPE(x) \
    _Generic((x), float: "float", double: "double", long double: "long double", long: "long", \
             float complex: "float complex", double complex: "double complex", \
             long double complex: "long double complex")
#define SHOW(call) printf("%s: %s %.5f\n", #call, TYPE(call), (double)(call))

int main(void) {
    int i = 2, exponent;
    float f = 2;
    long double l = 2;
    float complex z = 3 + 4 * I;
    SHOW(sqrt(i));
    SHOW(sqrt(f));
    SHOW(sqrt(l));
    SHOW(sqrt(z));
    SHOW(fabs(z));
    SHOW(pow(f, f));
    SHOW(pow(f, i));
    SHOW(pow(z, l));
    SHOW(atan2(f, l));
    SHOW(fma(f, f, i));
    SHOW(frexp(f, &exponent));
    SHOW(lround(f));
    SHOW(cimag(z));
    SHOW(creal(i));
    return 0;
}
