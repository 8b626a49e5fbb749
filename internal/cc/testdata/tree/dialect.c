// flags: -std=tinyc
// The library's getchar returns 32 bits; the program's own abs returns 64.
int getchar();
int abs(int x);
char *writable = "text";
int main() { return abs(getchar()); }
int abs(int x) { return x; }
