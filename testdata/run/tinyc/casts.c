// cast<T>(e) converts between integers, characters and doubles.
// flags: -std=tinyc
// oracle: none
int printf(char *, ...);

int main() {
    for (int i = 1; i < 5; ++i) {
        double third = cast<double>(i) / 3;
        char low = cast<char>(i * 100);
        printf("%f %ld %ld %ld\n", third, cast<int>(third * 1e12), cast<int>(low),
               cast<int>(cast<int>(third) < i - 1));
    }
    return 0;
}
