// A structure's tag names its type, and library functions take the program's own types.
// flags: -std=tinyc
// oracle: none
int printf(char *, ...);
void *calloc(int, int);

struct Node {
    int value;
    Node *next;
};

Node *push(Node *next, int value) {
    Node *node = cast<Node *>(calloc(1, sizeof(Node)));
    node->value = value;
    node->next = next;
    return node;
}

int main() {
    Node *list = cast<Node *>(0);
    for (int i = 1; i < 5; ++i)
        list = push(list, i * i << 32);
    for (Node *n = list; n; n = n->next)
        printf("%ld\n", n->value);
    printf("%ld\n", sizeof(Node));
    return 0;
}
