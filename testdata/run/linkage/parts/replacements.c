const char *handler(void) { return "replaced"; }
const char *hook(void) { return "hooked"; }
int level = 2;

const char *exported(void);
const char *call_exported(void) { return exported(); }
