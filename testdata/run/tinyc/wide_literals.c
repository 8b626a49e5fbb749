// TinyC's int and integer literals are 64 bits wide.
// flags: -std=tinyc
// oracle: none
int printf(char *, ...);

int main() {
    for (int i = 30; i < 63; i += 8)
        printf("%ld %ld\n", 1 << i, 2000000000 * 4 + i);
    printf("%ld %ld\n", sizeof(int), sizeof(1));
    return 0;
}
