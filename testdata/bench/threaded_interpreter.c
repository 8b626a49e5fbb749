// A register machine dispatched by computed goto, summing greatest common divisors.
// quick: 120
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { SET, MOVE, ADD, SUB, JUMP, JUMP_LESS, JUMP_EQUAL, RETURN };

typedef struct {
    uint8_t op, a, b, c;
} Instruction;

static long execute(const Instruction *code, long argument) {
    static void *const handlers[] = {&&set,  &&move,      &&add,        &&sub,
                                     &&jump, &&jump_less, &&jump_equal, &&finish};
    long reg[8] = {argument};
    const Instruction *pc = code;
    Instruction in;
#define NEXT() goto *handlers[(in = *pc++).op]
    NEXT();
set:
    reg[in.a] = in.b;
    NEXT();
move:
    reg[in.a] = reg[in.b];
    NEXT();
add:
    reg[in.a] = reg[in.b] + reg[in.c];
    NEXT();
sub:
    reg[in.a] = reg[in.b] - reg[in.c];
    NEXT();
jump:
    pc = code + in.c;
    NEXT();
jump_less:
    if (reg[in.a] < reg[in.b])
        pc = code + in.c;
    NEXT();
jump_equal:
    if (reg[in.a] == reg[in.b])
        pc = code + in.c;
    NEXT();
finish:
    return reg[in.a];
}

// The sum of gcd(r0, i) for i from 1 to 249.
Instruction program[] = {
    {SET, 1, 1},          {SET, 5, 1},          {SET, 6, 250},
    {MOVE, 2, 0},         {MOVE, 3, 1},         {JUMP_EQUAL, 2, 3, 11},
    {JUMP_LESS, 2, 3, 9}, {SUB, 2, 2, 3},       {JUMP, 0, 0, 5},
    {SUB, 3, 3, 2},       {JUMP, 0, 0, 5},      {ADD, 4, 4, 2},
    {ADD, 1, 1, 5},       {JUMP_LESS, 1, 6, 3}, {RETURN, 4},
};

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 7200;
    long total = 0;
    for (int r = 0; r < rounds; r++)
        total += execute(program, 100 + r % 700);
    printf("%ld\n", total);
    return 0;
}
