// Every field is one word, so a structure can be allocated by counting its fields.
// flags: -std=minic
// oracle: none
struct list {
    int head;
    struct list *tail;
};

struct list *cons(int head, struct list *tail) {
    struct list *cell;
    cell = malloc(16);
    cell->head = head;
    cell->tail = tail;
    return cell;
}

int main() {
    struct list *l;
    int i;
    l = 0;
    i = 0;
    while (i < 5) {
        l = cons(i * 3000000000 + 65, l);
        i = i + 1;
    }
    while (l) {
        printf("%ld\n", l->head);
        l = l->tail;
    }
    printf("%ld\n", sizeof(struct list));
    return 0;
}
