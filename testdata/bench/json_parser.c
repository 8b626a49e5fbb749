// Tokenizes and parses a JSON document by recursive descent.
// quick: 51
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum { END, PUNCTUATION, STRING, NUMBER, WORD } Kind;

typedef struct {
    Kind kind;
    const char *start;
    double number;
} Token;

typedef struct {
    const char *cursor;
    Token token;
    long strings, words, containers;
    double sum;
} Parser;

static double scan_number(const char **cursor) {
    const char *p = *cursor;
    double value = 0, sign = *p == '-' ? -1 : 1;
    for (p += sign < 0; isdigit((unsigned char)*p); p++)
        value = value * 10 + (*p - '0');
    if (*p == '.') {
        double place = 0.1;
        for (p++; isdigit((unsigned char)*p); p++, place /= 10)
            value += (*p - '0') * place;
    }
    *cursor = p;
    return sign * value;
}

static void advance(Parser *p) {
    while (isspace((unsigned char)*p->cursor))
        p->cursor++;
    Token t = {END, p->cursor, 0};
    switch (*p->cursor) {
    case '\0':
        break;
    case '{':
    case '}':
    case '[':
    case ']':
    case ',':
    case ':':
        t.kind = PUNCTUATION;
        p->cursor++;
        break;
    case '"':
        t.kind = STRING;
        while (*++p->cursor != '"')
            if (*p->cursor == '\\')
                p->cursor++;
        p->cursor++;
        break;
    case 't':
    case 'f':
    case 'n':
        t.kind = WORD;
        while (isalpha((unsigned char)*p->cursor))
            p->cursor++;
        break;
    default:
        t.kind = NUMBER;
        t.number = scan_number(&p->cursor);
    }
    p->token = t;
}

static bool accept(Parser *p, char c) {
    if (p->token.kind != PUNCTUATION || *p->token.start != c)
        return false;
    advance(p);
    return true;
}

static bool parse_value(Parser *p) {
    bool object = accept(p, '{');
    if (object || accept(p, '[')) {
        p->containers++;
        do {
            if (object && !(parse_value(p) && accept(p, ':')))
                return false;
            if (!parse_value(p))
                return false;
        } while (accept(p, ','));
        return accept(p, object ? '}' : ']');
    }
    if (p->token.kind < STRING)
        return false;
    p->strings += p->token.kind == STRING;
    p->words += p->token.kind == WORD;
    p->sum += p->token.number;
    advance(p);
    return true;
}

int main(int argc, char **argv) {
    int rounds = argc > 1 ? atoi(argv[1]) : 3500;
    static char document[80000];
    char *end = document;
    for (int i = 0; i < 500; i++)
        end += sprintf(end,
                       "%c\n  {\"id\": %d, \"name\": \"part \\\"%x\\\"\", \"at\": [%d.25, -%d], "
                       "\"state\": {\"sold\": %s}}",
                       i ? ',' : '[', i, i * i, i * 37 % 1000, i % 90, i % 3 ? "true" : "null");
    strcpy(end, "]");
    Parser p = {0};
    for (int r = 0; r < rounds; r++) {
        p.cursor = document;
        advance(&p);
        if (!parse_value(&p))
            return 1;
    }
    printf("%ld strings, %ld words, %ld containers, sum %.2f\n", p.strings, p.words, p.containers,
           p.sum);
    return 0;
}
