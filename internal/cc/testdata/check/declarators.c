typedef char text[]; typedef char text[2]; // error: conflicting types
typedef void action(); typedef void action(void); // error: conflicting types
enum colour { RED }; typedef enum colour code; typedef unsigned code; // error: conflicting types
void repeated(int n) { typedef int row[n]; typedef int row[n]; } // error: variably modified type
int defined() { return 0; } int defined(int); // error: conflicting types

void prototype(int a[*], void (*f)(int b[*][*]));
void definition(int a[*]) {} // error: only in the parameters of a prototype
void block(void) { int a[*]; } // error: only in the parameters of a prototype
void inner(int a[2][static 2]); // error: only the outermost array
void sizeless(int a[static]); // error: needs a size
void result(int n) { extern int (*make(void))[n]; } // error: its array size must be a constant
void late(void) __attribute__((cold)) {} // error: between the head of a function and its body

static int file_wide;
void hide(int file_wide) { { extern int file_wide; } } // error: a local declaration hides that
extern int open[];
void measure(void) { extern int open[4]; }
extern int open[];
int size = sizeof open; // error: incomplete type
int tentative[]; // error: has one element at file scope
void lengthen(void) { extern int tentative[2]; }

struct alone { int : 1; char rest[]; }; // error: needs a named member
enum { TOP = 2147483647, OVER }; // error: overflows 'int'
enum { LARGE = 300 } __attribute__((mode(QI))) tiny; // error: too small for its values
