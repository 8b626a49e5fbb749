/* Calendar time in several zones, its formats, and the clocks. */
#define _GNU_SOURCE
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

static void show(const char *format, const struct tm *t) {
    char text[300];
    size_t length = strftime(text, sizeof text, format, t);
    printf("%zu %s\n", length, text);
}

int main(void) {
    time_t moments[] = {0, -1, 951782400, 1609459199, 1720094706, 1735516800, -50000000000, 300000000000};
    for (int i = 0; i < 8; i++) {
        struct tm *t = gmtime(&moments[i]);
        show("%a %A %b %B|%c|%C %d %D %e %F %g %G %H %I %j %k %l %m %M %p %P %r %R %S", t);
        show("%T %u %U %V %w %W %x %X %y %Y %z %Z %% %-d %_m %^a %#Z %10B %06Y %Ey %q", t);
        printf("%d %s", timegm(t) == moments[i], asctime(t));
    }

    const char *zones[] = {"UTC0", "<+0530>-5:30", "CET-1CEST,M3.5.0,M10.5.0/3", "EST5EDT,M3.2.0,M11.1.0"};
    for (int z = 0; z < 4; z++) {
        setenv("TZ", zones[z], 1);
        tzset();
        show("%c %z %Z %s", localtime(&moments[4]));
        printf("%s", ctime(&moments[3]));
        for (int dst = -1; dst <= (z >= 2); dst++) {
            struct tm t = {.tm_year = 123, .tm_mon = 17, .tm_mday = 35, .tm_hour = -3, .tm_sec = 100, .tm_isdst = dst};
            printf("%ld ", mktime(&t));
            show("%F %T %a %j %Z", &t);
        }
    }

    const char *parses[][2] = {{"2024-02-29 13:05:09 rest", "%F %T"}, {"Thu Jul  4 12:05:06 2024", "%c"}, {"3 march 99 12:30 AM", "%d %b %y %I:%M %p"},
                               {"2023 060 -0130", "%Y %j %z"}, {"13", "%m"}};
    for (int i = 0; i < 5; i++) {
        struct tm t = {0};
        char *rest = strptime(parses[i][0], parses[i][1], &t);
        printf("'%s' ", rest ? rest : "failed");
        show(rest ? "%F %T %a %j %z" : "", &t);
    }

    char tiny[4];
    struct timespec before, after;
    struct timeval now;
    clock_gettime(CLOCK_MONOTONIC, &before);
    usleep(2000);
    clock_gettime(CLOCK_MONOTONIC, &after);
    gettimeofday(&now, NULL);
    long slept = (after.tv_sec - before.tv_sec) * 1000000000 + after.tv_nsec - before.tv_nsec;
    printf("%zu %g %d %d %d\n", strftime(tiny, 4, "%Y", gmtime(moments)), difftime(3, 5), slept >= 2000000, labs(time(NULL) - now.tv_sec) < 60, clock() > 0);
}
