/* Formatted input from strings and from standard input, including where it gives up. */
#include <stdio.h>
#include <stdlib.h>

static void two_ints(const char *text, const char *format) {
    int a = -1, b = -1, result = sscanf(text, format, &a, &b);
    printf("'%s' '%s': %d %d %d\n", text, format, result, a, b);
}

static void two_strings(const char *text, const char *format) {
    char a[16] = "-", b[16] = "-";
    int result = sscanf(text, format, a, b);
    printf("'%s' '%s': %d %s %s\n", text, format, result, a, b);
}

int main(void) {
    const char *ints[][2] = {
        {"", "%d"}, {" ", "%d"}, {"x", "%d"}, {"-", "%d"}, {"1", "%d %d"}, {"1,2", "%d,%d"}, {"1 ,2", "%d,%d"}, {"12345", "%2d%2d"},
        {"0x1f 017", "%i %i"}, {"ff 17", "%x %o"}, {"0xg", "%x%n"}, {"-1", "%u"}, {"99999999999999999999", "%d"}, {"5 6", "%*d %d%n"},
        {"5 %", "%d%%%n"}, {"", "%n"}, {"", "a"}, {"b", "a"}, {"1", "%*d %d"}, {"1 2", "%2$d %1$d"}, {"7   ", "%d %n"}, {"-5", "%1d"},
    };
    for (unsigned i = 0; i < sizeof ints / sizeof *ints; i++)
        two_ints(ints[i][0], ints[i][1]);
    const char *strings[][2] = {
        {" ab cd", "%s%s"}, {"abcdef", "%3s%2c"}, {" x", "%c%c"}, {"abc123", "%[a-z]%[0-9]"}, {"k=v w", "%[^=]=%[^\n]"},
        {"]-a", "%[]-]%s"}, {"x", "%[a-c]"}, {"", "%[a]"}, {"ab", "%5c"}, {"a]b", "%[^]]%s"},
    };
    for (unsigned i = 0; i < sizeof strings / sizeof *strings; i++)
        two_strings(strings[i][0], strings[i][1]);
    const char *reals[] = {"1.5e2x", "-.5", ".", "1e", "1e+x", "0x1p4", "inf", "infinity", "infx", "nan", "1e999", "+"};
    for (unsigned i = 0; i < sizeof reals / sizeof *reals; i++) {
        double x = -1;
        int used = -1, result = sscanf(reals[i], "%lf%n", &x, &used);
        printf("'%s': %d %g %d\n", reals[i], result, x, used);
    }

    signed char tiny[2] = {0};
    short half[2] = {0};
    long long whole;
    float f;
    long double l;
    void *p;
    char *word;
    int result = sscanf("300 70000 -5000000000 0.1 0.1 0xab text", "%hhd %hd %lld %f %Lf %p %ms", tiny, half, &whole, &f, &l, &p, &word);
    printf("%d %d %d %d %d %lld %a %La %p %s\n", result, tiny[0], tiny[1], half[0], half[1], whole, f, l, p, word);
    free(word);

    int n, sum = 0;
    char line[32];
    while (scanf("%d", &n) == 1)
        sum += n;
    printf("%d %c ", sum, getchar());
    printf("%s", fgets(line, sizeof line, stdin));
    printf("%d ", scanf("%s", line));
    printf("%d ", scanf("%s", line));
    printf("%s %d\n", line, feof(stdin));
}
