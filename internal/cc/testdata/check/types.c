// The types and values of expressions, all confirmed by gcc.
#define IS(e, T) _Static_assert(__builtin_types_compatible_p(__typeof__(e) *, __typeof__(T) *), #e)
#define TRUE(e) _Static_assert(e, #e)

IS(2147483647, int);
IS(2147483648, long);
IS(0x80000000, unsigned);
IS(4294967296u, unsigned long);
IS(0xffffffffffffffffll, unsigned long long);
IS('a', int);
IS(u'a', unsigned short);
IS(L"ab", int[3]);
IS("a" "bc", char[4]);
IS(1.0f, float);
IS(0x1p1L, long double);
IS(2.0fi, _Complex float);

struct { unsigned narrow : 31, full : 32; long small : 5; const int fixed; } bits;
const struct { int member, array[2]; } constant;
char c; unsigned u; long l; unsigned long ul; long long ll; const int *pc; volatile void *pv; int *p;

IS(+c, int);
IS(c << l, int);
IS(u + l, long);
IS(ul + ll, unsigned long long);
IS(ll + 1.0f, float);
IS(1.0fi * 2.0, _Complex double);
IS(bits.narrow + 0, int);
IS(bits.full + 0, unsigned);
IS(bits.small + 0, int);
IS((bits.narrow = 1) + 0, int);
IS((unsigned)bits.narrow + 0, unsigned);
IS(constant.member, const int);
IS(constant.array + 0, const int *);
IS((const int)1, int);
IS(p - pc, long);
IS(c ? p : pc, const int *);
IS(c ? pc : pv, const volatile void *);
IS(c ? p : (void *)0, int *);
IS(1 ? 1 : 2.0, double);
IS(c ?: l, long);

int completed[], completed[4];
int counted[] = {1, [5] = 2, 3};
struct { int a[2], b; } elided[] = {1, 2, 3, 4};
char text[] = {"four"};
int (*(*table[2])(void))[3];
IS(completed, int[4]);
IS(counted, int[7]);
IS(text, char[5]);
IS((*table[0]())[0], int);
TRUE(sizeof elided == 24);
TRUE((sizeof(int[]){1, 2} == 8));

TRUE(-7 / 2 == -3 && -7 % 2 == -1);
TRUE(-1 > 0u && -1 < 0l + 0u);
TRUE((char)200 == -56 && (_Bool)0.5 == 1 && (int)-2.9 == -2);
TRUE((unsigned __int128)1 << 100 >> 98 == 4);
TRUE(0.1 + 0.2 != 0.3 && 0.1f + 0.2f == 0.3f);
TRUE(1.0L + 0x1p-63L != 1.0L && 1.0L + 0x1p-64L == 1.0L);
TRUE(__real__((1 + 2.0i) * (3 + 4.0i)) == -5);
TRUE(0 && 1 / 0 || 1);
TRUE(&counted[5] - &counted[2] == 3);
TRUE(_Generic(text, char *: 1, default: 0) && _Generic(bits.fixed, int: 1, const int: 0));
TRUE(__builtin_choose_expr(0, (void)0, 1) && __builtin_constant_p(3 * 4) && !__builtin_constant_p(c));
TRUE(__builtin_clz(1) == 31 && __builtin_ctzl(1L << 40) == 40 && __builtin_popcount(-1) == 32);
TRUE(__builtin_ffs(0) == 0 && __builtin_ffs(8) == 4 && __builtin_parity(7) == 1);
TRUE(__builtin_clrsb(0) == 31 && __builtin_clrsb(-2) == 30 && __builtin_bswap16(0x1234) == 0x3412);
TRUE(__builtin_add_overflow_p(2147483647, 1, 0) && !__builtin_sub_overflow_p(1u, 2u, 0));
TRUE(__builtin_mul_overflow_p(-1, 1, 0ul) && !__builtin_mul_overflow_p(-1ul, 1, 0ul));
TRUE(__builtin_isinf_sign(-__builtin_inf()) == -1 && __builtin_isnan(__builtin_nanf("")));
TRUE(__builtin_fpclassify(0, 1, 2, 3, 4, 1e-310) == 3 && !__builtin_isnormal(0.0) && __builtin_signbit(-0.0));

typedef int name;
void shadows(void) {
	name name = 1;
	{ enum { name = 2 }; TRUE(name == 2); }
	struct padded { char only; };
	{ struct padded; struct padded *inner; struct padded { long wide; }; TRUE(sizeof *inner == 8); }
name:;
}
