#ifndef _CTYPE_H
#define _CTYPE_H 1
#include <features.h>
int isalnum(int), isalpha(int), iscntrl(int), isdigit(int), isgraph(int), islower(int);
int isprint(int), ispunct(int), isspace(int), isupper(int), isxdigit(int);
int tolower(int), toupper(int);
#ifdef __USE_ISOC99
int isblank(int);
#endif
#ifdef __USE_MISC
int isascii(int), toascii(int);
#endif
#endif
