// Sorting with a binary search tree: minijit run -std=tinyc examples/tinyc/tree.c
int printf(char *, ...);
void *calloc(int, int);

struct Tree {
    int key;
    Tree *left;
    Tree *right;
};

Tree *insert(Tree *tree, int key) {
    if (!tree) {
        tree = cast<Tree *>(calloc(1, sizeof(Tree)));
        tree->key = key;
    } else if (key < tree->key) {
        tree->left = insert(tree->left, key);
    } else {
        tree->right = insert(tree->right, key);
    }
    return tree;
}

void print(Tree *tree) {
    if (!tree)
        return;
    print(tree->left);
    printf("%ld\n", tree->key);
    print(tree->right);
}

int main() {
    Tree *tree = cast<Tree *>(0);
    for (int i = 1; i <= 10; ++i)
        tree = insert(tree, i * 37 % 101);
    print(tree);
    return 0;
}
