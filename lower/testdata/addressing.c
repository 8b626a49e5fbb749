struct node { long key; int counts[8]; };

int scaled_index(int *p, long i) {
    return p[i + 3]; // asm: ^mov eax, dword ptr \[rdi\+4\*rsi\+0xc\]; ret; $
}

int member_array(struct node *n, long i) {
    return n->counts[i]; // asm: ^mov eax, dword ptr \[rdi\+4\*rsi\+0x8\]; ret; $
}

long extending_load(signed char *p) {
    return p[-1]; // asm: ^movsx rax, byte ptr \[rdi-0x1\]; ret; $
}

long memory_operand(long x, long *p) {
    return x ^ *p; // asm: xor r\w+, qword ptr \[rsi\]
}

void update_in_place(struct node *n, long i) {
    n->counts[i] += 5; // asm: ^add dword ptr \[rdi\+4\*rsi\+0x8\], 0x5; ret; $
}

int load_stays_ahead_of_store(int *p, int *q, int x) {
    int old = *p; // asm: mov e\w+, dword ptr \[rdi\]; .*mov dword ptr \[rsi\], 0x1
    *q = 1;
    return x + old;
}

void volatile_is_read_and_written(volatile int *p) {
    *p += 1; // not: add dword ptr
}
