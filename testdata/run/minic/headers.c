// What a built-in header declares keeps the layout that the library has.
// flags: -std=minic
// oracle: none
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>

int main() {
    time_t moment = 86400 * 365;
    struct tm *date = gmtime(&moment);
    printf("%d %d %d\n", date->tm_year, date->tm_mon, date->tm_mday);
    printf("%d %d %d %d\n", sizeof(struct tm), sizeof(struct stat), sizeof(int32_t), sizeof(int));
    printf("%d %d %d\n", div(-7, 2).quot, div(-7, 2).rem, getchar());
    printf("%d %u\n", INT_MIN, UINT32_MAX);
    return 0;
}
