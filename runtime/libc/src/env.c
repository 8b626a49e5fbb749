/* The environment, as the array that environ points to. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

extern char **environ;

static char **find(const char *name, size_t length) {
    for (char **entry = environ; entry && *entry; entry++)
        if (strncmp(*entry, name, length) == 0 && (*entry)[length] == '=')
            return entry;
    return NULL;
}

static int check_name(const char *name) {
    if (name && *name && !strchr(name, '='))
        return 1;
    errno = EINVAL;
    return 0;
}

static int append(char *entry) {
    static char **owned; /* the array allocated here; the program may have replaced it */
    size_t count = 0;
    while (environ && environ[count])
        count++;
    char **grown = malloc((count + 2) * sizeof *grown);
    if (!grown)
        return -1;
    for (size_t i = 0; i < count; i++)
        grown[i] = environ[i];
    grown[count] = entry;
    grown[count + 1] = NULL;
    free(owned);
    environ = owned = grown;
    return 0;
}

char *getenv(const char *name) {
    size_t length = strlen(name);
    char **entry = length ? find(name, length) : NULL;
    return entry ? *entry + length + 1 : NULL;
}

int unsetenv(const char *name) {
    if (!check_name(name))
        return -1;
    for (char **entry; (entry = find(name, strlen(name)));)
        for (; *entry; entry++)
            entry[0] = entry[1];
    return 0;
}

int putenv(char *text) {
    char *equals = strchr(text, '=');
    if (!equals)
        return unsetenv(text);
    char **entry = find(text, equals - text);
    if (!entry)
        return append(text);
    *entry = text;
    return 0;
}

int setenv(const char *name, const char *value, int overwrite) {
    if (!check_name(name))
        return -1;
    size_t length = strlen(name);
    if (!overwrite && find(name, length))
        return 0;
    char *text = malloc(length + strlen(value) + 2);
    if (!text)
        return -1;
    memcpy(text, name, length);
    text[length] = '=';
    strcpy(text + length + 1, value);
    return putenv(text);
}

int clearenv(void) {
    environ = NULL;
    return 0;
}
