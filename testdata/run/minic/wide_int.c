// Mini-C's int is 64 bits wide, and putchar needs no declaration.
// flags: -std=minic
// oracle: none
int print(int n) {
    if (n < 0) {
        putchar('-');
        n = -n;
    }
    if (n > 9)
        print(n / 10);
    putchar('0' + n % 10);
    return 0;
}

int main() {
    int i, product;
    i = 1;
    product = 1;
    while (i <= 20) {
        product = product * -i;
        print(product);
        putchar(10);
        i = i + 1;
    }
    print(sizeof(int));
    putchar(10);
    return 0;
}
