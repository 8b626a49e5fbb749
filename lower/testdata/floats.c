long double polynomial(const double *terms, int count, long double x) {
    long double sum = 0;
    for (int i = 0; i < count; i++)
        sum = sum * x + terms[i]; // not: fstp ptr
    return sum; // asm: fld st0, qword ptr \[rdi
}

long double shared_temporary(long double x, long double y) {
    long double difference = x - y;
    return difference * difference + difference; // not: fstp ptr
}

double sign_of(double size, double sign) {
    return __builtin_copysign(size, sign); // not: movq
}
