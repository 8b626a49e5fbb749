// Mini-C's int holds 20 factorial: minijit run -std=minic examples/minic/factorial.c
int factorial(int n) {
    if (n <= 1)
        return 1;
    return n * factorial(n - 1);
}

int print_int(int n) {
    if (n > 9)
        print_int(n / 10);
    return putchar('0' + n % 10);
}

int main() {
    print_int(factorial(20));
    putchar('\n');
    return 0;
}
