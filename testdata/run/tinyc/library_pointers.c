// A library function keeps the sign of its result when called through a pointer.
// flags: -std=tinyc
// oracle: none
int printf(char *, ...);
int sscanf(char *, char *, ...);
int strcmp(char *, char *);
int strcasecmp(char *, char *);
int getchar();
int toupper(int);
int abs(int);
int atoi(char *);

int (*reader)() = getchar;
int (*const comparisons[2])(char *, char *) = {strcmp, strcasecmp};

int apply(int (*f)(int), int x) { return f(x); }

int main() {
    int (*scan)(char *, char *, ...) = sscanf;
    int (*parse)(char *) = &atoi;
    int n = 0;
    printf("%d %d %d\n", reader(), scan("", "%d", &n), parse("-5000000000"));
    printf("%d %d\n", comparisons[0]("a", "b") < 0, comparisons[1]("a", "B") < 0);
    printf("%d %d\n", apply(toupper, -1), apply(abs, -5000000000));
    printf("%d %d\n", reader == getchar, comparisons[0] == strcmp);
    return 0;
}
