// Thread-local storage, atomics, cancellation, C11 threads, and a main thread that leaves first.
#define _GNU_SOURCE
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <threads.h>
#include <unistd.h>

enum { THREADS = 6, ROUNDS = 20000 };

static _Thread_local long counter = 100;
static _Thread_local _Alignas(256) char large[300000] = {7};
static __thread const char *label = "initial";
static pthread_key_t key;
static atomic_long total, at_the_end;
static atomic_int stage;
static int message, guarded;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static sem_t started;

static void destroy(void *unused) { at_the_end += counter; }

static void *count(void *argument) {
    static _Thread_local int calls;
    pthread_setspecific(key, &key);
    errno = (intptr_t)argument;
    for (int i = 0; i < ROUNDS; i++) {
        counter++;
        total++;
        pthread_mutex_lock(&lock);
        guarded++;
        pthread_mutex_unlock(&lock);
    }
    int fine = ++calls == 1 && ++large[0] == 8 && (uintptr_t)large % 256 == 0 && errno == (intptr_t)argument;
    label = "changed";
    return (void *)(intptr_t)fine;
}

// Only main writes message, and no pointer leads to main.
static int listen(void *unused) {
    int before = message;
    stage = 1;
    while (atomic_load_explicit(&stage, memory_order_acquire) != 2)
        ;
    int second = message;
    stage = 3;
    while (sem_trywait(&started) != 0)
        ;
    return before + second + message;
}

static void say(void *text) { puts(text); }

static void *sleep_for_ever(void *unused) {
    pthread_cleanup_push(say, "cancelled");
    sem_post(&started);
    for (;;)
        pause();
    pthread_cleanup_pop(0);
}

static void *outlive_main(void *unused) {
    sem_wait(&started);
    puts("last thread");
    return NULL;
}

static void release(void *unused) {
    puts("main leaves");
    sem_post(&started);
}

static void finish(void) { puts("exit handler"); }

static int knows_its_stack(void) {
    pthread_attr_t attributes;
    void *low;
    size_t size;
    pthread_getattr_np(pthread_self(), &attributes);
    pthread_attr_getstack(&attributes, &low, &size);
    return (uintptr_t)&low - (uintptr_t)low < size;
}

int main(void) {
    pthread_t threads[THREADS];
    pthread_key_create(&key, destroy);
    sem_init(&started, 0, 0);
    counter = -1;
    for (intptr_t i = 0; i < THREADS; i++)
        pthread_create(&threads[i], NULL, count, (void *)i);
    intptr_t fine = 0;
    for (int i = 0; i < THREADS; i++) {
        void *result;
        pthread_join(threads[i], &result);
        fine += (intptr_t)result;
    }
    printf("%ld %ld %d %ld %ld %s\n", fine, total, guarded, at_the_end, counter, label);

    thrd_t listener;
    int heard;
    thrd_create(&listener, listen, NULL);
    while (stage != 1)
        ;
    message = 40;
    atomic_store_explicit(&stage, 2, memory_order_release);
    while (stage != 3)
        ;
    message = 2;
    sem_post(&started);
    thrd_join(listener, &heard);
    printf("heard %d; stack %d; first thread %d\n", heard, knows_its_stack(), gettid() == getpid());

    pthread_create(&threads[0], NULL, sleep_for_ever, NULL);
    sem_wait(&started);
    pthread_cancel(threads[0]);
    pthread_join(threads[0], NULL);

    atexit(finish);
    pthread_create(&threads[0], NULL, outlive_main, NULL);
    pthread_cleanup_push(release, NULL);
    pthread_exit(NULL);
    pthread_cleanup_pop(0);
}
