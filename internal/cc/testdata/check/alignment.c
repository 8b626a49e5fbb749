// Where the attributes aligned and packed count, all confirmed by gcc.
#define ALIGN(x, n) _Static_assert(__alignof__(x) == n, #x)
#define SIZE(x, n) _Static_assert(sizeof(x) == n, #x)
#define PACKED __attribute__((packed))
#define ALIGNED(n) __attribute__((aligned(n)))

// A variable takes the greatest alignment of its declarations.
double lowered ALIGNED(2);
ALIGN(lowered, 2);
ALIGNED(4) double both ALIGNED(2);
ALIGN(both, 4);
extern double restored ALIGNED(2);
double restored;
ALIGN(restored, 8);
void automatic(void) { double local ALIGNED(1); ALIGN(local, 1); }
ALIGN(*(char *)&both, 8);

// A type takes the last one, and a repeated typedef can only raise it.
typedef int last ALIGNED(16) ALIGNED(2);
ALIGN(last, 2);
typedef ALIGNED(2) int prefix ALIGNED(16);
ALIGN(prefix, 2);
typedef char again ALIGNED(8);
typedef char again;
typedef char again ALIGNED(2);
ALIGN(again, 8);
typedef char again ALIGNED(16);
ALIGN(again, 16);
ALIGN(struct ALIGNED(16) { short s; } ALIGNED(4), 4);
typedef struct later early ALIGNED(2);
struct later { long l; };
ALIGN(early, 8);
typedef _Atomic long loose_atomic ALIGNED(2);
ALIGN(loose_atomic, 2);
ALIGN(_Atomic struct { char c[4]; }[2], 1);
SIZE(enum { ONE } __attribute__((aligned(4), packed)), 4);

// Within a declarator, an attribute belongs to the type so far.
SIZE(struct { char c; int *ALIGNED(2) p; }, 10);
SIZE(struct { char c; int *ALIGNED(32) *p; }, 16);
SIZE(struct { char c; int (ALIGNED(1) i); }, 5);
SIZE(struct { char c; int *PACKED p; }, 16); // warning: 'packed' is ignored

// An anonymous member takes _Alignas, but no attribute.
SIZE(struct { char c; ALIGNED(32) union { short s; }; }, 4);
SIZE(struct { char c; PACKED struct { int i; }; }, 8);
SIZE(struct { char c; _Alignas(32) union { short s; }; }, 64);

// In double brackets, an attribute belongs to what it follows.
SIZE(struct [[gnu::packed]] { char c; int i; }, 5);
SIZE(struct { char c; [[gnu::packed]] int i; }, 5);
SIZE(struct { char c; int i [[gnu::packed]]; }, 5);
SIZE(struct { char c; int [[gnu::aligned(1)]] i; }, 5);
SIZE(struct { char c; int i[2] [[gnu::aligned(1)]]; }, 9);
SIZE(struct { char c; int [[gnu::packed]] i; }, 8); // warning: belongs to the type
SIZE(struct { char c; int i; } [[gnu::packed]], 8); // warning: belongs to the type
SIZE(struct { char c; } [[gnu::aligned(8)]], 1);
SIZE(struct [[packed]] { char c; int i; }, 8); // warning: did you mean 'gnu::packed'?
SIZE(struct [[other::packed]] { char c; int i; }, 8); // warning: unknown attribute 'other::packed'

// A bit-field that fills an integer is placed like one.
typedef int unaligned ALIGNED(1);
ALIGN(struct { unaligned whole : 32; }, 4);
ALIGN(struct { unaligned part : 31; }, 1);
SIZE(struct { char c; again whole : 8; }, 16);

// A long vector is aligned to its size, although _Alignof says less.
typedef float octet __attribute__((vector_size(32)));
SIZE(struct { char c; octet v; }, 64);
ALIGN(octet, 32);
_Static_assert(_Alignof(octet) == 16 && _Alignof(struct { octet v; }) == 16, "");
_Static_assert(_Alignof(struct { octet v; int i ALIGNED(4); }) == 32, "");
