#ifndef _MALLOC_H
#define _MALLOC_H 1
#include <stddef.h>
#include <stdio.h>
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), free(void *);
void *memalign(size_t, size_t), *valloc(size_t);
size_t malloc_usable_size(void *);
#endif
