/* What each thread has: a stack on which to report an overflow, and thread-local variables. */
#include "shared.h"

enum { STACK_FACTOR = 4 }; /* as in package runtime */
enum { CHUNK_SIZE = 128 << 10, SIGNAL_STACK_SIZE = 64 << 10 };

/* A thread's memory comes from mmap, since a signal handler may be the first to need it. */
struct chunk {
    struct chunk *next;
    size_t size, used;
};

struct thread {
    struct chunk *chunks;
    void **variables; /* by symbol */
    size_t capacity;
    int started_by_program;
    int destructor_rounds;
};

/* A host may call from any of its threads, and all of them count as this one. */
static struct thread main_thread;

static void *allocate(struct chunk **chunks, size_t size, size_t align) {
    struct chunk *chunk = *chunks;
    if (chunk == NULL || chunk->used + align + size > chunk->size) {
        size_t length = CHUNK_SIZE + align + size;
        if ((chunk = mmap(NULL, length, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS, -1, 0)) == MAP_FAILED) {
            dprintf(2, "minijit: out of memory for a thread's storage\n");
            abort();
        }
        *chunk = (struct chunk){*chunks, length, sizeof *chunk};
        *chunks = chunk;
    }
    uintptr_t start = ((uintptr_t)chunk + chunk->used + align - 1) & -align;
    chunk->used = start + size - (uintptr_t)chunk;
    return (void *)start;
}

static struct thread *current_thread(void) {
    return on_main_thread() ? &main_thread : pthread_getspecific(__shared.thread_key);
}

static struct thread *adopt_thread(void) {
    struct thread *thread = current_thread();
    if (thread == NULL) {
        struct chunk *chunks = NULL;
        thread = allocate(&chunks, sizeof *thread, _Alignof(struct thread));
        thread->chunks = chunks;
        pthread_setspecific(__shared.thread_key, thread);
    }
    return thread;
}

int __is_program_thread(void) {
    struct thread *thread = current_thread();
    return thread != NULL && thread->started_by_program;
}

void __destroy_values(void) {
    int found = __pthread_keys != NULL;
    for (int round = 0; found && round < PTHREAD_DESTRUCTOR_ITERATIONS; round++) {
        found = 0;
        for (pthread_key_t key = 0; key < PTHREAD_KEYS_MAX; key++) {
            void *value = pthread_getspecific(key);
            if (value != NULL && __pthread_keys[key].destructor != NULL) {
                found = 1;
                pthread_setspecific(key, NULL);
                __pthread_keys[key].destructor(value);
            }
        }
    }
}

void __end_thread(void *state) {
    struct thread *thread = state;
    /* Wait for the last round, as the destructors of other keys may use the variables. */
    if (++thread->destructor_rounds < PTHREAD_DESTRUCTOR_ITERATIONS) {
        pthread_setspecific(__shared.thread_key, thread);
        return;
    }
    if (thread->started_by_program) {
        if (count_threads(-1) < 0) {
            pthread_setspecific(__shared.thread_key, thread); /* for the exit handlers' variables */
            exit(0);
        }
        glibc_syscall(SYS_sigaltstack, &(stack_t){.flags = SS_DISABLE}, NULL);
    }
    for (struct chunk *chunk = thread->chunks, *next; chunk != NULL; chunk = next) {
        next = chunk->next;
        munmap(chunk, chunk->size);
    }
}

__attribute__((noinline, cold)) static void *new_variable(size_t symbol, const void *image, size_t size, size_t align) {
    sigset_t all, before;
    sigfillset(&all);
    kernel_sigmask(SIG_SETMASK, &all, &before);
    struct thread *thread = adopt_thread();
    if (symbol >= thread->capacity) {
        size_t capacity = 2 * symbol;
        void **larger = allocate(&thread->chunks, capacity * sizeof *larger, sizeof *larger);
        thread->variables = memcpy(larger, thread->variables, thread->capacity * sizeof *larger);
        thread->capacity = capacity;
    }
    if (thread->variables[symbol] == NULL)
        thread->variables[symbol] = memcpy(allocate(&thread->chunks, size, align), image, size);
    kernel_sigmask(SIG_SETMASK, &before, NULL);
    return thread->variables[symbol];
}

/* Returns this thread's copy of a variable, whose initial value is at image. Compiled code calls it. */
__attribute__((noinline)) void *__thread_local(size_t symbol, const void *image, size_t size, size_t align) {
    struct thread *thread = current_thread();
    if (thread != NULL && symbol < thread->capacity && thread->variables[symbol] != NULL)
        return thread->variables[symbol];
    return new_variable(symbol, image, size, align);
}

struct task {
    thread_routine *routine;
    void *argument;
};

__attribute__((cold)) static void *run_task(void *pointer) {
    struct task task = *(struct task *)pointer;
    free(pointer);
    struct thread *thread = adopt_thread();
    thread->started_by_program = 1;
    glibc_syscall(SYS_sigaltstack, &(stack_t){allocate(&thread->chunks, SIGNAL_STACK_SIZE, 16), 0, SIGNAL_STACK_SIZE}, NULL);
    return task.routine(task.argument);
}

/*
 * Returns how much stack to give a thread that glibc would give size. A size that the program has chosen
 * was fitted to gcc's frames, and gets the margin that main has. The default changes only for --stack.
 */
static size_t stack_for(size_t size) {
    pthread_attr_t plain;
    size_t usual;
    pthread_attr_init(&plain);
    pthread_attr_getstacksize(&plain, &usual);
    if (size == usual)
        return size < __shared.thread_stack_size ? __shared.thread_stack_size : size;
    struct rlimit space;
    int is_scarce = getrlimit(RLIMIT_AS, &space) != 0 || space.current != RLIM_INFINITY;
    return is_scarce || size > (size_t)-1 / STACK_FACTOR ? size : STACK_FACTOR * size;
}

/* Makes the attributes ask for more stack if that is due, and reports whether it was. */
static int enlarge_stack(pthread_attr_t *attributes) {
    uintptr_t start;
    size_t size;
    pthread_attr_getstack(attributes, &start, &size);
    if (start + size != 0)
        return 0; /* the program provides the stack */
    pthread_attr_getstacksize(attributes, &size);
    size_t larger = stack_for(size);
    return larger > size && pthread_attr_setstacksize(attributes, larger) == 0;
}

static int start_task(pthread_t *thread, const pthread_attr_t *wishes, struct task *task) {
    pthread_attr_t attributes;
    if (wishes != NULL)
        attributes = *wishes;
    else if (pthread_getattr_default_np(&attributes) != 0)
        return EAGAIN;
    int error = enlarge_stack(&attributes) ? glibc_pthread_create(thread, &attributes, run_task, task) : EAGAIN;
    if (wishes == NULL)
        pthread_attr_destroy(&attributes);
    return error == EAGAIN ? glibc_pthread_create(thread, wishes, run_task, task) : error;
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, thread_routine *routine, void *argument) {
    struct task *task = malloc(sizeof *task);
    if (task == NULL)
        return EAGAIN;
    *task = (struct task){routine, argument};
    count_threads(1);
    int error = start_task(thread, attributes, task);
    if (error != 0) {
        free(task);
        count_threads(-1);
    }
    return error;
}

/* The routine returns an int, in the low half of the result that thrd_join reads. */
int thrd_create(pthread_t *thread, thread_routine *routine, void *argument) {
    return pthread_create(thread, NULL, routine, argument) == 0 ? thrd_success : thrd_error;
}

/* glibc does not know that the main thread has changed stacks. */
int pthread_getattr_np(pthread_t thread, void *attributes) {
    int error = glibc_getattr(thread, attributes);
    if (error != 0 || thread != __shared.main_thread)
        return error;
    return pthread_attr_setstack(attributes, __shared.stack, __shared.stack_size);
}
