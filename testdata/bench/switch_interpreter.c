// A stack machine dispatched by a switch, counting Collatz steps.
// quick: 1600
#include <stdio.h>
#include <stdlib.h>

enum opcode { PUSH, LOAD, STORE, ADD, MUL, SHR, AND, LESS, JUMP, JUMP_ZERO, HALT };

enum variable { START, VALUE, STEPS, LIMIT };

struct instruction {
    enum opcode op;
    int operand;
};

struct machine {
    long stack[16];
    long variables[4];
    int sp, pc;
};
static struct instruction program[64];
static int length;

static int emit(enum opcode op, int operand) {
    program[length] = (struct instruction){op, operand};
    return length++;
}

static void emit_update(enum variable v, enum opcode op, int constant) {
    emit(LOAD, v);
    emit(PUSH, constant);
    emit(op, 0);
    emit(STORE, v);
}

static void assemble(void) {
    int outer = emit(LOAD, START);
    emit(STORE, VALUE);
    int inner = emit(PUSH, 1);
    emit(LOAD, VALUE);
    emit(LESS, 0);
    int finished = emit(JUMP_ZERO, 0);
    emit_update(STEPS, ADD, 1);
    emit(LOAD, VALUE);
    emit(PUSH, 1);
    emit(AND, 0);
    int even = emit(JUMP_ZERO, 0);
    emit_update(VALUE, MUL, 3);
    emit_update(VALUE, ADD, 1);
    emit(JUMP, inner);
    program[even].operand = length;
    emit_update(VALUE, SHR, 1);
    emit(JUMP, inner);
    program[finished].operand = length;
    emit_update(START, ADD, 1);
    emit(LOAD, LIMIT);
    emit(LOAD, START);
    emit(LESS, 0);
    emit(JUMP_ZERO, outer);
    emit(HALT, 0);
}

static void push(struct machine *m, long value) {
    m->stack[m->sp++] = value;
}

static long pop(struct machine *m) {
    return m->stack[--m->sp];
}

static void run(struct machine *m) {
    for (;;) {
        struct instruction in = program[m->pc++];
        long right;
        switch (in.op) {
        case PUSH:
            push(m, in.operand);
            break;
        case LOAD:
            push(m, m->variables[in.operand]);
            break;
        case STORE:
            m->variables[in.operand] = pop(m);
            break;
        case ADD:
            right = pop(m);
            push(m, pop(m) + right);
            break;
        case MUL:
            right = pop(m);
            push(m, pop(m) * right);
            break;
        case SHR:
            right = pop(m);
            push(m, pop(m) >> right);
            break;
        case AND:
            right = pop(m);
            push(m, pop(m) & right);
            break;
        case LESS:
            right = pop(m);
            push(m, pop(m) < right);
            break;
        case JUMP:
            m->pc = in.operand;
            break;
        case JUMP_ZERO:
            if (pop(m) == 0)
                m->pc = in.operand;
            break;
        case HALT:
            return;
        }
    }
}

int main(int argc, char **argv) {
    struct machine m = {0};
    m.variables[LIMIT] = argc > 1 ? atoi(argv[1]) : 90000;
    assemble();
    run(&m);
    printf("%ld steps\n", m.variables[STEPS]);
    return 0;
}
