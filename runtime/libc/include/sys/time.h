#ifndef _SYS_TIME_H
#define _SYS_TIME_H 1
#include <bits/time.h>
#include <bits/timeval.h>
#include <sys/types.h>
struct timezone {
    int tz_minuteswest, tz_dsttime;
};
int gettimeofday(struct timeval *, void *);
#define timerisset(t) ((t)->tv_sec || (t)->tv_usec)
#define timerclear(t) ((t)->tv_sec = (t)->tv_usec = 0)
#define timercmp(a, b, op) ((a)->tv_sec == (b)->tv_sec ? (a)->tv_usec op (b)->tv_usec : (a)->tv_sec op (b)->tv_sec)
#define __timer_combine(a, op, b, result) \
    do { \
        long __micros = (a)->tv_usec op (b)->tv_usec; \
        long __carry = (__micros >= 1000000) - (__micros < 0); \
        (result)->tv_sec = (a)->tv_sec op (b)->tv_sec + __carry; \
        (result)->tv_usec = __micros - __carry * 1000000; \
    } while (0)
#define timeradd(a, b, result) __timer_combine(a, +, b, result)
#define timersub(a, b, result) __timer_combine(a, -, b, result)
#endif
