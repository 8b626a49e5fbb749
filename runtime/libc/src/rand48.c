/* The 48-bit linear congruential generator of POSIX. */
static unsigned long shared;

static inline unsigned long after(unsigned long x) { return (x * 0x5deece66d + 11) & 0xffffffffffff; }
static unsigned long load(const unsigned short x[3]) { return x[0] | (unsigned long)x[1] << 16 | (unsigned long)x[2] << 32; }

static unsigned long store(unsigned short x[3], unsigned long value) {
    x[0] = value;
    x[1] = value >> 16;
    x[2] = value >> 32;
    return value;
}

static inline long step_shared(void) { return shared = after(shared); }
static long step(unsigned short x[3]) { return store(x, after(load(x))); }

double drand48(void) { return step_shared() * 0x1p-48; }
long lrand48(void) { return step_shared() >> 17; }
long mrand48(void) { return (int)(step_shared() >> 16); }
double erand48(unsigned short x[3]) { return step(x) * 0x1p-48; }
long nrand48(unsigned short x[3]) { return step(x) >> 17; }
long jrand48(unsigned short x[3]) { return (int)(step(x) >> 16); }
void srand48(long seed) { shared = (unsigned long)(unsigned)seed << 16 | 0x330e; }

unsigned short *seed48(unsigned short seed[3]) {
    static unsigned short previous[3];
    unsigned long next = load(seed);
    store(previous, shared);
    shared = next;
    return previous;
}
