// Counts primes on four threads.
//
//     minijit run examples/system/threads.c
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>

enum { THREADS = 4, LIMIT = 200000 };

static atomic_int next = 2;
static _Thread_local int found;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int total;

static int is_prime(int n) {
    for (int d = 2; d * d <= n; d++)
        if (n % d == 0)
            return 0;
    return 1;
}

static void *work(void *unused) {
    for (int n; (n = next++) < LIMIT;)
        found += is_prime(n);
    pthread_mutex_lock(&lock);
    total += found;
    pthread_mutex_unlock(&lock);
    return NULL;
}

int main(void) {
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, work, NULL);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    printf("%d primes below %d\n", total, LIMIT);
}
