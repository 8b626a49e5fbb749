// The library reads, prints and returns the dialect's 64-bit int.
// flags: -std=tinyc
// oracle: none
int printf(char *, ...);
int scanf(char *, ...);
int sscanf(char *, char *, ...);
int sprintf(char *, char *, ...);
int strcmp(char *, char *);
int strncasecmp(char *, char *, int);
int getchar();
int abs(int);
int atoi(char *);

int main() {
    char *format = "%d %i %u %x|%*d|%c\n";
    int big = 1 << 40;
    printf(format, big, -big, big, big, 3, 7, 'c');

    int a = -1;
    int b = -1;
    int used = -1;
    int count = scanf("%d %d", &a, &b);
    printf("%d: %d %d\n", count, a, b);
    sscanf("12 monkeys", "%d%n", &a, &used);
    printf("%d %d\n", a, used);

    while (getchar() != -1) {
    }
    printf("%d %d %d\n", strcmp("a", "b") < 0, strncasecmp("A", "b", 1) < 0, scanf("%d", &a));
    printf("%d %d\n", abs(-big), atoi("-5000000000"));

    // Often enough for the library to look for a faster way.
    char text[32];
    int length = 0;
    for (int i = 0; i < 12000; i++)
        length += sprintf(text, "%d", big + i);
    printf("%s %d\n", text, length);
    return 0;
}
