// Builds, walks and frees AVL trees of individually allocated nodes.
// quick: 1
#include <stdio.h>
#include <stdlib.h>

typedef struct Node {
    struct Node *left, *right;
    int key, height;
} Node;

static int height(const Node *n) {
    return n ? n->height : 0;
}

static Node *update(Node *n) {
    int l = height(n->left), r = height(n->right);
    n->height = 1 + (l > r ? l : r);
    return n;
}

static Node *rotate_left(Node *n) {
    Node *top = n->right;
    n->right = top->left;
    top->left = update(n);
    return update(top);
}

static Node *rotate_right(Node *n) {
    Node *top = n->left;
    n->left = top->right;
    top->right = update(n);
    return update(top);
}

static Node *insert(Node *n, int key) {
    if (!n) {
        n = malloc(sizeof *n);
        *n = (Node){.key = key, .height = 1};
        return n;
    }
    if (key < n->key)
        n->left = insert(n->left, key);
    else if (key > n->key)
        n->right = insert(n->right, key);
    int balance = height(n->left) - height(n->right);
    if (balance > 1) {
        if (key > n->left->key)
            n->left = rotate_left(n->left);
        return rotate_right(n);
    }
    if (balance < -1) {
        if (key < n->right->key)
            n->right = rotate_right(n->right);
        return rotate_left(n);
    }
    return update(n);
}

static Node *mirror(const Node *n) {
    if (!n)
        return NULL;
    Node *copy = malloc(sizeof *copy);
    copy->key = n->key;
    copy->left = mirror(n->right);
    copy->right = mirror(n->left);
    return update(copy);
}

static long weigh(const Node *n, int depth) {
    return n ? (long)n->key * depth + weigh(n->left, depth + 1) + weigh(n->right, depth + 2) : 0;
}

static void destroy(Node *n) {
    if (n) {
        destroy(n->left);
        destroy(n->right);
        free(n);
    }
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 140;
    unsigned seed = 7;
    long total = 0;
    for (int r = 0; r < rounds; r++) {
        Node *root = NULL;
        for (int i = 0; i < 8000; i++) {
            seed = seed * 1664525 + 1013904223;
            root = insert(root, seed >> 16);
        }
        for (int i = 0; i < 5; i++) {
            Node *copy = mirror(root);
            destroy(root);
            root = copy;
            total += weigh(root, i);
        }
        destroy(root);
    }
    printf("weight %ld\n", total);
    return 0;
}
