// A search tree allocated with sbrk, which needs no declaration.
// flags: -std=minic
// oracle: none
struct tree {
    int key;
    struct tree *left, *right;
};

struct tree *insert(struct tree *t, int key) {
    if (!t) {
        t = sbrk(sizeof(struct tree));
        t->key = key;
        t->left = t->right = 0;
    } else if (key < t->key)
        t->left = insert(t->left, key);
    else
        t->right = insert(t->right, key);
    return t;
}

int print(struct tree *t) {
    if (t == 0)
        return 0;
    putchar('(');
    print(t->left);
    putchar('a' + t->key);
    print(t->right);
    putchar(')');
    return 0;
}

int main() {
    struct tree *t;
    int i;
    t = 0;
    i = 1;
    while (i < 13) {
        t = insert(t, i * 5 % 13);
        i = i + 1;
    }
    print(t);
    putchar(10);
    return 0;
}
