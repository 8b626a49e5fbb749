// flags: -std=tinyc
int printf(char *, ...);
void *calloc(int, int);
int syscall(...);
struct Node;
struct Node { int value; Node *next; };
_Static_assert(sizeof(1) == 8 && sizeof(Node) == 16 && cast<char>(257) == 1, "");

void *malloc(int size) { return cast<void *>(syscall(9, 0, size, 3, 34, -1, 0)); }

int main() {
	Node *node = cast<Node *>(calloc(1, sizeof(Node)));
	switch (node->value) {
	case 0:
		int declared = 1;
		printf("%d\n", declared);
	}
	putchar('x'); // error: 'putchar' is undeclared
	cast<Node>(1); // error: cannot cast 'int' to 'struct Node'
	cast<int> 1; // error: expected '('
	Nod other; // error: unknown type name 'Nod'
	return calloc(1); // error: too few arguments
}
