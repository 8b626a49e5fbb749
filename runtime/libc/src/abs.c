/* Integer magnitudes and bit positions. */
int abs(int n) { return n < 0 ? -(unsigned)n : (unsigned)n; }
long labs(long n) { return n < 0 ? -(unsigned long)n : (unsigned long)n; }
long long llabs(long long n) { return labs(n); }
long imaxabs(long n) { return labs(n); }

int ffsl(long n) { return n ? __builtin_ctzl(n) + 1 : 0; }
int ffs(int n) { return ffsl(n); }
int ffsll(long long n) { return ffsl(n); }
