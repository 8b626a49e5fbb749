#include <errno.h>
#include <fcntl.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

/* Prints an expression and its value at once, with the error if it is -1. */
#define SHOW(expression) show(#expression, (long)(expression))

static void show(const char *text, long value) {
    dprintf(2, "%s = %ld%s%s\n", text, value, value == -1 ? ", " : "", value == -1 ? strerror(errno) : "");
}

static void handle(int number, void (*handler)(int), int flags, int also_blocked) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    if (also_blocked)
        sigaddset(&action.sa_mask, also_blocked);
    sigaction(number, &action, NULL);
}

static void announce(int number) { dprintf(2, "handler of %d\n", number); }
