// flags: -std=tinyc
// Calls have the program's 64-bit int, whoever defines the function.
int getchar();
int abs(int x);
char *writable = "text";
int main() { return abs(getchar()); }
int abs(int x) { return x; }
