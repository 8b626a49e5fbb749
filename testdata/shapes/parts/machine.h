// A small stack machine, as work for a program to get hot on.
enum op { PUSH, LOAD, STORE, ADD, MULTIPLY, XOR, SHIFT, LOOP, HALT };

struct machine {
    unsigned stack[8], variables[2];
    int depth;
};

static void push(struct machine *m, unsigned value) { m->stack[m->depth++] = value; }
static unsigned pop(struct machine *m) { return m->stack[--m->depth]; }

// Not const, so that no compiler can run it ahead of time.
int scramble[] = {
    LOAD, 1, PUSH, 69069, MULTIPLY, LOAD, 0, ADD, STORE, 1,
    LOAD, 1, SHIFT, 13, LOAD, 1, XOR, STORE, 1, LOOP, HALT,
};

static unsigned run_machine(unsigned rounds) {
    struct machine m = {.variables = {rounds, 1}};
    for (const int *next = scramble;;)
        switch (*next++) {
        case PUSH: push(&m, *next++); break;
        case LOAD: push(&m, m.variables[*next++]); break;
        case STORE: m.variables[*next++] = pop(&m); break;
        case ADD: { unsigned top = pop(&m); push(&m, pop(&m) + top); break; }
        case MULTIPLY: { unsigned top = pop(&m); push(&m, pop(&m) * top); break; }
        case XOR: { unsigned top = pop(&m); push(&m, pop(&m) ^ top); break; }
        case SHIFT: push(&m, pop(&m) >> *next++); break;
        case LOOP: if (--m.variables[0]) next = scramble; break;
        case HALT: return m.variables[1];
        }
}
