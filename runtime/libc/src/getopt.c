/* Command-line options, with GNU's habit of moving operands behind them. */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *optarg;
int optind = 1, opterr = 1, optopt = '?';

static char *cluster;                 /* the rest of a word of short options */
static int operands_at, operand_count; /* the operands passed over so far */

struct call {
    int argc;
    char **argv;
    const char *letters;
    int quiet; /* the letters began with ':' */
};

static int is_option(const char *word) { return word[0] == '-' && word[1]; }

/* Moves the options just handled in front of the operands passed over before them. */
static void gather_operands(char **argv) {
    if (operand_count == 0 || operands_at + operand_count > optind) {
        operands_at = optind;
        operand_count = 0;
    }
    for (; operands_at + operand_count < optind; operands_at++) {
        char **first = argv + operands_at, *option = first[operand_count];
        memmove(first + 1, first, operand_count * sizeof *first);
        *first = option;
    }
}

static int finish(char **argv) {
    gather_operands(argv);
    optind = operands_at;
    operand_count = 0;
    return -1;
}

static int complain(const struct call *call, const char *format, const char *name) {
    if (opterr && !call->quiet) {
        fprintf(stderr, "%s: ", call->argv[0]);
        fprintf(stderr, format, name);
    }
    return '?';
}

static int short_option(const struct call *call) {
    char letter[2] = {*cluster++, 0};
    const char *spec = letter[0] == ':' ? NULL : strchr(call->letters, letter[0]);
    int takes_argument = spec && spec[1] == ':';
    if (takes_argument && *cluster)
        optarg = cluster;
    if (takes_argument || !*cluster) {
        cluster = NULL;
        optind++;
    }
    if (!spec) {
        optopt = letter[0];
        return complain(call, "invalid option -- '%s'\n", letter);
    }
    if (takes_argument && !optarg && spec[2] != ':') {
        if (optind >= call->argc) {
            optopt = letter[0];
            complain(call, "option requires an argument -- '%s'\n", letter);
            return call->quiet ? ':' : '?';
        }
        optarg = call->argv[optind++];
    }
    return letter[0];
}

/* Finds the option with this name, or the only one that it abbreviates. */
static const struct option *match(const struct option *options, const char *name, size_t length, int *ambiguous) {
    const struct option *found = NULL;
    for (const struct option *o = options; o->name; o++) {
        if (strncmp(o->name, name, length) != 0)
            continue;
        if (!o->name[length])
            return o;
        if (!found)
            found = o;
        else if (o->has_arg != found->has_arg || o->flag != found->flag || o->val != found->val)
            *ambiguous = 1;
    }
    return *ambiguous ? NULL : found;
}

static int long_option(const struct call *call, const struct option *options, int *index_found) {
    char *name = call->argv[optind++] + 2;
    size_t length = strcspn(name, "=");
    int ambiguous = 0;
    const struct option *o = match(options, name, length, &ambiguous);
    if (!o) {
        optopt = 0;
        return complain(call, ambiguous ? "option '--%s' is ambiguous\n" : "unrecognized option '--%s'\n", name);
    }
    if (name[length] && o->has_arg == no_argument) {
        optopt = o->val;
        return complain(call, "option '--%s' doesn't allow an argument\n", o->name);
    }
    if (name[length]) {
        optarg = name + length + 1;
    } else if (o->has_arg == required_argument) {
        if (optind >= call->argc) {
            optopt = o->val;
            complain(call, "option '--%s' requires an argument\n", o->name);
            return call->quiet ? ':' : '?';
        }
        optarg = call->argv[optind++];
    }
    if (index_found)
        *index_found = o - options;
    if (!o->flag)
        return o->val;
    *o->flag = o->val;
    return 0;
}

int getopt_long(int argc, char *const *words, const char *letters, const struct option *options, int *index_found) {
    char **argv = (char **)words;
    char ordering = *letters == '+' || *letters == '-' ? *letters++ : 0;
    struct call call = {argc, argv, letters, *letters == ':'};
    optarg = NULL;
    if (optind == 0) {
        optind = 1;
        cluster = NULL;
        operand_count = 0;
    }
    if (cluster)
        return short_option(&call);

    if (!ordering && !getenv("POSIXLY_CORRECT")) {
        gather_operands(argv);
        for (; optind < argc && !is_option(argv[optind]); optind++)
            operand_count++;
    }
    if (optind >= argc)
        return finish(argv);
    char *word = argv[optind];
    if (strcmp(word, "--") == 0) {
        optind++;
        return finish(argv);
    }
    if (!is_option(word)) {
        if (ordering != '-')
            return -1;
        optarg = argv[optind++];
        return 1;
    }
    if (options && word[1] == '-')
        return long_option(&call, options, index_found);
    cluster = word + 1;
    return short_option(&call);
}

int getopt(int argc, char *const *argv, const char *letters) {
    return getopt_long(argc, argv, letters, NULL, NULL);
}
