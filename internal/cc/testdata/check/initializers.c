int n, f(void);
_Thread_local int local;
struct pair { int a, b; };
struct flexible { int count, items[]; };

int from_variable = n; // error: initializer element is not constant
int from_call = f(); // error: not constant
int *from_thread = &local; // error: not constant
int truncated = (int)(long)&n; // error: not constant
int unbraced[2] = 1; // error: needs an initializer in braces
struct pair scalar = 1; // error: incompatible types in initialization
int beyond[2] = {[2] = 1}; // error: array index 2 is outside the range 0 to 1
struct pair misnamed = {.c = {1}, .a = 2}; // error: no member named 'c'
struct pair indexed = {[0] = 1}; // error: has no elements to designate
int excess[2] = {1, 2, 3, {4}}; // warning: too many initializers
char exact[3] = "abc", longer[2] = "abc"; // warning: the string is too long
struct flexible fine = {2, {1, 2}};
struct flexible nested[] = {{1, {1}}, {1, {1}}}; // error: flexible array member // error: flexible array member

void g(int size) {
	struct flexible automatic = {1, {1}}; // error: flexible array member
	int variable[size] = {1}; // error: variable-length array cannot be initialized
	static int *escape = &size; // error: not constant
}
