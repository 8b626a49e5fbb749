int twice = 1;
int twice = 2; // error: redefinition of 'twice'
long twice; // error: conflicting types for 'twice'
int kind(void), kind; // error: different kind of symbol
extern int linkage; static int linkage; // error: static declaration of 'linkage' follows a non-static one
int narrow(); int narrow(char); // error: conflicting types
struct once { int a; }; struct once { int a; }; // error: redefinition of 'struct once'
union once *wrong; // error: not of a union
struct undefined never; // error: incomplete type 'struct undefined'

int negative[-1]; // error: size of array is negative
int variable[twice]; // error: its array size must be a constant
int returns(void)[2]; // error: a function cannot return
void nothing(void, int); // error: 'void' must be the only parameter
unsigned float mixed; // error: invalid combination of type specifiers

struct members {
	int a, a; // error: duplicate member 'a'
	int wide : 33; // error: outside the range 1 to 32
	struct members self; // error: incomplete type
	int open[], after; // error: not at the end
};

_Static_assert(sizeof(int) == 2, "small"); // error: static assertion failed: "small"
