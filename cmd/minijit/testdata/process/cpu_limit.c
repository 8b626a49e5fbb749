// $ ulimit -S -t 1; prog; echo status $?
#include "common.h"

int main(void) {
    signal(SIGXCPU, _exit);
    for (;;)
        ;
}
