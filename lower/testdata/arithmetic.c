long three_terms(long x, long y) {
    return x + 8 * y + 5; // asm: ^lea rax, ptr \[rdi\+8\*rsi\+0x5\]; ret; $
}

void three_address_sum(int x, int y, int *out) {
    out[0] = x + y; // asm: lea e\w+, ptr \[r\w+\+rsi\]
    out[1] = x ^ y;
}

long times_nine(long x) {
    return x * 9; // asm: ^lea rax, ptr \[rdi\+8\*rdi\]; ret; $
}

unsigned long extension_is_free(unsigned *p) {
    return *p; // asm: ^mov eax, dword ptr \[rdi\]; ret; $
}

int constant_divisor(int x) {
    return x / 7; // not: div
}

unsigned long constant_modulus(unsigned long x) {
    return x % 1000000007; // not: div
}

unsigned rotation(unsigned x) {
    return x << 5 | x >> 27; // asm: rol e\w+, 0x5
}

double minimum(double x, double y) {
    return x < y ? x : y; // asm: ^minsd xmm0, xmm1; ret; $
}
