/* Twins of strtod and atof: see twin.go. They convert the numbers whose digits and
   power of ten are both exact as doubles, so that one division rounds correctly. */

double __strtod(const char *, char **);

enum { EXACT_DIGITS = 15 };

static const double powers_of_ten[EXACT_DIGITS + 1] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                       1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};

static inline const char *take_digits(const char *next, unsigned long *value) {
    for (; *next >= '0' && *next <= '9'; next++)
        *value = *value * 10 + (*next - '0');
    return next;
}

double __hot_strtod(const char *text, char **end) {
    const char *start = text;
    while (*start == ' ' || *start == '\n')
        start++;
    int negative = *start == '-';
    unsigned long value = 0;
    const char *point = take_digits(start + negative, &value);
    const char *next = *point == '.' ? take_digits(point + 1, &value) : point;
    long decimals = next == point ? 0 : next - point - 1;
    long digits = point - (start + negative) + decimals;
    char letter = *next | ('a' - 'A');
    if (digits == 0 || digits > EXACT_DIGITS || letter == 'e' || letter == 'x')
        return __strtod(text, end);
    if (end)
        *end = (char *)next;
    double magnitude = (long)value;
    return (negative ? -magnitude : magnitude) / powers_of_ten[decimals];
}

double __hot_atof(const char *text) { return __hot_strtod(text, 0); }
