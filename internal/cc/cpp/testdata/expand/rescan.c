// A macro is not replaced within its own expansion, however it gets there.
#define self self + 1
#define ping pong
#define pong ping
#define id(x) x
self; ping; pong; id(self); id(id(ping));
id(id)(1);

// The arguments may come from beyond the replacement that names the macro.
#define left(a) a * right
#define right(a) left(a)
left(2)(9);
#define open id(
open 3);
#define trap id(trap
trap);

// A function-like macro needs its parenthesis, which may be on a later line.
id; id /* gap */
  (4);
#define nothing
#define defer(f) f nothing
defer(id)(5); id(defer(id)(6));

// Arguments may be empty, hold commas in parentheses, and hold directives.
#define pair(a, b) [a|b]
#define none() 7
pair(,); pair((1,2), {3}); none(); none( );
pair(1,
#ifdef id
  yes
#else
  no
#endif
);

// Replacement never joins tokens.
#define minus -
-minus; id(+)+; id(a)id(b); id(1)id(.);
