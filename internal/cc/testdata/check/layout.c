// Sizes, alignments and offsets, all confirmed by gcc.
#define LAYOUT(T, size, align) _Static_assert(sizeof(T) == size && _Alignof(T) == align, #T)
#define AT(T, member, offset) _Static_assert(__builtin_offsetof(T, member) == offset, #member)
#define PACKED __attribute__((packed))
#define ALIGNED(n) __attribute__((aligned(n)))

LAYOUT(long double, 16, 16);
LAYOUT(__int128, 16, 16);
LAYOUT(_Complex float, 8, 4);
LAYOUT(_Complex long double, 32, 16);
LAYOUT(__builtin_va_list, 24, 8);
LAYOUT(int __attribute__((vector_size(8))), 8, 8);
LAYOUT(int __attribute__((mode(HI))), 2, 2);
LAYOUT(_Atomic struct { char c[4]; }, 4, 4);
LAYOUT(struct {}, 0, 1);
LAYOUT(union { char c[9]; int i; }, 12, 4);

struct padded { char a; double b; short c[3]; struct { char d; int e; }; long tail[]; };
LAYOUT(struct padded, 32, 8);
AT(struct padded, c[2], 20);
AT(struct padded, e, 28);
AT(struct padded, tail, 32);

LAYOUT(struct { char a : 3; char b : 6; }, 2, 1);
LAYOUT(struct { char a; int b : 24; }, 4, 4);
LAYOUT(struct { char a; int b : 25; }, 8, 4);
LAYOUT(struct { char a; int : 0; char b; }, 5, 1);
LAYOUT(struct { char a; long : 3; }, 2, 1);
LAYOUT(struct { short a : 9; long b : 60; }, 16, 8);
LAYOUT(union { int a : 3; char b; }, 4, 4);
LAYOUT(struct PACKED { char a : 3; int b : 30; }, 5, 1);

LAYOUT(struct { char a; int b PACKED; }, 5, 1);
LAYOUT(struct { char a; int b ALIGNED(2); } PACKED, 6, 2);
LAYOUT(struct { char a; } ALIGNED(32), 32, 32);
LAYOUT(struct { _Alignas(long) char a; }, 8, 8);
typedef long loose_long ALIGNED(2);
LAYOUT(struct { char a; loose_long b; }, 10, 2);

#pragma pack(push, outer, 2)
LAYOUT(struct { char a; long b; }, 10, 2);
LAYOUT(struct { char a; int b : 31; }, 6, 2);
#pragma pack(push, 1)
LAYOUT(struct { char a; long b ALIGNED(8); }, 9, 1);
#pragma pack(pop, outer)
LAYOUT(struct { char a; long b; }, 16, 8);

enum small { SMALL };
enum large { LARGE = 1L << 32 };
enum mixed { LOW = -1, HIGH = 0x80000000 };
enum PACKED byte { BYTE = 255 };
enum PACKED word { MINUS = -1, WORD = 255 };
LAYOUT(enum small, 4, 4);
LAYOUT(enum large, 8, 8);
LAYOUT(enum mixed, 8, 8);
LAYOUT(enum byte, 1, 1);
LAYOUT(enum word, 2, 2);
