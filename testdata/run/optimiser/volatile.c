// A volatile flag that a signal handler sets is read again on every iteration.
#include <stdio.h>

#include <signal.h>

static volatile sig_atomic_t signals;

static void count(int number) {
    signals += number == SIGINT;
}

int main(void) {
    volatile struct {
        int word;
        unsigned bits : 4;
    } device = {1, 2};

    int rounds = 0;
    while (signals < 3) {
        if (++rounds % 5 == 0) {
            signal(SIGINT, count);
            raise(SIGINT);
        }
        device.word;
        device.word += device.bits++;
    }
    printf("%d %d %d %d\n", rounds, signals, device.word, device.bits);
    return 0;
}
