// Insertion into a sorted list: minijit run -std=minic examples/minic/sorted_list.c
struct list {
    int letter;
    struct list *next;
};

struct list *insert(struct list *l, int letter) {
    struct list *cell;
    if (l && l->letter < letter) {
        l->next = insert(l->next, letter);
        return l;
    }
    cell = malloc(sizeof(struct list));
    cell->letter = letter;
    cell->next = l;
    return cell;
}

int main() {
    struct list *l;
    int i;
    l = 0;
    i = 0;
    while (i < 26) {
        l = insert(l, 'a' + i * 7 % 26);
        i = i + 1;
    }
    while (l) {
        putchar(l->letter);
        l = l->next;
    }
    putchar('\n');
    return 0;
}
