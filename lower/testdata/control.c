__attribute__((noinline)) long work(long x) {
    static volatile long sink;
    return sink += x;
}

void fused_comparison(long x, long y) {
    if (x < y) // asm: ^cmp r[ds]i, r[ds]i; j[ln]
        work(1); // not: set
}

void byte_in_memory(unsigned char *p) {
    if (*p == 200) // asm: ^cmp byte ptr \[rdi\], 0xc8; j
        work(1);
}

void bit_test(unsigned long set, int bit) {
    if (set >> bit & 1) // asm: ^bt rdi, rsi; j
        work(1);
}

void flags_of_arithmetic(int x, int y) {
    int masked = x & y;
    if (masked) // not: test|cmp
        work(masked);
}

int maximum(int x, int y) {
    return x > y ? x : y; // asm: cmov
}

long dense_switch(int op, long x) {
    switch (op) { // asm: jmp qword ptr \[.*8\*r
    case 0: return work(x);
    case 1: return x + 1;
    case 2: return x * x;
    case 3: return -work(x);
    case 4: return x >> 3;
    case 6: return work(2 * x) + 1;
    }
    return 0;
}

long sparse_switch(int op, long x) {
    switch (op) { // not: jmp qword ptr
    case 1: return work(x);
    case 100: return x + 1;
    case 10000: return x * x;
    case 1000000: return -work(x);
    case 100000000: return x >> 3;
    }
    return 0;
}

long early_return_has_no_frame(long n) {
    if (n < 2) // asm: ^cmp rdi, 0x[12]; j\w+ \S+; .*(push|sub rsp)
        return n; // asm: (j\w+ \S+|ret); mov rax, rdi; ret
    return work(n) + work(n - 1);
}

long tail_calls(long (*f)(long), long x) {
    if (!f) // not: call|rsp
        return work(x + 1); // asm: jmp \.
    return f(x); // asm: jmp r\w+;
}

long frame_outlives_call(long (*f)(long *), long x) {
    return f(&x); // asm: call r\w+; add rsp
}
