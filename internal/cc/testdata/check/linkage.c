// Redeclarations that gcc accepts.
typedef union { int *restrict number; char *text; } either __attribute__((transparent_union));
int take(either), take(int *), give(either);
int call(char *s) { return give(s) + give(0); }

int renamed __asm__("symbol") = 1;
extern int second __attribute__((alias("symbol")));

void empty();
void empty() { void empty(struct unseen); }

int promoted(char);
int promoted(c) char c; { return c; }

static int hidden;
extern int hidden;
int abort(const char *why) { return hidden; }
