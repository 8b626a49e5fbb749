// A program defines its own malloc on top of syscall.
// flags: -std=tinyc
// oracle: none
int syscall(int, ...);

char *arena;
int used;

// System call 9 is mmap; 3 means readable and writable, 34 private and anonymous.
void *malloc(int size) {
    if (!arena)
        arena = cast<char *>(syscall(9, 0, 65536, 3, 34, -1, 0));
    used = used + size;
    return arena + used - size;
}

int main() {
    for (int n = 2; n < 7; ++n) {
        char *line = cast<char *>(malloc(n));
        for (int i = 0; i < n - 1; ++i)
            line[i] = 'a' + used;
        line[n - 1] = '\n';
        syscall(1, 1, line, n);
    }
    return 0;
}
