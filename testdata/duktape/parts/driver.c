// Runs JavaScript in Duktape, whose source is not part of this project:
//
//   minijit run -I/usr/share/duktape driver.c /usr/share/duktape/duktape.c FILE.js
//   minijit run -I/usr/share/duktape driver.c /usr/share/duktape/duktape.c -e '6*7'
//
// The script can call print. Its value is printed too, unless it is undefined.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "duktape.h"

static duk_ret_t print(duk_context *ctx) {
    duk_idx_t count = duk_get_top(ctx);
    for (duk_idx_t i = 0; i < count; i++)
        printf(i > 0 ? " %s" : "%s", duk_safe_to_string(ctx, i));
    putchar('\n');
    return 0;
}

// Returns the contents of a file, or NULL with errno set.
static char *read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return NULL;
    fseek(file, 0, SEEK_END);
    long size = ftell(file);
    rewind(file);
    char *text = size >= 0 ? malloc(size + 1) : NULL;
    if (text)
        text[fread(text, 1, size, file)] = '\0';
    fclose(file);
    return text;
}

int main(int argc, char **argv) {
    int is_inline = argc == 3 && strcmp(argv[1], "-e") == 0;
    if (argc != 2 && !is_inline) {
        fputs("usage: driver FILE.js | -e SCRIPT\n", stderr);
        return 2;
    }
    const char *script = is_inline ? argv[2] : read_file(argv[1]);
    if (!script) {
        perror(argv[1]);
        return 1;
    }

    duk_context *ctx = duk_create_heap_default();
    duk_push_c_function(ctx, print, DUK_VARARGS);
    duk_put_global_string(ctx, "print");
    int failed = duk_peval_string(ctx, script) != 0;
    if (failed || !duk_is_undefined(ctx, -1))
        fprintf(failed ? stderr : stdout, "%s\n", duk_safe_to_string(ctx, -1));
    duk_destroy_heap(ctx);
    return failed;
}
