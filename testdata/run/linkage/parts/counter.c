// Has private names that its user also defines, and public ones that it shares.
static int count = 1000;
int shared = 5;
const char greeting[] = "from counter";

static int step(void) {
    return 100;
}

int advance(void) {
    shared++;
    return count += step();
}

int (*counter_step(void))(void) {
    return step;
}
