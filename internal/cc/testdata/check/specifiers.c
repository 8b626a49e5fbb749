_Alignas(1) int reduced; // error: cannot reduce the alignment
_Alignas(8) typedef int named; // error: cannot be applied to a typedef
_Alignas(8) void function(void); // error: cannot be applied to a function
void parameter(_Alignas(8) int x); // error: cannot be applied to a parameter
void attributed(int x __attribute__((aligned(8)))); // error: cannot be applied to a parameter
struct bits { _Alignas(8) int x : 1; }; // error: cannot be applied to a bit-field
int size = sizeof(_Alignas(8) int); // error: cannot be applied to a type name
void in_register(void) { register _Alignas(8) int x; } // error: cannot be applied to a register variable

typedef _Thread_local int per_thread; // error: cannot be combined
_Complex _Complex float doubly; // error: cannot be combined
void automatic(auto int x); // error: no storage class but 'register'
void nothing(volatile void); // error: no qualifier or storage class
struct member { inline int x; }; // error: cannot have a storage class
inline struct empty; // error: declares no function
void (*restrict callback)(void); // error: needs a pointer to an object
_Atomic(const int) constant; // error: qualified type
__attribute__((weak)) static int private; // error: cannot be weak
__auto_type one = 1, two = 2; // error: only one declarator
