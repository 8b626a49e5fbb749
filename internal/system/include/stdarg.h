/* The system's stdio.h asks for the type alone, under a reserved name. */
#ifdef __need___va_list
#undef __need___va_list
typedef __builtin_va_list __gnuc_va_list;
#else
#include "../builtin/stdarg.h"
#endif

#ifndef __GNUC_VA_LIST
#define __GNUC_VA_LIST
#endif
