/* Character classes of the "C" locale. Programs print the results, so the bits are glibc's. */
enum {
    BLANK = 0x1,
    CNTRL = 0x2,
    PUNCT = 0x4,
    ALNUM = 0x8,
    UPPER = 0x100,
    LOWER = 0x200,
    ALPHA = 0x400,
    DIGIT = 0x800,
    XDIGIT = 0x1000,
    SPACE = 0x2000,
    PRINT = 0x4000,
    GRAPH = 0x8000,

    MARK = PUNCT | GRAPH | PRINT,
    LETTER = ALPHA | ALNUM | GRAPH | PRINT,
};

static const unsigned short classes[256] = {
    [0 ... '\b'] = CNTRL,
    ['\t'] = CNTRL | SPACE | BLANK,
    ['\n' ... '\r'] = CNTRL | SPACE,
    [14 ... 31] = CNTRL,
    [' '] = SPACE | BLANK | PRINT,
    ['!' ... '/'] = MARK,
    ['0' ... '9'] = DIGIT | XDIGIT | ALNUM | GRAPH | PRINT,
    [':' ... '@'] = MARK,
    ['A' ... 'F'] = LETTER | UPPER | XDIGIT,
    ['G' ... 'Z'] = LETTER | UPPER,
    ['[' ... '`'] = MARK,
    ['a' ... 'f'] = LETTER | LOWER | XDIGIT,
    ['g' ... 'z'] = LETTER | LOWER,
    ['{' ... '~'] = MARK,
    [127] = CNTRL,
};

int isalnum(int c) { return classes[(unsigned char)c] & ALNUM; }
int isalpha(int c) { return classes[(unsigned char)c] & ALPHA; }
int isblank(int c) { return classes[(unsigned char)c] & BLANK; }
int iscntrl(int c) { return classes[(unsigned char)c] & CNTRL; }
int isdigit(int c) { return classes[(unsigned char)c] & DIGIT; }
int isgraph(int c) { return classes[(unsigned char)c] & GRAPH; }
int islower(int c) { return classes[(unsigned char)c] & LOWER; }
int isprint(int c) { return classes[(unsigned char)c] & PRINT; }
int ispunct(int c) { return classes[(unsigned char)c] & PUNCT; }
int isspace(int c) { return classes[(unsigned char)c] & SPACE; }
int isupper(int c) { return classes[(unsigned char)c] & UPPER; }
int isxdigit(int c) { return classes[(unsigned char)c] & XDIGIT; }
int isascii(int c) { return (unsigned)c < 128; }
int toascii(int c) { return c & 127; }
int tolower(int c) { return c + (((unsigned)c - 'A' < 26) << 5); }
int toupper(int c) { return c - (((unsigned)c - 'a' < 26) << 5); }
