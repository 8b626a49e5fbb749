#define str(x) #x
#define xstr(x) str(x)
#define cat(a, b) a ## b
#define cat3(a, b, c) a ## b ## c
#define xcat(a, b) cat(a, b)
#define N 12
#define nothing

str(); str(  a   +
  b/**/c ); str("q\n" '\'' \n); str(N); xstr(N); str(<: %:%:);
#define around(x) [x] [ x] [x ]
xstr(around()); xstr(around( 1 )); xstr(a nothing+b);

cat(N, N); xcat(N, N); cat(, N); cat(N, ); [cat(,)];
cat3(1, , 3); cat3(, , 3); [cat3(, , )]; cat(a b, c d);
cat(<, <=); cat(-, >); cat(L, "wide"); cat(1e, +); cat(., 5); cat(%:, %:);
#define wide(x) L ## #x
wide(text);

// Only a ## that is written in the definition is an operator.
#define hashes # ## #
xstr(a hashes b);
#define id(x) x
id(a ## b);

// Pasting makes a new token, which can be replaced again.
#define again cat(aga, in) cat(noth, ing)
again;
