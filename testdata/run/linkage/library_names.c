// A program may use library names whose headers it does not include.
int printf(const char *, ...);

int index = 4;
static double y1 = 2.5;

static int rand(void) {
    return index++;
}

static int getline(char *line, int limit) {
    line[limit - 1] = 0;
    return limit;
}

static int round(int x) {
    return x / 10 * 10;
}

int main(void) {
    char line[4] = "abcd";
    for (int i = 0; i < 3; i++) {
        int length = getline(line, 4 - i);
        printf("%d %s %d %d %g\n", rand(), line, length, round(17 * i), y1);
    }
    return 0;
}
