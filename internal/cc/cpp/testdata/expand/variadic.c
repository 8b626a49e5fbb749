#define all(...) [__VA_ARGS__] #__VA_ARGS__
all(); all(1); all(1,2 , (3, 4));
#define named(first, rest...) first: rest
named(1); named(1, 2, 3);

#define log(format, ...) print(format, ## __VA_ARGS__)
#define only(...) print(0, ## __VA_ARGS__)
#define nothing
log("a"); log("a",); log("a", 1, 2); log("a", nothing); only(); only(1);

#define call(f, ...) f(0 __VA_OPT__(,) __VA_ARGS__)
call(g); call(g,); call(g, nothing); call(g, 1, 2);
#define quoted(x, ...) #__VA_OPT__(x##x  x)
quoted(a); quoted(a, 1); quoted(, 1);
#define joined(x, ...) l ## __VA_OPT__(x ## x m) ## r
joined(); joined(, 1); joined(y, 1);
#define trailing(x, ...) __VA_OPT__(a x ## x) ## b
trailing(, 1);
#define empty(...) a __VA_OPT__() ## b
empty(1);
#define self(...) __VA_ARGS__ ## __VA_ARGS__
self(1,);
