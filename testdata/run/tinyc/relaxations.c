// Writable string literals, declarations after case, and functions with only an ellipsis.
// flags: -std=tinyc
// oracle: none
int printf(char *, ...);

int answer(...) {
    return 42;
}

int main() {
    char *word = "cold";
    for (int i = 0; i < 3; ++i) {
        switch (i) {
        case 0:
            char first = 'b';
            word[0] = first;
            break;
        case 1:
            int at = answer(1, 2.5) - 41;
            word[at] = 'a';
            break;
        default:
            word[3] = 'l';
        }
        printf("%s\n", word);
    }
    return 0;
}
