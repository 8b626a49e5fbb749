// A function's body is a block like any other, so its variables may hide parameters.
// flags: -std=minic
// oracle: none
int pick(int x, int y) {
    int x;
    x = y + 1;
    return x;
}

int main() {
    putchar(pick(0, 'a'));
    putchar(10);
    return 0;
}
