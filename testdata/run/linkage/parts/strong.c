// Strong definitions that replace weak ones.
int limit = 64;

const char *backend(void) {
    return "strong";
}
