#define GONE __attribute__((unavailable("use the new one")))
void function(void) GONE;
extern int variable GONE;
typedef int type GONE;
struct GONE tag { int a; };
struct holder { int member GONE, other; } holder;
enum { CONSTANT GONE };

void use(void) {
	int local GONE;
	function(); // error: 'function' is unavailable
	holder.other = sizeof variable; // error: 'variable' is unavailable
	type t; // error: 'type' is unavailable
	struct tag *p; // error: 'tag' is unavailable
	holder.member = 1; // error: 'member' is unavailable
	holder.other = CONSTANT; // error: 'CONSTANT' is unavailable
	local = 1; // error: 'local' is unavailable
}
