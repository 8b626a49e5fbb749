// The sieve of Eratosthenes: minijit run -std=tinyc examples/tinyc/primes.c
int printf(char *, ...);
void *calloc(int, int);

int main() {
    int limit = 1000000;
    int count = 0;
    char *composite = cast<char *>(calloc(limit, 1));
    for (int n = 2; n < limit; ++n) {
        if (composite[n])
            continue;
        ++count;
        for (int multiple = n * n; multiple < limit; multiple = multiple + n)
            composite[multiple] = 1;
    }
    printf("%ld primes below %ld\n", count, limit);
    return 0;
}
