#define
#define 1
#define defined
#define a(x
#define b(x, x)
#define c(x y)
#define d(x,)
#define e(..., x)
#define f(x) #y
#define g ## x
#define h(...) __VA_OPT__
#define i(...) __VA_OPT__(__VA_OPT__())
#define same (1 +  2)
#define same (1 /**/ + 2)
#define same (1+2)
#defin x
