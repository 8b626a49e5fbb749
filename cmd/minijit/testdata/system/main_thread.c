/* pthread_exit on the main thread runs its cleanup handlers and destructors, and leaves the rest running. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <threads.h>

static pthread_t main_thread;
static pthread_key_t key;
static tss_t slot;
static _Thread_local const char *name = "main";

static void say(void *text) { printf("%s on %s\n", (char *)text, name); }
static void at_end(void) { say("exit handler"); }
__attribute__((destructor)) static void finish(void) { say("destructor"); }

static void destroy(void *text) {
    static int rounds;
    say(text);
    if (rounds++ == 0)
        pthread_setspecific(key, "second round");
}

static void *outlive(void *unused) {
    void *result;
    name = "the other thread";
    pthread_join(main_thread, &result);
    say(result);
    tss_set(slot, "last value");
    return NULL;
}

static void leave(void) {
    pthread_cleanup_push(say, "inner cleanup");
    pthread_exit("result");
    pthread_cleanup_pop(0);
}

int main(void) {
    pthread_t other;
    main_thread = pthread_self();
    atexit(at_end);
    pthread_key_create(&key, destroy);
    tss_create(&slot, say);
    pthread_setspecific(key, "first round");
    tss_set(slot, "slot");
    pthread_create(&other, NULL, outlive, NULL);
    pthread_cleanup_push(say, "outer cleanup");
    leave();
    pthread_cleanup_pop(0);
    return 1;
}
