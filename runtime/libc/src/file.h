#ifndef _FILE_H
#define _FILE_H 1
/* The part of a stream that C sees; stream.go has the same layout. A window is
   empty unless bytes may be taken from it, or put in it, with no other effect. */
typedef struct _IO_FILE {
    unsigned char *read_next, *read_end;
    unsigned char *write_next, *write_end;
} FILE;

extern FILE *stdin, *stdout;

/* Writes c when the write window is empty. Returns c, or EOF. */
int __stream_put(FILE *, int c);

/* Refills an empty read window. Returns 0, or EOF. */
int __stream_fill(FILE *);
#endif
