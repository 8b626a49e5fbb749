/* Short and long options, and the reordering of operands. */
#include <getopt.h>
#include <stdio.h>
#include <string.h>

static void parse(const char *letters, const char *command) {
    static int flag;
    static const struct option options[] = {
        {"verbose", no_argument, &flag, 1}, {"version", no_argument, NULL, 'V'},
        {"output", required_argument, NULL, 'o'}, {"colour", optional_argument, NULL, 'c'}, {0},
    };
    char text[100], *argv[20] = {"prog"};
    int argc = 1;
    for (char *word = strtok(strcpy(text, command), " "); word; word = strtok(NULL, " "))
        argv[argc++] = word;
    optind = opterr = 0;
    printf("%s:", command);
    for (int c; (c = getopt_long(argc, argv, letters, options, NULL)) != -1;)
        printf(" %d/%s/%d@%d", c, optarg ? optarg : "", c == '?' || c == ':' ? optopt : flag, optind);
    for (int i = 1; i < argc; i++)
        printf(i == optind ? " | %s" : " %s", argv[i]);
    putchar('\n');
}

int main(void) {
    parse("abo:c::", "-ab -ofile -o file -c -cred");
    parse("abo:", "one -a two three -o x - -b four");
    parse("abo:", "one -a -- -b two");
    parse("+ab", "-a one -b");
    parse("-ab", "-a one -b");
    parse("ao:", "-x -axo");
    parse(":o:", "one -o");
    parse("", "--verb --ver --version=1 --out=a x --output b --colour --colour=red --nothing --output");
    parse("a", "");
}
