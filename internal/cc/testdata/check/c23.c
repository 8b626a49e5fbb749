// flags: -std=c23
#define IS(e, T) static_assert(__builtin_types_compatible_p(typeof(e), T))

constexpr int size = 0b1'00;
constexpr struct { int a, b; } pair = {1, size + 1};
enum small : unsigned char { first, last = 255 };
enum forward : long;
int array[size];
auto inferred = 1.5f;
[[deprecated("no"), gnu::unused]] static int old;
[[nodiscard]] int important();

static_assert(sizeof array == 16 && pair.b == 5 && sizeof(enum small) == 1 && sizeof(enum forward) == 8);
IS(last, unsigned char);
IS(inferred, float);
IS(true, bool);
IS((typeof_unqual(size) *)nullptr, int *);

int variadic(...);
int unnamed(int, [[maybe_unused]] int n) {
	int zeros[n] = {}, *p = nullptr;
	switch (n) {
	case size:
		int declared = old; // warning: 'old' is deprecated
		[[fallthrough]];
	default:
	}
	important(); // warning: the result of 'important' should not be ignored
	important(1); // error: too many arguments
	constexpr int bad = n; // error: must be a constant
	auto nothing; // error: needs a type or an initializer
	return p == nullptr;
}

enum tiny : char { fits = 127, spills }; // error: outside the range
