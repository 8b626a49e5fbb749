/* The sequence of glibc's rand and random: x[i] = x[i-3] + x[i-31], of which the
   top 31 bits are used. The state is a ring of the last 32 values. */
enum { RING = 32, SHORT_LAG = 3, LONG_LAG = 31, WARM_UP = 310 };

static unsigned ring[RING];
static unsigned long position; /* zero until seeded */

static inline unsigned step(void) {
    unsigned long i = position++;
    return ring[i % RING] = ring[(i - SHORT_LAG) % RING] + ring[(i - LONG_LAG) % RING];
}

static void seed_with(unsigned seed) {
    long word = seed ? (int)seed : 1;
    ring[0] = word;
    for (int i = 1; i < LONG_LAG; i++) {
        word = word * 16807 % 2147483647;
        if (word < 0)
            word += 2147483647;
        ring[i] = word;
    }
    for (position = LONG_LAG; position < LONG_LAG + SHORT_LAG; position++)
        ring[position % RING] = ring[position - LONG_LAG];
    for (int i = 0; i < WARM_UP; i++)
        step();
}

static inline int draw(void) {
    if (__builtin_expect(position == 0, 0))
        seed_with(1);
    return step() >> 1;
}

int rand(void) { return draw(); }
long random(void) { return draw(); }
void srand(unsigned seed) { seed_with(seed); }
void srandom(unsigned seed) { seed_with(seed); }

static unsigned take_bits(unsigned *state, int count) {
    *state = *state * 1103515245 + 12345;
    return *state >> 16 & ((1U << count) - 1);
}

int rand_r(unsigned *state) {
    unsigned result = take_bits(state, 11);
    result = result << 10 | take_bits(state, 10);
    return result << 10 | take_bits(state, 10);
}
