/* Stands in for gcc's header in the tests of its vectoriser, which end early unless it reports SSE2. */
#define bit_SSE2 (1 << 26)

static int __get_cpuid_count(unsigned leaf, unsigned subleaf, unsigned *a, unsigned *b, unsigned *c, unsigned *d) {
    *a = *b = *c = 0;
    *d = bit_SSE2;
    return 1;
}
